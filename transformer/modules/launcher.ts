// A script without an extension, such as `bin/deploy`. No program can hold one, so it is compiled and not woven.
import fs from "node:fs";
import { createRequire } from "node:module";
import vm from "node:vm";
import type { Format } from "../compiler/project.js";
import type * as service from "../compiler/service.js";
import { readManifest, packageFolderOf } from "../shared/manifest.js";
import { Mistake } from "../shared/mistake.js";
import { displayPath } from "../shared/paths.js";
import { withoutBom } from "../workspace/ids.js";
import type * as configs from "../workspace/script-config.js";
import type * as emit from "./emit.js";
import type { RunFlags, Script } from "./script.js";
import { startAt } from "./start.js";

/** Returns nothing for plain CommonJS, which needs no compiler. */
export function compileLauncher(fileName: string, flags: RunFlags | undefined): Script | undefined {
  const text = withoutBom(fs.readFileSync(fileName, "utf8"));
  if (isCommonJs(text)) return undefined;
  const load = createRequire(__filename);
  const { startCompiler } = load("../compiler/service.js") as typeof service;
  const { ScriptConfig } = load("../workspace/script-config.js") as typeof configs;
  const { withMap } = load("./emit.js") as typeof emit;
  const { compilerFrom, configFile } = startAt(fileName, flags);
  const compiler = startCompiler(compilerFrom);

  function compile(format: Format): Script {
    const { name, options } = new ScriptConfig(configFile, compiler.readConfig).forEmitting(".ts", text, format);
    const { code, map, syntaxError } = compiler.transpile(text, name, options);
    if (syntaxError) {
      const line = text.slice(0, syntaxError.position).split("\n").length;
      throw new Mistake(`${displayPath(fileName)}:${line}`, `syntax error: ${syntaxError.text}`);
    }
    // Top-level await and `import.meta` are left as they are.
    if (format === "commonjs" && !isCommonJs(code)) return compile("esm");
    const facts = { imports: [], exports: undefined, isProfiled: false, warnings: [] };
    return { ...facts, format, code: withMap(code, map, fileName) };
  }

  try {
    return compile(readManifest(packageFolderOf(fileName) ?? "")?.type === "module" ? "esm" : "commonjs");
  } finally {
    compiler.close();
  }
}

function isCommonJs(code: string): boolean {
  try {
    vm.compileFunction(code);
    return true;
  } catch {
    return false;
  }
}
