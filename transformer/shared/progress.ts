import fs from "node:fs";
import { isatty } from "node:tty";
import { onOneLine } from "./mistake.js";

const STDERR = 2;
const CLEAR_LINE = "\r\u001B[K";

/** On a terminal, says what is going on until it is done. The work blocks, so the line cannot wait or move. */
export function withProgress<Value>(activity: string, work: () => Value): Value {
  // In a thread, `process.stderr` is no terminal, and writes only when the main thread is free.
  if (!isatty(STDERR) || process.env.TERM === "dumb") return work();
  // A line that wraps could not be cleared.
  fs.writeSync(STDERR, CLEAR_LINE + onOneLine(`ts-around: ${activity}…`).slice(0, (process.stderr.columns || 80) - 1));
  try {
    return work();
  } finally {
    fs.writeSync(STDERR, CLEAR_LINE);
  }
}
