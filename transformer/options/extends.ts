// Finds the file that `extends` names. Neither compiler tells which file holds an option.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { resolveExports } from "resolve-pkg-maps";
import { attempt } from "../shared/attempt.js";
import { readManifest } from "../shared/manifest.js";
import { isFile, isPath, resolvePath, resolveWithNode } from "../shared/paths.js";

/** None for a base that is missing or broken, which the compiler reports. */
export function resolveBase(base: string, from: string): string | undefined {
  if (isPath(base)) return [base, `${base}.json`].map((name) => resolvePath(path.dirname(from), name)).find(isFile);

  const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(base) ?? [];
  const folders = createRequire(from).resolve.paths(`${name}/`) ?? [];
  const candidates = folders.flatMap((folder) => attempt(() => candidatesIn(resolvePath(folder, name), subpath)) ?? []);
  // Under Yarn's Plug'n'Play there is no such folder.
  const file =
    candidates.find(isJson) ??
    spellingsOf(base)
      .map((it) => resolveWithNode(it, from) ?? "")
      .find(isJson);
  return file && resolvePath(fs.realpathSync(file));
}

function candidatesIn(folder: string, subpath: string): string[] {
  const { exports } = readManifest(folder) ?? {};
  if (exports)
    return resolveExports(exports, subpath, ["node", "require", "types"]).map((it) => resolvePath(folder, it));
  const target = resolvePath(folder, subpath);
  const { tsconfig } = readManifest(target) ?? {};
  return [...(typeof tsconfig === "string" ? spellingsOf(resolvePath(target, tsconfig)) : []), ...spellingsOf(target)];
}

function spellingsOf(name: string): string[] {
  return [name, `${name}.json`, `${name}/tsconfig.json`];
}

function isJson(file: string): boolean {
  return file.endsWith(".json") && isFile(file);
}
