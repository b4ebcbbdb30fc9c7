// Two profiles side by side, as one screen of text. The page takes its wording from here too.
import { type Column, formatCount, formatDuration, formatTable, oneLine, shorten } from "../../aspects/text.js";
import { type Comparison, type Difference, isChange, type LineChange, type RouteChange } from "../compare/compare.js";
import { formatNotedTable } from "./noted-table.js";
import { formatChange, formatTime, paint, plural, type Style } from "./style.js";
import type { TextOptions } from "./text.js";

const MOST_LINES = 12;
const MOST_ROUTES = 6;
const MOST_NAMED_ROUTES = 3;
const MOST_ROUTE_WIDTH = 24;

export const NO_CHANGE = "No line has changed by more than the noise.";

const FIGURES: readonly Column<Difference>[] = [
  ["change", ({ change }) => formatChange(change)],
  ["before", ({ before }) => formatTime(before)],
  ["after", ({ after }) => formatTime(after)],
];

export const ROUTE_COLUMNS: readonly Column<RouteChange>[] = [
  ...FIGURES,
  ["route", (row) => shorten(oneLine(row.name), 64) + (isChange(row) ? "" : "   (within the noise)"), "left"],
];

export function formatComparison(comparison: Comparison, options: TextOptions & { commandForAll: string }): string {
  const { changes, withinNoise } = comparison;
  const lines = options.showsAll ? [...changes, ...withinNoise] : changes.slice(0, MOST_LINES);
  const routes = comparison.routes.length > 1 ? comparison.routes : [];
  const shownRoutes = options.showsAll ? routes : routes.filter(isChange).slice(0, MOST_ROUTES);
  const smaller = Math.max(0, changes.length - lines.length);
  const omitted = [
    ...(smaller > 0 ? [plural(smaller, "smaller change")] : []),
    ...(withinNoise.length > 0 && !options.showsAll ? [`${plural(withinNoise.length, "line")} within the noise`] : []),
  ];

  const sections = [
    [paint(options, "strong", `ts-around comparison (${oneLine(options.subject)})`), ...summarizeWhole(comparison)],
    [...(changes.length === 0 ? [NO_CHANGE] : []), ...formatLines(lines, comparison, options)],
    formatRoutes(shownRoutes, options),
    [
      ...[...remarksOnComparison(comparison), ...(options.remarks ?? [])].map(oneLine),
      ...(omitted.length > 0 ? [paint(options, "faint", `${omitted.join(", and ")}: ${options.commandForAll}`)] : []),
    ],
  ];
  return sections.flatMap((section) => (section.length > 0 ? section.join("\n") : [])).join("\n\n");
}

export function summarizeWhole({ whole, per, routes }: Comparison): string[] {
  if (!whole) return [];
  const request = routes.length === 1 ? `Each ${oneLine(routes[0]?.name ?? "")}` : "The mean request";
  const [before, after] = [formatDuration(whole.before), formatDuration(whole.after)];
  const verdict = isChange(whole) ? formatChange(whole.change) : "within the noise";
  return [
    `${per === "request" ? request : "After loading, the run"} took ${before}, and now takes ${after} (${verdict}).`,
  ];
}

export function remarksOnComparison(comparison: Comparison): string[] {
  const { by, per, onlyBefore, onlyAfter, changes, withinNoise } = comparison;
  const placed = [...changes, ...withinNoise].filter(({ file }) => file !== "");
  const areUnrelated = placed.length > 0 && placed.every(({ state }) => state !== "kept");
  const leftOut = (names: readonly string[], which: string): string[] => {
    const more = names.length > MOST_NAMED_ROUTES ? `, and ${formatCount(names.length - MOST_NAMED_ROUTES)} more` : "";
    const list = names.slice(0, MOST_NAMED_ROUTES).map((name) => shorten(name, MOST_ROUTE_WIDTH));
    return names.length > 0 ? [`Left out, as only the ${which} run has them: ${list.join(", ")}${more}`] : [];
  };
  return [
    ...(areUnrelated ? ["The two runs have no line in common. Check that they are of the same program."] : []),
    ...(per === "request" ? ["Times and calls are for each request. Work that held up no request is left out."] : []),
    ...(by === "calls"
      ? ["A snapshot has no call tree, so whole calls are compared. A call that one lacks may not have been woven."]
      : []),
    ...leftOut(onlyBefore, "old"),
    ...leftOut(onlyAfter, "new"),
  ];
}

export function notesOnChange(line: LineChange, { routes: all }: Comparison): string[] {
  const { state, callsBefore, callsAfter, routes } = line;
  const countCalls = (mean: number): string =>
    mean < 10 ? String(Number(mean.toPrecision(2))) : formatCount(Math.round(mean));
  const [route = ""] = routes;
  return [
    ...(isChange(line) ? [] : ["within the noise"]),
    ...(state === "kept" ? [] : [`only in the ${state === "gone" ? "old" : "new"} run`]),
    ...(state === "kept" && Math.abs(callsAfter - callsBefore) > callsBefore / 10
      ? [`${countCalls(callsBefore)} → ${countCalls(callsAfter)} calls`]
      : []),
    ...(routes.length === 0 || routes.length === all.length
      ? []
      : [routes.length === 1 ? `for each ${oneLine(route)}` : `in ${routes.length} routes`]),
  ];
}

function formatLines(rows: readonly LineChange[], comparison: Comparison, style: Style): string[] {
  if (rows.length === 0) return [];
  const notesOf = (row: LineChange): string[] => notesOnChange(row, comparison);
  const table = { figures: FIGURES, title: "changed lines", notesOf, answer: comparison.changes[0] };
  return formatNotedTable(rows, table, style).flat();
}

function formatRoutes(rows: readonly RouteChange[], style: Style): string[] {
  const [heading = "", ...lines] = formatTable(ROUTE_COLUMNS, rows).split("\n");
  return rows.length > 0 ? [paint(style, "faint", heading), ...lines] : [];
}
