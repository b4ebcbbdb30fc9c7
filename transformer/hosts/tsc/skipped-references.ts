// `tspc -b` skips a reference that its build info calls up to date, though plain `tsc` or other options built it.
// The plugin never runs for that project, so the first one that is built looks after it.
import path from "node:path";
import type ts from "typescript";
import { parseClassicConfig, readClassicConfig } from "../../compiler/classic.js";
import type { ClassicCompiler } from "../../compiler/compilers.js";
import { referencedProjects } from "../../compiler/references.js";
import { combineOptions, findEntry } from "../../options/tsconfig.js";
import { memoize } from "../../shared/memoize.js";
import { CacheFolder, digest } from "../../cache/folder.js";
import { stampOf } from "../../cache/stamps.js";
import { isSurveyed } from "../../weave/stale-output.js";

const NAME = "surveyed.json";
const visited = new Set<string>();

export function mendSkippedReferences(compiler: ClassicCompiler, program: ts.Program): void {
  if (!/^--?b(uild)?$/i.test(process.argv[2] ?? "")) return;
  const parse = memoize((configFile: string) => parseClassicConfig(compiler, configFile));
  const root = { fileNames: [], projectReferences: program.getProjectReferences() };
  for (const configFile of referencedProjects(root, parse).keys()) {
    if (visited.has(configFile)) continue;
    visited.add(configFile);
    mend(compiler, configFile, parse(configFile));
  }
}

function mend(compiler: ClassicCompiler, configFile: string, config: ts.ParsedCommandLine): void {
  const entry = findEntry(configFile, (file) => readClassicConfig(compiler, file));
  const buildInfoFile = compiler.getTsBuildInfoEmitOutputFilePath(config.options);
  if (!entry || buildInfoFile === undefined || config.options.emitDeclarationOnly || config.options.noEmit) return;

  // It takes a program to look, so that is done once for each build info and each value of the options.
  const cache = new CacheFolder(path.dirname(configFile), ["tspc", configFile]);
  const state = digest([combineOptions(configFile, entry), stampOf(["file", buildInfoFile])]);
  if (cache.read(NAME) === state) return;
  if (!isSurveyed(configFile)) emitOneFile(compiler, config);
  if (isSurveyed(configFile)) cache.write(NAME, state);
}

/** This compiler is patched, so that starts the plugin, which then emits whatever is stale. */
function emitOneFile(compiler: ClassicCompiler, { fileNames, options, projectReferences }: ts.ParsedCommandLine): void {
  const host = compiler.createCompilerHost(options);
  const write = host.writeFile;
  // Newer declarations would make the projects after this one look out of date.
  host.writeFile = (fileName, ...rest) => {
    if (/\.[cm]?jsx?(\.map)?$/.test(fileName)) write(fileName, ...rest);
  };
  const program = compiler.createProgram({ rootNames: fileNames, options, projectReferences, host });
  const files = fileNames.flatMap((fileName) => program.getSourceFile(fileName) ?? []);
  const file = files.find(({ isDeclarationFile, fileName }) => !isDeclarationFile && !fileName.endsWith(".json"));
  if (file) program.emit(file);
}
