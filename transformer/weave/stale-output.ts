// A rebuild emits a file again only if the compiler thinks that its JavaScript can have changed. Weaving depends on
// more than that: on the options, on who built last, and on other files. Point a barrel at a library, and a caller two
// imports away has a new site.
import type ts from "typescript";
import { createClassicProject } from "../compiler/classic.js";
import type { ClassicCompiler } from "../compiler/compilers.js";
import { listImporters } from "../compiler/import-graph.js";
import type { CheckedOptions } from "../options/options.js";
import { lazy } from "../shared/memoize.js";
import type { Weaver } from "./weaver.js";
import { compareWeaving, plannedWeaving, readWeaving, throwsMistake } from "./written-weaving.js";

/** Returns whether a file has output that is woven otherwise than it should be. Without a weaver, none should be. */
export function createStalenessTest(
  compiler: ClassicCompiler,
  program: ts.Program,
  weaver: Weaver | undefined,
): (file: ts.SourceFile) => boolean {
  const emitted = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file))
    .map(({ fileName }) => fileName)
    .sort();
  // For each file, the compiler works out the folder that all have in common. The first and the last decide that.
  const outermost = [...emitted.slice(0, 1), ...emitted.slice(-1)];

  return (file) => {
    const commandLine = { options: program.getCompilerOptions(), fileNames: [...outermost, file.fileName], errors: [] };
    const [output] = compiler.getOutputFileNames(commandLine, file.fileName, !compiler.sys.useCaseSensitiveFileNames);
    const written = output === undefined ? undefined : compiler.sys.readFile(output);
    if (written === undefined) return false;
    const wanted = weaver && plannedWeaving(weaver, file);
    return throwsMistake(written) || compareWeaving(readWeaving(written), wanted) !== undefined;
  };
}

/** By tsconfig, the options under which this process has looked at all of a project's output. */
const surveyed = new Map<string, string>();

export function isSurveyed(configFile: string): boolean {
  return surveyed.has(configFile);
}

/**
 * Returns a function to call for each file being emitted, which emits the other files whose output is stale. It looks
 * at all of them once for each value of `options`. After that, a watcher need look only at the file's importers.
 */
export function createRefresher(
  compiler: ClassicCompiler,
  program: ts.Program,
  options: CheckedOptions,
  getWeaver: () => Weaver,
): (fileName: string) => void {
  const weaver = options.enabled ? getWeaver() : undefined;
  const project = weaver?.project ?? createClassicProject(compiler, program);
  const isStale = createStalenessTest(compiler, program, weaver);
  const importers = lazy(() => listImporters(project));
  const key = JSON.stringify(options);
  const seen = new Set<ts.SourceFile>();

  function suspectsOf(emitted: ts.SourceFile): ts.SourceFile[] {
    // What the aspects load is woven differently, so they bear on the files that they import too.
    const bearsOnAll = surveyed.get(project.configFile) !== key || weaver?.selection.loadedByAspects().has(emitted);
    if (bearsOnAll) return project.ownFiles().filter((file) => !seen.has(file));
    const affected = new Set([emitted]);
    for (const file of weaver ? affected : []) {
      for (const importer of importers().get(file) ?? []) if (!seen.has(importer)) affected.add(importer);
    }
    return [...affected].slice(1);
  }

  return (fileName) => {
    const emitted = program.getSourceFile(fileName);
    if (!emitted || seen.has(emitted)) return;
    seen.add(emitted);
    const suspects = suspectsOf(emitted);
    for (const file of suspects) seen.add(file);
    for (const file of suspects.filter(isStale)) program.emit(file);
    surveyed.set(project.configFile, key);
  };
}
