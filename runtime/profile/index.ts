/**
 * Import this, or list it under the plugin's `aspects`, and the program prints to stderr where its time went when it
 * ends. `TS_AROUND_TRACE=trace.json` also writes its calls as Chrome trace events, and `TS_AROUND_SNAPSHOTS=folder`
 * keeps the figures for `ts-around report`.
 *
 * @module
 */
import { isFirstProfile } from "./first.js";
import { startProfile } from "./profile.js";

if (isFirstProfile()) startProfile();
