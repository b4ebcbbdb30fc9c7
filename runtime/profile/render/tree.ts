// The call tree: for each route, or for the program, the ways that lead to its time.
import { formatDuration, oneLine, shorten, WIDTH } from "../../aspects/text.js";
import { hasRequests, holdsUp, nodesUnder } from "../model/lines.js";
import { type CallNode, NO_FIGURES, type Root, selfOf, sum } from "../model/profile.js";
import { formatCalls, formatPlace, paint, plural, type Section, type Style, widest } from "./style.js";

const LEAST_SHARE = 0.015;
/** Of a longer chain of calls without a branch, the middle is left out. */
const LONGEST_CHAIN = 4;
const LEAST_TEXT_WIDTH = 20;
const MOST_TEXT_WIDTH = 50;

interface Row {
  /** The branches, the figures and the text. */
  readonly left: string;
  readonly place: string;
}

export function formatTrees(roots: readonly Root[], room: number, style: Style): Section {
  const all = roots.flatMap((root) => [root, ...nodesUnder(root)]);
  if (style.showsAll) return { lines: draw(roots, new Set(all), style), omitted: 0 };

  const holding = roots.filter((root) => holdsUp(root, roots));
  const parents = new Map<Root | CallNode, Root | CallNode>();
  for (const parent of all) for (const child of parent.children) parents.set(child, parent);
  const least = sum(holding, ({ total }) => total) * LEAST_SHARE;
  // A call matters by its own time, or as the home of many small things. A slow route matters however rare it is.
  const candidates = holding
    .flatMap((root): [Root | CallNode, number][] => [
      ...(root.kind === "request" ? [[root, Math.max(root.duration / 2, least)] as [Root, number]] : []),
      ...nodesUnder(root).map((node): [CallNode, number] => [node, Math.max(selfOf(node), node.total / 4)]),
    ])
    .filter(([, weight]) => weight >= least && weight > 0)
    .sort((a, b) => b[1] - a[1]);

  let shown = new Set<Root | CallNode>();
  let lines: string[] = [];
  for (const [candidate] of candidates.slice(0, 4 * room)) {
    const more = new Set(shown);
    for (let it: Root | CallNode | undefined = candidate; it; it = parents.get(it)) more.add(it);
    const drawn = draw(roots, more, style);
    if (drawn.length <= room) [shown, lines] = [more, drawn];
  }
  // A tree of leaves would only repeat the slowest lines.
  const isFlat = !hasRequests(roots) && [...shown].every((it) => !parents.has(parents.get(it) ?? it));
  return isFlat ? { lines: [], omitted: 0 } : { lines, omitted: all.length - shown.size };
}

function draw(roots: readonly Root[], shown: ReadonlySet<Root | CallNode>, style: Style): string[] {
  const childrenOf = ({ children }: Root | CallNode): CallNode[] => children.filter((child) => shown.has(child));

  /** The node to draw in this one's place, below a row that says how many are passed over. */
  function shortenChain(node: CallNode): { node: CallNode; skipped: number } {
    const chain = [node];
    for (const link of chain) {
      const [only, ...others] = childrenOf(link);
      if (only && others.length === 0 && selfOf(link) < link.total / 10) chain.push(only);
    }
    const skipped = style.showsAll || chain.length <= LONGEST_CHAIN ? 0 : chain.length - (LONGEST_CHAIN - 1);
    return { node: chain[skipped] as CallNode, skipped };
  }

  function rowsOf(nodes: readonly CallNode[], indent: string, isTop = false): Row[] {
    const times = nodes.map(({ total }) => formatDuration(total));
    const counts = nodes.map(({ calls, isPartlyCounted }) =>
      calls > 0 ? `${formatCalls(calls, isPartlyCounted)}×` : "",
    );
    return nodes.flatMap((given, index) => {
      const isLast = index === nodes.length - 1;
      const [branch, inner] = isLast ? [`${indent}└─ `, `${indent}   `] : [`${indent}├─ `, `${indent}│  `];
      const { node, skipped } = isTop ? { node: given, skipped: 0 } : shortenChain(given);
      if (skipped > 0)
        return [{ left: `${branch}${plural(skipped, "call")} deeper`, place: "" }, ...rowsOf([node], inner, true)];

      const figures = [times, counts].map((column) => column[index]?.padStart(widest(column))).filter(Boolean);
      const [start, place] = [`${branch}${figures.join("  ")}  `, formatPlace(style, node)];
      const room = Math.min(MOST_TEXT_WIDTH, Math.max(LEAST_TEXT_WIDTH, WIDTH - start.length - place.length - 2));
      const text = shorten(oneLine(node.text), style.showsAll ? Infinity : room);
      return [{ left: start + text, place }, ...rowsOf(childrenOf(node), inner)];
    });
  }

  return roots
    .filter((root) => shown.has(root))
    .flatMap((root) => {
      const children = childrenOf(root);
      const rows = rowsOf(children.length > 0 ? [...children, ...queueOf(root)] : [], "", true);
      const column = widest(rows.map(({ left }) => left));
      const lines = rows.map(({ left, place }) =>
        `${left.padEnd(Math.min(column, WIDTH - 2 - place.length))}  ${place}`.trimEnd(),
      );
      return [formatHeading(root, roots, style), ...lines];
    });
}

/** What a request lost to other work on the thread is in no node, but the reader will look for it. */
export function queueOf({ kind, duration, total }: Root): CallNode[] {
  if (kind !== "request" || duration - total < duration / 5) return [];
  const place = { kind: "unplaced" as const, text: "while the thread did other work", file: "", line: 0, function: "" };
  return [{ ...place, ...NO_FIGURES, total: duration - total, callee: "", isPartlyCounted: false, children: [] }];
}

function formatHeading(root: Root, roots: readonly Root[], style: Style): string {
  if (root.kind !== "request") return paint(style, "faint", titleOfRoot(root, roots));
  const title = paint(style, "strong", shorten(titleOfRoot(root, roots), style.showsAll ? Infinity : 80));
  return `${title}   ${formatRequests(root)}`;
}

export function titleOfRoot({ kind, name }: Root, roots: readonly Root[]): string {
  if (kind === "request") return oneLine(name);
  return kind === "background" ? "never waited for" : hasRequests(roots) ? "start-up and background" : "call tree";
}

export function formatRequests({ count, duration }: Pick<Root, "count" | "duration">): string {
  return `${plural(count, "request")}, ${formatDuration(duration / count)}${count > 1 ? " each" : ""}`;
}
