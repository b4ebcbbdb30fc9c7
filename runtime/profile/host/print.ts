import { Buffer, fs, sleep } from "./node.js";

export const STDERR = 2;
const RETRY_MS = 10;
/** A reader that takes nothing for this long must not keep the program from ending. */
const PATIENCE_MS = 2000;

/** Writes a line before it returns, which `process.stderr` does not promise for a pipe or in a worker. Never throws. */
export function printError(line: string): void {
  let rest = Buffer.from(`${line}\n`);
  for (let waited = 0; rest.length > 0 && waited < PATIENCE_MS;) {
    try {
      rest = rest.subarray(fs.writeSync(STDERR, rest));
      waited = 0;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
      sleep(RETRY_MS);
      waited += RETRY_MS;
    }
  }
}
