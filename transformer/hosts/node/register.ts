/**
 * `node --import ts-around/register script.ts` runs a script woven as the plugin's entry in its tsconfig says.
 *
 * @module
 */
import { pathToFileURL } from "node:url";
import { isMainThread, parentPort } from "node:worker_threads";
import { addNodeOption } from "./inherit.js";
import { install } from "./install.js";

// With `--require`, Node also loads this in the thread of its hooks, which alone has no parent's port.
if (isMainThread || parentPort) install();
// Workers and `fork` inherit the flag. A Node that is spawned does not.
addNodeOption(process.env, `--import=${pathToFileURL(__filename).href}`);
