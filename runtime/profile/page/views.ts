// What the reader can choose to look at: all requests, each route, or the program, and then the background.
import { hasRequests, holdsUp, rankLines, type SlowLine } from "../model/lines.js";
import { type CallNode, type Root, sum } from "../model/profile.js";
import { notesOf } from "../render/lines.js";
import { formatCalls } from "../render/style.js";
import { formatRequests, titleOfRoot } from "../render/tree.js";
import type { Line, LineTotal, View } from "./data.js";
import type { PageFiles } from "./files.js";
import { tidy } from "./trees.js";

export function toViews(roots: readonly Root[], files: PageFiles): View[] {
  if (roots.length === 0) return [];
  const isServer = hasRequests(roots);
  const holding = roots.filter((root) => holdsUp(root, roots));
  const rest = roots.filter((root) => !holdsUp(root, roots));
  const { slowest, background } = rankLines({ roots });

  const toView = (name: string, chosen: readonly Root[], lines: readonly SlowLine[]): View => ({
    name,
    detail: hasRequests(chosen)
      ? formatRequests({ count: sum(chosen, (it) => it.count), duration: sum(chosen, (it) => it.duration) })
      : "",
    trees: chosen.map((root) => roots.indexOf(root)),
    lines: lines.map((line) => toLine(line, files)),
    totals: totalsOf(chosen, files),
  });
  const routes = isServer ? holding : [];
  return [
    toView(isServer ? "All requests" : "The program", holding, slowest),
    ...routes.map((root) => toView(titleOfRoot(root, roots), [root], rankLines({ roots: [root] }).slowest)),
    ...(background.length > 0
      ? [toView(isServer ? "Start-up and background" : "Never waited for", rest, background)]
      : []),
  ];
}

function toLine(line: SlowLine, files: PageFiles): Line {
  return {
    ...files.placeOf(line),
    self: tidy(line.self),
    running: tidy(line.running),
    share: line.share && tidy(line.share),
    calls: line.calls === undefined ? "" : formatCalls(line.calls, line.isPartlyCounted),
    notes: notesOf(line),
  };
}

/** A line that is reached again below itself counts once. A sampled function's total is not that of its first line. */
function totalsOf(roots: readonly Root[], files: PageFiles): LineTotal[] {
  const lines = new Map<string, CallNode[]>();
  const above = new Set<string>();
  function visit(node: CallNode): void {
    const key = `${node.line} ${node.file}`;
    const counts = node.kind === "call" && !above.has(key);
    if (counts && !lines.get(key)?.push(node)) lines.set(key, [node]);
    if (counts) above.add(key);
    node.children.forEach(visit);
    if (counts) above.delete(key);
  }
  for (const { children } of roots) children.forEach(visit);

  return [...lines.values()]
    .filter((nodes) => nodes.some(({ children }) => children.length > 0))
    .map((nodes) => {
      const main = nodes.reduce((largest, node) => (node.total > largest.total ? node : largest));
      const calls = sum(nodes, (node) => (node.text === main.text ? node.calls : 0));
      const { file, line } = files.placeOf(main);
      return [file, line, tidy(sum(nodes, (it) => it.total)), formatCalls(calls, main.isPartlyCounted)];
    });
}
