import { isMainThread, threadId } from "node:worker_threads";
import { formatCount, formatDuration } from "../aspects/text.js";
import { formatTables } from "../aspects/timing/tables.js";
import { printError } from "./print.js";
import { startRecorder } from "./recorder.js";
import { openTrace } from "./trace-settings.js";

/** Times every woven call from now on. Returns the function that stops, and prints the table. */
export function startProfile(): () => void {
  const started = performance.now();
  const trace = openTrace();
  const recorder = startRecorder(trace);

  return () => {
    const { records, stillRunning } = recorder.stop();
    const calls = records.reduce((sum, record) => sum + record.calls, 0);
    const lines = [
      heading(calls, performance.now() - started),
      calls > 0 && formatTables(records),
      stillRunning,
      calls === 0 && !stillRunning && "No wrapped call was made. Put // @wrap above an import, and build with tspc.",
      trace?.close(),
    ];
    printError(`\n${lines.filter(Boolean).join("\n")}`);
  };
}

function heading(calls: number, elapsed: number): string {
  const who = isMainThread ? `process ${process.pid}` : `process ${process.pid}, thread ${threadId}`;
  return `ts-around profile (${who}): ${formatCount(calls)} call${calls === 1 ? "" : "s"} in ${formatDuration(elapsed)}`;
}
