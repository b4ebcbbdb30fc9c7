// The table of sites that the transformer writes into each woven file. Emitted JavaScript outlives a release:
// a change of meaning needs a new `v`, and the runtime must go on reading the old one.

export interface SiteTable {
  readonly v: 1;
  readonly file: string;
  readonly callees: readonly CalleeRow[];
  readonly calls: readonly CallRow[];
}

/**
 * A callee may belong to several modules and classes. The first of each is the one shown; `""` shows none.
 * `exported` marks a module's own export, as opposed to a member of one of its objects.
 */
export type CalleeRow = readonly [
  member: string,
  modules: readonly string[],
  classes?: readonly string[],
  exported?: 1,
];

/**
 * `callee` is an index into `callees`. Where types list the keys of a computed member, each has its own.
 * An empty `text`, or none, repeats that of the callee's last row, or in its first row the member.
 */
export type CallRow = readonly [
  callee: number,
  line: number,
  column: number,
  text?: string,
  flags?: number,
  keys?: readonly (readonly [key: string, callee: number])[],
];

/** The caller awaits the result, so observing it starts nothing that would not have started. */
export const AWAITED = 1;
export const NEW = 2;
export const TAG = 4;
/** The member is known only when the call is made: the name argument is the computed key. */
export const KEYED = 8;
/** With `AWAITED`: the result is returned, which calls the `then` of a native promise too, as `await` does not. */
export const RETURNED = 16;
