// All that the page knows. It is worked out when the page is written, so that a large profile opens quickly.
import type { AccountPart } from "../render/account.js";

/** The `id` of the element that holds it, as JSON. */
export const DATA_ID = "profile";

export interface PageData {
  readonly subject: string;
  readonly extent: string;
  readonly account: readonly AccountPart[];
  /** Sentences for below the account, and for the end. */
  readonly explanations: readonly string[];
  readonly remarks: readonly string[];
  readonly files: readonly PageFile[];
  readonly trees: readonly TreeNode[];
  /** The page opens on the first. A snapshot without a call tree has none. */
  readonly views: readonly View[];
  /** Says how many nodes are folded, if any are. */
  readonly folding: string | undefined;
  readonly comparison: PageComparison | undefined;
  readonly tables: readonly Table[];
}

export interface PageFile {
  /** As the reader would type it. */
  readonly name: string;
  /** For an editor. */
  readonly path: string;
  readonly source?: string;
  /** Why there is no source. */
  readonly absence?: string;
}

/** `file` is an index, or -1 for time without a place. `line` is 0 if it is not known. */
export interface Place {
  readonly text: string;
  readonly file: number;
  readonly line: number;
}

export interface TreeNode extends Place {
  readonly total: number;
  /** The part of `total`. The rest is waiting. */
  readonly running: number;
  readonly self: number;
  readonly calls: string;
  readonly children: readonly TreeNode[];
}

/** All requests, one route, the program, or its background. */
export interface View {
  readonly name: string;
  readonly detail: string;
  /** Indexes of `trees`. */
  readonly trees: readonly number[];
  readonly lines: readonly Line[];
  /** The lines whose calls have others inside them, with the time of those. */
  readonly totals: readonly LineTotal[];
}

export type LineTotal = readonly [file: number, line: number, total: number, calls: string];

export interface Line extends Place {
  readonly self: number;
  readonly running: number;
  /** Background work has none. */
  readonly share: number | undefined;
  readonly calls: string;
  readonly notes: readonly string[];
}

export interface PageComparison {
  readonly summary: readonly string[];
  readonly changes: readonly Change[];
  readonly remarks: readonly string[];
}

export interface Change extends Place {
  /** A line that is gone has no place in today's source, so this is all that says where it was. */
  readonly where: string;
  readonly isGone: boolean;
  readonly before: number;
  readonly after: number;
  readonly notes: readonly string[];
}

export interface Table {
  readonly title: string;
  readonly columns: readonly { readonly heading: string; readonly isText: boolean }[];
  readonly rows: readonly (readonly string[])[];
}
