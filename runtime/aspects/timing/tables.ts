import { type Column, formatCount, formatDuration, formatTable, withUnmeasured } from "../text.js";
import type { FunctionTiming } from "./ledger.js";

const TIMES = ["total", "self", "mean", "p50", "p95", "p99", "max"] as const;

const FUNCTION_COLUMNS: readonly Column<FunctionTiming>[] = [
  ["function", ({ label }) => label, "left"],
  ["calls", ({ calls }) => formatCount(calls)],
  ["errors", ({ errors }) => formatCount(errors)],
  ...TIMES.map((time): Column<FunctionTiming> => [time, (timing) => formatDuration(timing[time])]),
  ["busiest site", ({ busiestSite = "-" }) => busiestSite, "left"],
];

/** `timing().report()` */
export function formatTimings(timings: readonly FunctionTiming[]): string {
  return withUnmeasured(formatTable(FUNCTION_COLUMNS, timings), timings);
}
