import { onOneLine } from "./mistake.js";

const CLEAR_LINE = "\r\u001B[K";

/** On a terminal, says what is going on until it is done. The work blocks, so the line cannot wait or move. */
export function withProgress<Value>(activity: string, work: () => Value): Value {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") return work();
  // A line that wraps could not be cleared.
  stderr.write(CLEAR_LINE + onOneLine(`ts-around: ${activity}…`).slice(0, (stderr.columns || 80) - 1));
  try {
    return work();
  } finally {
    stderr.write(CLEAR_LINE);
  }
}
