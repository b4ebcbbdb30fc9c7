import { sum } from "../../model/profile.js";
import type { TreeNode } from "../data.js";

/** Of the graph's width. A narrower box could be neither seen nor hit, and comes out when its parent is zoomed into. */
const LEAST_WIDTH = 0.002;

export interface Box {
  readonly node: TreeNode;
  readonly parent: Box | undefined;
  readonly depth: number;
  /** From 0 to 1. */
  readonly left: number;
  readonly width: number;
}

/** `zoom` leads from the root to the node that fills the width. The boxes come row by row, each from the left. */
export function layOut(zoom: readonly TreeNode[]): Box[] {
  const boxes: Box[] = [];
  for (const node of zoom) boxes.push({ node, parent: boxes.at(-1), depth: boxes.length, left: 0, width: 1 });

  for (let index = zoom.length - 1, parent; (parent = boxes[index]); index++) {
    const { children, total } = parent.node;
    // Calls that wait side by side add up to more than their parent, and are narrowed to fit.
    const whole = Math.max(
      total,
      sum(children, (it) => it.total),
    );
    let { left } = parent;
    for (const node of children) {
      const width = (parent.width * node.total) / whole;
      if (width >= LEAST_WIDTH) boxes.push({ node, parent, depth: parent.depth + 1, left, width });
      left += width;
    }
  }
  return boxes;
}

export function pathTo({ node, parent }: Box): TreeNode[] {
  return [...(parent ? pathTo(parent) : []), node];
}
