// Nest's webpack builder runs ts-loader, and hands over its first program only. A watcher needs the later ones too.
import fs from "node:fs";
import type ts from "typescript";
import { configFileOf, parseClassicConfig } from "../../compiler/classic.js";
import type { ClassicCompiler } from "../../compiler/compilers.js";
import type { Options } from "../../options/options.js";
import { isFile, isInstalled } from "../../shared/paths.js";
import { chooseCompiler } from "../tsc/host-compiler.js";
import { HostedProgram } from "../tsc/hosted-program.js";
import { checkSetUp } from "./set-up.js";

export function weaveInWebpack(options: Options, first: ts.Program): ts.TransformerFactory<ts.SourceFile> {
  const compiler = chooseCompiler(first, configFileOf(first), undefined);
  const emitted = new Set<string>();
  let isRebuilding = false;
  let readAt = Date.now();
  let program = first;
  let hosted = new HostedProgram(compiler, program, options, "loader");

  return (context) => (tree) => {
    isRebuilding ||= emitted.has(tree.fileName);
    emitted.add(tree.fileName);
    if (program.getSourceFile(tree.fileName)?.text !== tree.text || (isRebuilding && isSavedSince(program, readAt))) {
      readAt = Date.now();
      program = readAgain(compiler, program, tree);
      hosted = new HostedProgram(compiler, program, options, "loader");
    }
    checkSetUp(hosted);
    return hosted.weave(context, tree);
  };
}

function isSavedSince(program: ts.Program, time: number): boolean {
  return program
    .getSourceFiles()
    .filter(({ fileName }) => !isInstalled(fileName))
    .some(({ fileName }) => (fs.statSync(fileName, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) >= time);
}

/** The project as it is on disk, but for the file being emitted, which may have been saved once more. */
function readAgain(compiler: ClassicCompiler, old: ts.Program, tree: ts.SourceFile): ts.Program {
  const options = old.getCompilerOptions();
  const host = compiler.createCompilerHost(options);
  const read = host.readFile.bind(host);
  host.readFile = (fileName) => (fileName === tree.fileName ? tree.text : read(fileName));
  const listed = parseClassicConfig(compiler, configFileOf(old)).fileNames;
  const rootNames = [...new Set([...old.getRootFileNames().filter(isFile), ...listed, tree.fileName])];
  return compiler.createProgram({ rootNames, options, host, projectReferences: old.getProjectReferences() });
}
