// Finds the file that `extends` names. For a package that takes its `exports`, its `tsconfig` field and more.
import fs from "node:fs";
import path from "node:path";
import { parseTsconfig } from "get-tsconfig";
import { isFile, isPath, resolvePath } from "../shared/paths.js";

export function resolveBase(base: string, from: string): string | undefined {
  if (isPath(base)) return [base, `${base}.json`].map((name) => resolvePath(path.dirname(from), name)).find(isFile);

  // get-tsconfig gives only the merged result, but its cache tells what it has read. So its version is pinned.
  const reads = new Map([[`readFileSync:${path.resolve(from)}:utf8`, JSON.stringify({ extends: base })]]);
  try {
    parseTsconfig(from, reads);
  } catch {
    // The compiler reports a base that is missing or broken.
  }
  const files = [...reads.keys()].slice(1).flatMap((key) => /^readFileSync:(.*):utf8$/s.exec(key)?.[1] ?? []);
  const file = files.find((name) => path.basename(name) !== "package.json");
  return file && resolvePath(fs.realpathSync(file));
}
