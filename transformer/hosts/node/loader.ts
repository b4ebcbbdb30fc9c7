// Answers Node's hooks, for `import` and `require` alike. Each thread of a program has one.
import path from "node:path";
import { printError } from "../../../runtime/profile/host/print.js";
import { packageFolderOf } from "../../shared/manifest.js";
import { memoize } from "../../shared/memoize.js";
import { isInstalled, isPath, resolvePath } from "../../shared/paths.js";
import { compileLauncher } from "../../modules/launcher.js";
import { compileScript, openScriptCache, resolveScript, type ScriptCache } from "../../modules/script-cache.js";
import { needsCompiling, type RunFlags, type Script } from "../../modules/script.js";
import { startAt } from "../../modules/start.js";
import { importsFreely, isScript } from "./files.js";
import { findSource } from "./find-source.js";
import { logCompiled } from "./load-log.js";

/** Arguments and results can cross from one thread to another. */
export interface Loader {
  /** Has an effect until the first of the user's files is loaded. */
  readonly setFlags: (flags: RunFlags) => void;
  /** Returns nothing for a file that is left to Node. A file keeps the format that it was first loaded in. */
  readonly load: (fileName: string, wanted?: "commonjs") => Script | undefined;
  /** Where TypeScript leads an import, if that goes before what Node would find. */
  readonly resolve: (specifier: string, importer: string) => string | undefined;
  /** For an import that Node has not found. */
  readonly rescue: (specifier: string, importer: string, conditions: readonly string[]) => string | undefined;
}

export function createLoader(): Loader {
  const loaded = new Map<string, Script>();
  /** The packages, by folder, that the user's files lie in or reach by a path. */
  const homes = new Set<string | undefined>();
  const converted = new Set<string>();
  const said = new Set<string>();
  let flags: RunFlags | undefined;
  let first: string | undefined;
  let scripts: ScriptCache | undefined;
  let isBusy = false;
  const launcherAt = memoize((fileName: string) => compileLauncher(fileName, flags));

  /** The compiler is loaded through the same hooks. */
  function unlessBusy<Value>(work: () => Value): Value | undefined {
    if (isBusy) return undefined;
    isBusy = true;
    try {
      return work();
    } finally {
      isBusy = false;
    }
  }

  /** The JavaScript of another package, reached by its name through a link, is a library like any other. */
  function isLinkedLibrary(fileName: string): boolean {
    return scripts !== undefined && !needsCompiling(fileName) && !homes.has(packageFolderOf(fileName));
  }

  function load(fileName: string, wanted: "commonjs" | undefined): Script {
    scripts ??= openScriptCache(startAt(fileName, flags));
    first ??= fileName;
    if (wanted && !loaded.has(fileName)) converted.add(fileName);
    const format = converted.has(fileName) ? "commonjs" : undefined;
    logCompiled({ first, fileName, wanted: format });
    const script = compileScript(scripts, fileName, format);
    loaded.set(fileName, script);
    for (const name of [fileName, ...script.imports.map(([, target]) => target)]) homes.add(packageFolderOf(name));
    for (const { topic, line } of script.warnings) {
      if (!said.has(topic)) printError(line);
      said.add(topic);
    }
    return script;
  }

  function followPaths(specifier: string, importer: string): string | undefined {
    if (isPath(specifier) || !loaded.has(importer) || isInstalled(importer)) return undefined;
    // The compiler finds JSON only by its whole name.
    for (const ending of ["", ".json", specifier.endsWith("/") ? "index.json" : "/index.json"]) {
      const found = scripts && resolveScript(scripts, specifier + ending, importer);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  return {
    setFlags: (given) => void (flags = given),
    load: (fileName, wanted) =>
      unlessBusy(() => {
        if (!importsFreely(fileName) || isLinkedLibrary(fileName)) return undefined;
        return isScript(fileName) ? load(fileName, wanted) : launcherAt(fileName);
      }),
    resolve(specifier, importer) {
      const script = loaded.get(importer);
      if (script && isPath(specifier)) homes.add(packageFolderOf(resolvePath(path.dirname(importer), specifier)));
      // In JavaScript, `./jar.js` means that file even if there is a `jar.ts`.
      if (isPath(specifier) && !needsCompiling(importer)) return undefined;
      return script?.imports.find(([written]) => written === specifier)?.[1];
    },
    rescue(specifier, importer, conditions) {
      // A `require` that was written as an import may load a package that has no entry for `require`.
      const wasImport = isScript(importer) ? loaded.get(importer)?.exports !== undefined : importsFreely(importer);
      return (
        findSource(specifier, importer, conditions) ??
        (wasImport ? findSource(specifier, importer, [...conditions, "import"]) : undefined) ??
        unlessBusy(() => followPaths(specifier, importer))
      );
    },
  };
}
