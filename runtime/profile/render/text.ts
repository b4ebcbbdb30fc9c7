// A profile as one screen of text. It imports nothing of Node, as it also runs in browsers.
import { formatDuration, oneLine } from "../../aspects/text.js";
import { type Profile, sum, totalOf } from "../model/profile.js";
import { explainLoading, formatAccounts, mainThreads } from "./account.js";
import { formatCostliestCalls, formatFunctions, listNames } from "./functions.js";
import { formatLines } from "./lines.js";
import { paint, plural, type Section, type Style } from "./style.js";
import { formatTrees } from "./tree.js";

/** With the empty line before it and the prompt after it, that is 50. */
const HEIGHT = 48;
const MOST_TREE_LINES = 22;
const FUNCTIONS_BESIDE_LINES = 4;
const FUNCTIONS_ALONE = 20;

export interface TextOptions extends Style {
  /** Whose profile it is: `process 4711`, `browser`, `3 snapshots`. */
  readonly subject: string;
  /** The command that shows every row, if there is one. */
  readonly commandForAll?: string | undefined;
  /** Further lines for the end. */
  readonly remarks?: readonly string[];
}

export function formatProfile(profile: Profile, options: TextOptions): string {
  const hasLines = profile.threads.length > 0;
  const head = [
    paint(options, "strong", `ts-around profile (${oneLine(options.subject)}): ${formatExtent(profile)}`),
    ...formatAccounts(profile.threads),
    ...explainLoading(profile.threads),
  ];
  const lines = hasLines ? formatLines(profile, options) : formatCostliestCalls(profile, options);
  const functions = formatFunctions(profile, hasLines ? FUNCTIONS_BESIDE_LINES : FUNCTIONS_ALONE, options);
  const remarks = [...remarksOnProfile(profile, options), ...(options.remarks ?? []).map(oneLine)];

  const assemble = (tree: Section): string[] => {
    const omitted = lines.omitted + tree.omitted + functions.omitted;
    const command = options.commandForAll === undefined ? " not shown" : `: ${options.commandForAll}`;
    const foot = [
      ...remarks,
      ...(omitted > 0 ? [paint(options, "faint", plural(omitted, "smaller row") + command)] : []),
    ];
    const sections = [head, lines.lines, tree.lines, functions.lines, foot].filter(({ length }) => length > 0);
    return sections.flatMap((section, index) => (index > 0 ? ["", ...section] : section));
  };
  const room = HEIGHT - assemble({ lines: [], omitted: 1 }).length - 1;
  return assemble(formatTrees(profile.roots, Math.min(room, MOST_TREE_LINES), options)).join("\n");
}

export function remarksOnProfile(profile: Profile, style: Pick<Style, "showsAll">): string[] {
  return [
    ...(overlaps(profile)
      ? ["Requests overlapped. A line's time is summed over them, so it can exceed the time of the run."]
      : []),
    ...listNames("Still running, and not counted", profile.unfinished, style),
    ...(profile.partlyCounted.length > 0
      ? ["≥: calls too quick to time were left to the sampler, and are not all counted. --every-call counts them."]
      : []),
    ...profile.lacks.map(oneLine),
  ];
}

function overlaps({ roots, threads }: Profile): boolean {
  const inRequests = sum(roots, ({ kind, total }) => (kind === "request" ? total : 0));
  return inRequests > 1.2 * sum(threads, ({ wall, account }) => wall - account.idle - totalOf(account.loading));
}

/** `4.10 s, 3 requests` */
export function formatExtent({ threads, roots, functions }: Profile): string {
  const requests = sum(roots, ({ kind, count }) => (kind === "request" ? count : 0));
  const facts =
    threads.length === 0
      ? [
          plural(
            sum(functions, ({ calls }) => calls),
            "call",
          ),
        ]
      : [
          formatDuration(sum(mainThreads(threads), ({ wall }) => wall)),
          ...(requests > 0 ? [plural(requests, "request")] : []),
        ];
  return facts.join(", ");
}
