// Turns the tallies of a route, or of the program, into the nodes of the model.
import { byTotal } from "../../aspects/timing/ledger.js";
import { mergeNodes } from "../model/merge.js";
import { type CallNode, type Root, selfOf, sum } from "../model/profile.js";
import type { Path } from "./paths.js";
import type { Tallies } from "./tallies.js";

/** A dispatcher such as `next()` has at most this share of what runs below it. */
const DISPATCHER_SHARE = 0.1;

export function toRoot(tallies: Tallies, top: Path, root: Pick<Root, "kind" | "name" | "count" | "duration">): Root {
  const childrenOf = groupByParent(tallies);

  function toNodes(path: Path): { nodes: CallNode[]; running: number } {
    const inner = (childrenOf.get(path) ?? []).map(toNodes);
    const tally = tallies.of(path);
    const running = tally.running + tally.blocked + sum(inner, (it) => it.running);
    const {
      kind,
      text,
      file,
      line,
      function: within,
      callee = "",
      isPartlyCounted = false,
      isSynchronous,
    } = path.place;
    const node: CallNode = {
      ...{ kind, text, file, line, function: within, callee, calls: tally.calls, isPartlyCounted },
      total: round(tally.totalWaiting + running),
      waiting: round(tally.waiting + tally.blocked),
      overlap: round(tally.overlap),
      running: round(tally.running),
      heldRequests: round(tally.heldRequests),
      longestBlock: round(tally.longestBlock),
      inARow: tally.inARow,
      rounds: tally.rounds,
      children: mergeNodes(inner.flatMap((it) => it.nodes).flatMap((child) => withoutRepetition(child, path))),
    };
    const isDispatcher = isSynchronous && selfOf(node) < node.total * DISPATCHER_SHARE;
    return {
      nodes: isDispatcher ? [{ ...node, total: selfOf(node), children: [] }, ...node.children] : [node],
      running,
    };
  }

  const [{ total, children }] = toNodes(top).nodes as [CallNode];
  return { ...root, duration: round(root.duration), total, children };
}

/** The function `load()` says nothing new inside the call `load(…)`, nor above lines that all say "in load()". */
function withoutRepetition(node: CallNode, { place }: Path): readonly CallNode[] {
  if (node.kind !== "function") return [node];
  const isCallee = place.kind === "call" && place.text.includes(`${node.function}(`);
  const hasOnlyItsLines = node.children.every((child) => child.kind === "line" && child.function === node.function);
  return isCallee || hasOnlyItsLines ? node.children : [node];
}

/** A path can have figures although those above it have none here, as when a request has left it running. */
function groupByParent({ byPath }: Tallies): Map<Path, Path[]> {
  const paths = new Set(byPath.keys());
  const childrenOf = new Map<Path, Path[]>();
  for (const path of paths) {
    if (!path.parent) continue;
    paths.add(path.parent);
    if (!childrenOf.get(path.parent)?.push(path)) childrenOf.set(path.parent, [path]);
  }
  return childrenOf;
}

/**
 * A program does not wait for a call that is still open as it ends, such as a poll. But after Ctrl-C that call may be
 * all that a script did, so there it is set apart only if the rest explains the time without it.
 */
export function splitBackground(program: Root, isLeftOpen: (node: CallNode) => boolean, isServer: boolean): Root[] {
  const open = program.children.filter(isLeftOpen);
  const rest = program.children.filter((node) => !open.includes(node));
  if (open.length === 0 || (!isServer && sum(rest, (it) => it.total) < 0.9 * program.total)) return [program];
  const total = Math.max(...open.map((it) => it.total));
  return [
    {
      ...program,
      total: round(
        Math.min(
          program.total,
          sum(rest, (it) => it.total),
        ),
      ),
      children: rest,
    },
    { ...program, kind: "background" as const, total, children: open },
  ].sort(byTotal);
}

/** To the microsecond, which keeps snapshots short. */
export function round(milliseconds: number): number {
  return Math.max(0, Math.round(milliseconds * 1000) / 1000);
}
