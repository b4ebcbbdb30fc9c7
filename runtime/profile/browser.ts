/**
 * What a bundler takes for `ts-around/profile` in a browser. A page has no end, so it prints the table to the console
 * whenever the wrapped calls pause.
 *
 * @module
 */
import { isFirstProfile } from "./first.js";
import { FunctionTable } from "./record/functions.js";
import { formatProfile } from "./render/text.js";

const LOOK_EVERY_MS = 1000;
/** A page that never pauses, as one with an animation, gets a table after this many looks. */
const MOST_LOOKS = 10;

try {
  if (isFirstProfile()) printWhenCallsPause();
} catch (error) {
  // Some edge runtimes take this build, and allow no timers while a module loads.
  console.warn(`ts-around profile: no table can be printed here, so use timing(): ${String(error)}`);
}

function printWhenCallsPause(): void {
  const functions = new FunctionTable(undefined);
  functions.timeAllCalls();
  let seen = JSON.stringify(functions.read());
  let printed = seen;
  let looks = 0;

  const timer = setInterval(() => {
    const profile = functions.read();
    const before = seen;
    seen = JSON.stringify(profile);
    if (seen === printed || (seen !== before && ++looks < MOST_LOOKS)) return;
    [printed, looks] = [seen, 0];
    console.log(formatProfile(profile, { subject: "browser", showsAll: false, hasColour: false, showPath: String }));
  }, LOOK_EVERY_MS);
  // Such a bundle may also be run by Node, which must still end.
  (timer as { unref?: () => void }).unref?.();
}
