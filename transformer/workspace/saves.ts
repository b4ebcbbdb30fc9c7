import fs from "node:fs";
import { isFile } from "../shared/paths.js";

/** A file's times come from a clock that can be this many milliseconds behind `Date.now()`. */
const CLOCK_TICK = 16;

export function isSavedSince(fileName: string, time: number): boolean {
  return isFile(fileName) && fs.statSync(fileName).ctimeMs >= time - CLOCK_TICK;
}
