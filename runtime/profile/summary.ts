import { formatCount, formatDuration } from "../aspects/text.js";
import { formatTables } from "../aspects/timing/tables.js";
import type { Recording } from "./recorder.js";

/** The heading, the tables, and what they lack. `who` names the process or page. */
export function formatSummary(who: string, recording: Recording, elapsed: number): string {
  const { records, stillRunning } = recording;
  const calls = countCalls(recording);
  const lines = [
    `ts-around profile (${who}): ${formatCount(calls)} call${calls === 1 ? "" : "s"} in ${formatDuration(elapsed)}`,
    records.length > 0 && formatTables(records),
    stillRunning,
    records.length === 0 && !stillRunning && `No wrapped call was made. ${howToWrap()}`,
  ];
  return lines.filter(Boolean).join("\n");
}

function howToWrap(): string {
  return Symbol.for("ts-around.loader") in globalThis
    ? "Globals such as fetch, and your own files, are wrapped only when named: --wrap globalThis, --wrap ./file.ts."
    : "Put // @wrap above an import, and build with `ts-around build`.";
}

function countCalls({ records }: Recording): number {
  return records.reduce((sum, record) => sum + record.calls, 0);
}
