import type { Call, Outcome } from "../advice/types.js";
import type { Site } from "../dispatch/site.js";

export type AnyCall = Call<unknown, readonly unknown[]>;

/** Advice that only watches, and so fits any call: `advise("pg", aspect)` or `advise(pool, "query", aspect)`. */
export interface Aspect {
  /** For `advise` to read. */
  readonly order?: number | undefined;
  /** For `advise` to call. */
  readonly before?: (call: AnyCall) => unknown;
  /** For `advise` to call. */
  readonly around?: <Result>(call: AnyCall & { readonly proceed: () => Result }) => Result;
  /** For `advise` to call. */
  readonly after: (call: AnyCall, outcome: Outcome, state: unknown) => void;
  /** For `advise` to call. */
  readonly afterCompletion?: (call: AnyCall, outcome: Outcome, state: unknown) => void;
}

/** An option of every aspect. */
export interface OrderOption {
  /** Where several advices meet at a call, a lower one is further out. The default is 0. */
  readonly order?: number;
}

/** An option of the aspects that measure time. */
export interface FollowOption {
  /**
   * Whether to follow a lazy query, an iterator, a stream or a callback to the end of its work. The default is `true`.
   * With `false`, such a call ends when it returns, and its result is never touched.
   */
  readonly follow?: boolean;
}

/** The name that figures are kept under. A setter shares its label with the getter, but not its cost. */
export function functionName({ label, kind }: Site): string {
  return kind === "set" ? `${label} (set)` : label;
}

/** `src/main.ts:12:9`, in a workspace after the package's name, or `""` for a call from no known place. */
export function spellPlace({ package: name, file, line, column }: Site): string {
  return file && `${name ? `${name}/` : ""}${file}:${line}:${column}`;
}
