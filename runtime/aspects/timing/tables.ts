import { summarize } from "./ledger.js";
import { formatTimings } from "./report.js";
import type { FunctionRecord } from "./snapshot.js";

/** What the profile and `ts-around report` print below their headings. */
export function formatTables(records: readonly FunctionRecord[]): string {
  return formatTimings(records.map(summarize));
}
