// Nest's default builder, which makes one incremental program for each build and writes all of its files.
import fs from "node:fs";
import type ts from "typescript";
import { configFileOf, createClassicProject } from "../../compiler/classic.js";
import type { ClassicCompiler } from "../../compiler/compilers.js";
import type { Options } from "../../options/options.js";
import { lazy } from "../../shared/memoize.js";
import { formatMessage, unlessMistaken } from "../../shared/mistake.js";
import { displayPath } from "../../shared/paths.js";
import { createStalenessTest } from "../../weave/stale-output.js";
import { outlivingMistakes, type Weave } from "../tsc/command-mistakes.js";
import { chooseCompiler } from "../tsc/host-compiler.js";
import { HostedProgram } from "../tsc/hosted-program.js";
import { beforeFirstEmit } from "./first-emit.js";
import { checkSetUp } from "./set-up.js";

export function weaveInCompiler(
  options: Options,
  program: ts.Program,
  isWatching: boolean,
): ts.TransformerFactory<ts.SourceFile> {
  const compiler = chooseCompiler(program, configFileOf(program), undefined);
  const hosted = new HostedProgram(compiler, program, options, "command");
  const check = lazy(() => checkSetUp(hosted));
  // Nest prints what is thrown here as one line, and ends.
  if (!isWatching) check();
  const stale = unlessMistaken(() => findStaleFiles(compiler, program, hosted)) ?? [];
  replaceStaleOutput(compiler, program, stale, isWatching);

  const checked: Weave = (context, tree) => {
    check();
    return hosted.weave(context, tree);
  };
  const weave = isWatching ? outlivingMistakes(compiler, program, checked) : checked;
  return (context) => (tree) => weave(context, tree);
}

function findStaleFiles(compiler: ClassicCompiler, program: ts.Program, hosted: HostedProgram): ts.SourceFile[] {
  const weaver = hosted.options().enabled ? hosted.weaver() : undefined;
  const project = weaver?.project ?? createClassicProject(compiler, program);
  return project.ownFiles().filter(createStalenessTest(compiler, program, weaver));
}

/** The compiler writes only what a change of the sources has touched. Weaving depends on more. */
function replaceStaleOutput(
  compiler: ClassicCompiler,
  program: ts.Program,
  stale: readonly ts.SourceFile[],
  isWatching: boolean,
): void {
  let hasEmitted = false;
  beforeFirstEmit(program, () => {
    hasEmitted = true;
    for (const file of stale) program.emit(file);
  });

  // If Nest emits nothing, we never get its other transformers, and without them the output would be wrong too.
  queueMicrotask(() => {
    const [file] = stale;
    if (hasEmitted || !file || isEmitRefused(compiler, program)) return;
    const place = displayPath(file.fileName);
    const problem = "its output is woven otherwise than it should be now, and the incremental build has kept it.";
    if (isWatching) return console.warn(formatMessage(place, `warning: ${problem} Change any source file.`));

    const buildInfo = compiler.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
    if (buildInfo !== undefined) fs.rmSync(buildInfo, { force: true });
    const fix = 'Run the command again: the build info is removed now. "deleteOutDir" in nest-cli.json prevents this.';
    console.error(formatMessage(place, `${problem} ${fix}`));
    process.exit(1);
  });
}

function isEmitRefused(compiler: ClassicCompiler, program: ts.Program): boolean {
  const { noEmit, emitDeclarationOnly, noEmitOnError } = program.getCompilerOptions();
  if (noEmit || emitDeclarationOnly) return true;
  return noEmitOnError === true && compiler.getPreEmitDiagnostics(program).length > 0;
}
