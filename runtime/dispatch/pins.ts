// To pin a runner is to put it where V8 takes it for a constant: on a prototype of the file's table function.
// V8 then inlines through `__sites.$3`, down to that site's own hooks. With → for "inherits from":
//
//   __sites  →  holder  →  { $0: runner, $3: null }
//
// A site without advice has `null`, at which emitted code makes the plain call.
// Only the last object is ever exchanged, and whole. A runner that was overwritten would be no constant any more,
// a new prototype for `__sites` would change its shape, and to delete keys takes time by the square of their number.
import { apply, create, setPrototypeOf } from "./built-ins.js";
import type { Runner } from "./registry.js";
import { runnerKey } from "./table.js";

export type Pin = Runner | null | undefined;

/** Pins these runners, by the index of their site, and no others. */
export function setPins(holder: object, runners: ReadonlyMap<number, Runner>): void {
  const pins = create(null) as Record<string, Pin>;
  runners.forEach((runner, index) => (pins[runnerKey(index)] = runner === apply ? null : runner));
  setPrototypeOf(holder, pins);
  // V8 keeps a new prototype as a dictionary, without constants, until it has walked it once.
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  for (const _ in create(pins)) break;
}
