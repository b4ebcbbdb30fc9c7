// What passes between the loader and the session.
import type { Import } from "./unresolved.js";

/** Turbopack's loaders run in other processes than the session, and webpack's in the same. */
export type LoaderOptions = { readonly run: string } | { readonly session: { answer(question: Question): Answer } };

export interface Question {
  readonly root: string;
  readonly fileName: string;
  readonly code: string;
  /** Whether the bundler keeps the answer while files are saved. If not, it has no use for `inputs`. */
  readonly isKept: boolean;
  /** What the bundler has found for the `unresolved` imports of an earlier answer. */
  readonly found: readonly string[];
}

export interface Answer {
  /** None for a file without sites. `map` is JSON. */
  readonly woven?: { readonly code: string; readonly map: string } | undefined;
  readonly error?: string;
  readonly warnings: readonly string[];
  /** The files that can change the answer, and the imports that would if their files came. */
  readonly inputs: readonly string[];
  readonly unresolved: readonly Import[];
}
