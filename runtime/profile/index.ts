/**
 * Import this, or list it under the plugin's `aspects`, and the program prints a table of its wrapped calls to stderr
 * when it ends. `TS_AROUND_TRACE=trace.json` also writes them as Chrome trace events.
 *
 * @module
 */
import { startProfile } from "./profile.js";
import { whenProgramEnds } from "./program-end.js";

// A program can load both the ESM and the CommonJS build, and wants one table.
const STARTED = Symbol.for("ts-around.profile");

if (!(STARTED in globalThis)) {
  Reflect.defineProperty(globalThis, STARTED, { value: true });
  whenProgramEnds(startProfile());
}
