// A folder's package.json.
import fs from "node:fs";
import type { PathConditionsMap } from "resolve-pkg-maps";
import { attempt } from "./attempt.js";
import { foldersAbove, isFile } from "./paths.js";

export interface Manifest {
  readonly name?: unknown;
  readonly version?: unknown;
  readonly type?: unknown;
  readonly types?: unknown;
  readonly typings?: unknown;
  readonly tsconfig?: unknown;
  readonly workspaces?: unknown;
  readonly packageManager?: unknown;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly peerDependencies?: object;
  readonly main?: unknown;
  readonly exports?: PathConditionsMap;
  readonly imports?: PathConditionsMap;
}

/** Like the compiler, it takes a broken one for an empty one. */
export function readManifest(folder: string): Manifest | undefined {
  const file = `${folder}/package.json`;
  if (!isFile(file)) return undefined;
  return attempt(() => JSON.parse(fs.readFileSync(file, "utf8").trim()) as Manifest | null) ?? {};
}

/** The nearest folder above the file that has one. */
export function packageFolderOf(fileName: string): string | undefined {
  return foldersAbove(fileName).find((folder) => isFile(`${folder}/package.json`));
}
