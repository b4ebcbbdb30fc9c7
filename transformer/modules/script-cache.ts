// The cache of a run's scripts. While nothing has changed, not even the weaver is loaded.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Cache } from "../cache/cache.js";
import { displayPath } from "../shared/paths.js";
import { withProgress } from "../shared/progress.js";
import { withoutBom } from "../workspace/ids.js";
import type { Script } from "./script.js";
import type * as compiling from "./script-compiler.js";
import type { Start } from "./start.js";

export type ScriptCache = Cache<compiling.ScriptCompiler>;

export function openScriptCache(start: Start): ScriptCache {
  return new Cache(path.posix.dirname(start.script), start, () => {
    const { ScriptCompiler } = createRequire(__filename)("./script-compiler.js") as typeof compiling;
    return new ScriptCompiler(start);
  });
}

export function compileScript(cache: ScriptCache, fileName: string, wanted: "commonjs" | undefined): Script {
  const text = withoutBom(fs.readFileSync(fileName, "utf8"));
  return cache.get<Script>({ fileName, wanted }, text, (compiler, reuse) =>
    withProgress(`weaving ${displayPath(fileName)}`, () => {
      // A program can write a file and then load it.
      compiler.workspace.expect(fileName, text);
      return reuse(compiler.basisOf(fileName)) ?? compiler.compile(fileName, wanted);
    }),
  );
}

export function resolveScript(cache: ScriptCache, specifier: string, importer: string): string | undefined {
  return cache.get({ specifier, importer }, "", (compiler) => compiler.resolve(specifier, importer));
}
