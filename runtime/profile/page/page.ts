// A profile as one HTML file, which opens from disk. `browser/` is the code that runs in it.
import { type Column, oneLine } from "../../aspects/text.js";
import type { Comparison } from "../compare/compare.js";
import { hostProcess } from "../host/node.js";
import type { Profile } from "../model/profile.js";
import { explainLoading, formatAccountBeside, mainThreads, partsOfAccount } from "../render/account.js";
import { NO_CHANGE, notesOnChange, remarksOnComparison, ROUTE_COLUMNS, summarizeWhole } from "../render/comparison.js";
import { functionColumns, listUnmeasured, rankFunctions, rankSites, siteColumns } from "../render/functions.js";
import { formatPlace, plural, type Style } from "../render/style.js";
import { formatExtent, remarksOnProfile } from "../render/text.js";
import { DATA_ID, type PageComparison, type PageData, type Table } from "./data.js";
import { PageFiles } from "./files.js";
import { toTrees } from "./trees.js";
import { toViews } from "./views.js";

export const PAGE_START = "<!doctype html>";

const NO_TREE = "This profile has only functions and their calls: it has no summary, no call tree and no source.";

export interface PageOptions extends Style {
  readonly subject: string;
  readonly remarks: readonly string[];
  readonly comparison: Comparison | undefined;
}

export function toPageData(profile: Profile, options: PageOptions): PageData {
  const { threads, roots } = profile;
  const { comparison } = options;
  const files = new PageFiles(threads, options.showPath);
  const timings = rankFunctions(profile);
  const tables = [
    toTable("Routes, for each request", ROUTE_COLUMNS, comparison?.routes ?? []),
    toTable("Costliest calls", siteColumns(Infinity), threads.length > 0 ? [] : rankSites(profile)),
    toTable("Functions", functionColumns(profile, Infinity), timings),
  ];
  return {
    subject: oneLine(options.subject),
    extent: formatExtent(profile),
    account: partsOfAccount(mainThreads(threads)),
    explanations: threads.length > 0 ? [...formatAccountBeside(threads), ...explainLoading(threads)] : [NO_TREE],
    remarks: [...remarksOnProfile(profile, options), ...listUnmeasured(timings, options), ...options.remarks],
    views: toViews(roots, files),
    ...toTrees(roots, files),
    comparison: comparison && toPageComparison(comparison, files, options),
    tables: tables.filter(({ rows }) => rows.length > 0),
    files: files.all,
  };
}

/** The data is JSON in which no tag can begin, and the policy lets only these very `script` and `style` in. */
export function toHtml(data: PageData, { script, style }: { script: string; style: string }): string {
  const policy = [
    "default-src 'none'",
    `script-src '${hashOf(script)}'`,
    `style-src '${hashOf(style)}'`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  return `${PAGE_START}
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>ts-around profile</title>
<style>${style}</style>
<body>
<noscript>This profile needs JavaScript. It loads nothing, and sends nothing.</noscript>
<script type="application/json" id="${DATA_ID}">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}

function toPageComparison(comparison: Comparison, files: PageFiles, style: Style): PageComparison {
  const { by, changes, withinNoise } = comparison;
  return {
    summary: [...summarizeWhole(comparison), ...(changes.length === 0 ? [NO_CHANGE] : [])],
    changes: changes.map((change) => {
      const isGone = change.state === "gone";
      return {
        ...files.placeOf(isGone || by === "calls" ? { ...change, file: "", line: 0 } : change),
        ...{ where: formatPlace(style, change), isGone, before: change.before, after: change.after },
        notes: notesOnChange(change, comparison),
      };
    }),
    remarks: [
      ...(withinNoise.length > 0 ? [`Within the noise, and not listed: ${plural(withinNoise.length, "line")}.`] : []),
      ...remarksOnComparison(comparison).map(oneLine),
    ],
  };
}

function toTable<Row>(title: string, columns: readonly Column<Row>[], rows: readonly Row[]): Table {
  return {
    title,
    columns: columns.map(([heading, , align]) => ({ heading, isText: align === "left" })),
    rows: rows.map((row) => columns.map(([, cell]) => oneLine(cell(row)))),
  };
}

function hashOf(text: string): string {
  return `sha256-${hostProcess.getBuiltinModule("node:crypto").createHash("sha256").update(text).digest("base64")}`;
}
