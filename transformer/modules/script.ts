// What a loader asks for, and what it gets. Nothing here loads a compiler.
import path from "node:path";
import type { Format } from "../compiler/project.js";
import { resolvePath } from "../shared/paths.js";

/** What `ts-around run` adds to the tsconfig. */
export interface RunFlags {
  /** Modules, and globs of the user's files. What starts as a path is absolute. */
  readonly wrap: readonly string[];
  readonly traces: boolean;
  /** It takes the place of the script's nearest. */
  readonly tsconfig: string | undefined;
  /** The script that `run` was given. A worker or a child process starts at another, and may not use what the flags name. */
  readonly script: string;
}

/** A file as Node can run it. */
export interface Script {
  readonly format: Format;
  /** JavaScript, with its source map at the end. None if the file runs as it is. */
  readonly code: string | undefined;
  /** The user's files that its imports lead to, by specifier. */
  readonly imports: readonly (readonly [specifier: string, fileName: string])[];
  /** For TypeScript that became CommonJS, since Node would look for its exports in the source. */
  readonly exports: ScriptExports | undefined;
  readonly isProfiled: boolean;
  /** Of those that share a topic, one is enough. */
  readonly warnings: readonly { readonly topic: string; readonly line: string }[];
}

export interface ScriptExports {
  readonly names: readonly string[];
  /** Whether a default import gets `exports.default`, as in a bundler, and not `module.exports`, as in Node. */
  readonly unwrapsDefault: boolean;
}

/** This copy of ts-around, which is the one that scripts get, whether or not they could resolve it. */
export const DIST_FOLDER = resolvePath(path.dirname(__filename), "../../..");
export const PROFILE = `${DIST_FOLDER}/cjs/runtime/profile/index.js`;

/** Node cannot run these as they are. */
export function needsCompiling(fileName: string): boolean {
  return /\.(?:[cm]?ts|[jt]sx)$/.test(fileName);
}
