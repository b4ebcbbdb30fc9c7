import {
  type Column,
  formatCount,
  formatDuration,
  formatTable,
  oneLine,
  shorten,
  WIDTH,
  withUnmeasured,
} from "../text.js";
import { byTotal, type FunctionTiming, summarize } from "./ledger.js";
import type { FunctionRecord, SiteRecord } from "./snapshot.js";

const TIMES = ["total", "self", "mean", "p50", "p95", "p99", "max"] as const;

const FUNCTION_COLUMNS: readonly Column<FunctionTiming>[] = [
  ["function", ({ label }) => label, "left"],
  ["calls", ({ calls }) => formatCount(calls)],
  ["errors", ({ errors }) => formatCount(errors)],
  ...TIMES.map((time): Column<FunctionTiming> => [time, (timing) => formatDuration(timing[time])]),
  ["busiest site", ({ busiestSite = "-" }) => busiestSite, "left"],
];

/** In the order in which they make room. The table of sites has the first anyway. */
const SPARE_COLUMNS = ["busiest site", "p99", "mean", "p50"];
const MOST_SITES = 10;
/** What a long path may take of a row, if the chain needs the rest. */
const PLACE_WIDTH = 40;

/** `timing().report()` */
export function formatTimings(timings: readonly FunctionTiming[]): string {
  return withUnmeasured(formatTable(FUNCTION_COLUMNS, timings), timings);
}

/** What the profile and `ts-around report` print below their headings. */
export function formatTables(records: readonly FunctionRecord[]): string {
  const timings = records.map(summarize);
  return withUnmeasured([formatFunctions(timings), ...formatSites(records)].join("\n\n"), timings);
}

function formatFunctions(timings: readonly FunctionTiming[]): string {
  let columns = FUNCTION_COLUMNS;
  const excess = (): number => widest(formatTable(columns, timings).split("\n")) - WIDTH;
  for (const spare of SPARE_COLUMNS) if (excess() > 0) columns = columns.filter(([heading]) => heading !== spare);
  const labelWidth = widest(timings.map(({ label }) => oneLine(label))) - excess();
  return formatTable(
    columns,
    timings.map((it) => ({ ...it, label: shorten(oneLine(it.label), labelWidth) })),
  );
}

function formatSites(records: readonly FunctionRecord[]): string[] {
  const rows = records
    .flatMap(({ label, sites }) => sites.map((site) => ({ ...site, chain: site.chain || label })))
    .filter(({ at }) => at !== "")
    .sort(byTotal)
    .slice(0, MOST_SITES)
    .map((site) => ({ ...site, chain: oneLine(site.chain), at: oneLine(site.at.replace(/:\d+$/, "")) }));
  if (rows.length === 0) return [];

  const figures: Column<SiteRecord>[] = [
    ["total", ({ total }) => formatDuration(total)],
    ["calls", ({ calls }) => formatCount(calls)],
    ["mean", ({ total, calls }) => formatDuration(total / calls)],
  ];
  const room = WIDTH - widest(formatTable(figures, rows).split("\n")) - 4;
  const chainWidth = room - Math.min(PLACE_WIDTH, widest(["where", ...rows.map(({ at }) => at)]));
  const placeWidth = room - Math.min(chainWidth, widest(["costliest calls", ...rows.map(({ chain }) => chain)]));
  const texts: Column<SiteRecord>[] = [
    ["costliest calls", ({ chain }) => shorten(chain, chainWidth), "left"],
    ["where", ({ at }) => shorten(at, placeWidth), "left"],
  ];
  return [formatTable([...figures, ...texts], rows)];
}

function widest(lines: readonly string[]): number {
  return lines.reduce((width, line) => Math.max(width, line.length), 0);
}
