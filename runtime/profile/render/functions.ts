// The short table of functions, and for a profile that has nothing else, their costliest calls.
import { type Column, formatCount, formatDuration, formatTable, oneLine, shorten, WIDTH } from "../../aspects/text.js";
import { byTotal, type FunctionTiming, summarize } from "../../aspects/timing/ledger.js";
import type { SiteRecord } from "../../aspects/timing/snapshot.js";
import { holdsUp, nodesUnder } from "../model/lines.js";
import { mergeAmounts } from "../model/merge.js";
import { type Amount, type Profile, selfOf } from "../model/profile.js";
import { formatCalls, paint, type Section, type Style, widest } from "./style.js";

const MOST_FAILING = 2;
const MOST_SITES = 10;
const MOST_LABEL_WIDTH = 64;
const LEAST_CHAIN_WIDTH = 24;

const SITE_FIGURES: readonly Column<SiteRecord>[] = [
  ["total", ({ total }) => formatDuration(total)],
  ["calls", ({ calls }) => formatCount(calls)],
  ["mean", ({ total, calls }) => formatDuration(total / calls)],
];

export function formatFunctions(profile: Profile, most: number, style: Style): Section {
  const timings = rankFunctions(profile);
  // Errors are worth a row however quick they were.
  const failing = timings.slice(most).filter(({ errors }) => errors > 0);
  const rows = style.showsAll ? timings : [...timings.slice(0, most), ...failing.slice(0, MOST_FAILING)];
  if (rows.length === 0) return { lines: [], omitted: 0 };

  const columns = functionColumns(profile, style.showsAll ? Infinity : MOST_LABEL_WIDTH);
  const lines = [...withFaintHeading(formatTable(columns, rows), style), ...listUnmeasured(timings, style)];
  return { lines, omitted: timings.length - rows.length };
}

export function rankFunctions({ functions, roots }: Profile): FunctionTiming[] {
  // By their totals, a dispatcher or a `map` would lead with the time of all that runs inside it.
  const holding = roots.filter((root) => holdsUp(root, roots)).flatMap(nodesUnder);
  const selves = new Map(mergeAmounts(holding.map((node) => [node.callee, selfOf(node)])));
  const selfOfRow = ({ label }: FunctionTiming): number => selves.get(label) ?? 0;
  return functions.map(summarize).sort((a, b) => selfOfRow(b) - selfOfRow(a));
}

export function functionColumns({ partlyCounted }: Profile, labelWidth: number): Column<FunctionTiming>[] {
  const isPartial = ({ label }: FunctionTiming): boolean => partlyCounted.includes(label);
  return [
    ["function", ({ label }) => shorten(oneLine(label), labelWidth), "left"],
    ["calls", (row) => formatCalls(row.calls, isPartial(row))],
    ["errors", ({ errors }) => formatCount(errors)],
    ["total", (row) => (isPartial(row) ? "≥" : "") + formatDuration(row.total)],
    ["p50", ({ p50 }) => formatDuration(p50)],
    ["p99", ({ p99 }) => formatDuration(p99)],
    ["max", ({ max }) => formatDuration(max)],
  ];
}

export function listUnmeasured(timings: readonly FunctionTiming[], style: Pick<Style, "showsAll">): string[] {
  const unmeasured = timings.flatMap(({ label, unmeasured: count }): Amount[] => (count > 0 ? [[label, count]] : []));
  return listNames("Counted, but not measured to the end", unmeasured, style);
}

export function formatCostliestCalls(profile: Profile, style: Style): Section {
  const all = rankSites(profile);
  const rows = style.showsAll ? all : all.slice(0, MOST_SITES);
  if (rows.length === 0) return { lines: [], omitted: 0 };

  const room = WIDTH - widest(formatTable(SITE_FIGURES, rows).split("\n")) - 4 - widest(rows.map(({ at }) => at));
  const columns = siteColumns(style.showsAll ? Infinity : Math.max(LEAST_CHAIN_WIDTH, room));
  return { lines: withFaintHeading(formatTable(columns, rows), style), omitted: all.length - rows.length };
}

export function rankSites({ functions }: Profile): SiteRecord[] {
  return functions
    .flatMap(({ label, sites }) =>
      sites.map((site) => ({ ...site, chain: oneLine(site.chain || label), at: site.at.replace(/:\d+$/, "") })),
    )
    .filter(({ at }) => at !== "")
    .sort(byTotal);
}

export function siteColumns(chainWidth: number): Column<SiteRecord>[] {
  return [
    ...SITE_FIGURES,
    ["costliest calls", ({ chain }) => shorten(chain, chainWidth), "left"],
    ["where", ({ at }) => at, "left"],
  ];
}

/** One line, with as many names as it has room for. */
export function listNames(title: string, counts: readonly Amount[], { showsAll }: Pick<Style, "showsAll">): string[] {
  const names = counts.map(([name, count]) => `${shorten(oneLine(name), MOST_LABEL_WIDTH)} (${formatCount(count)})`);
  const lineOf = (shown: number): string =>
    `${title}: ${names.slice(0, shown).join(", ")}${shown < names.length ? `, and ${formatCount(names.length - shown)} more` : ""}`;
  let shown = showsAll ? names.length : 1;
  while (shown < names.length && lineOf(shown + 1).length <= WIDTH) shown++;
  return names.length > 0 ? [lineOf(shown)] : [];
}

function withFaintHeading(table: string, style: Style): string[] {
  return table.split("\n").map((line, index) => (index === 0 ? paint(style, "faint", line) : line));
}
