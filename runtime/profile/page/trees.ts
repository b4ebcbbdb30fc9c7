// The call trees, with the smallest nodes folded if there are too many.
import { formatCount } from "../../aspects/text.js";
import { nodesUnder } from "../model/lines.js";
import { type CallNode, type Root, selfOf, sum } from "../model/profile.js";
import { formatCalls, plural } from "../render/style.js";
import { queueOf, titleOfRoot } from "../render/tree.js";
import type { PageData, TreeNode } from "./data.js";
import type { PageFiles } from "./files.js";

const MOST_NODES = 20_000;

export function toTrees(roots: readonly Root[], files: PageFiles): Pick<PageData, "trees" | "folding"> {
  // By their share of their own route, so that a rare one keeps its shape.
  const nodes = roots.flatMap((root) =>
    nodesUnder(root).map((node) => ({ node, share: node.total / root.total || 0 })),
  );
  const folded = new Set(
    nodes
      .sort((a, b) => b.share - a.share)
      .slice(MOST_NODES)
      .map(({ node }) => node),
  );

  function toChildren(children: readonly CallNode[]): TreeNode[] {
    const small = children.filter((child) => folded.has(child));
    const kept = children.filter((child) => !folded.has(child)).map(toNode);
    return small.length > 0 ? [...kept, fold(small)] : kept;
  }

  function toNode(node: CallNode): TreeNode {
    const children = toChildren(node.children);
    const running = tidy(node.running + sum(children, (it) => it.running));
    const calls = node.calls > 0 ? formatCalls(node.calls, node.isPartlyCounted) : "";
    return { ...files.placeOf(node), total: tidy(node.total), running, self: tidy(selfOf(node)), calls, children };
  }

  const trees = roots.map((root): TreeNode => {
    const queue = queueOf(root).map((node) => ({ ...node, waiting: node.total }));
    const children = toChildren([...root.children, ...queue]);
    return {
      ...{ text: titleOfRoot(root, roots), file: -1, line: 0, self: 0, children },
      total: root.total + sum(queue, (it) => it.total),
      running: sum(children, (it) => it.running),
      calls: root.kind === "request" ? formatCount(root.count) : "",
    };
  });
  const folding = `Past ${formatCount(MOST_NODES)} nodes the smallest are folded, here ${formatCount(folded.size)}. The lines and the source count them all.`;
  return { trees, folding: folded.size > 0 ? folding : undefined };
}

function fold(nodes: readonly CallNode[]): TreeNode {
  const all = nodesUnder({ children: nodes });
  const total = tidy(sum(nodes, (it) => it.total));
  const place = { text: `${plural(all.length, "small node")}, folded`, file: -1, line: 0 };
  return { ...place, total, running: tidy(sum(all, (it) => it.running)), self: total, calls: "", children: [] };
}

/** Sums have digits that mean nothing, and there are many of them. */
export function tidy(figure: number): number {
  return Number(figure.toPrecision(6));
}
