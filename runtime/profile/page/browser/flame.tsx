// The call tree as a flame graph, with the callers on top.
import type { VNode } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import { formatDuration } from "../../../aspects/text.js";
import type { PageFile, TreeNode } from "../data.js";
import { percent, splitOf } from "./bar.js";
import { type Box, layOut, pathTo } from "./flame-layout.js";
import { useReveal } from "./list.js";
import { type Choosing, findInTree, whereOf } from "./search.js";

const ROW_HEIGHT = 24;
const LEAST_LABELLED_WIDTH = 0.04;
const HINT = "Click a box to zoom in and to see its source. Or use the arrow keys, Enter and Escape.";

export function Flame({ root, files, search, onChoose }: Choosing & { root: TreeNode }): VNode {
  const id = useId();
  const [zoom, setZoom] = useState([root]);
  const [active, setActive] = useState<TreeNode>();
  const [pointed, setPointed] = useState<TreeNode>();
  const boxes = useMemo(() => layOut(zoom), [zoom]);
  const leading = useMemo(() => search && findInTree(root, search), [root, search]);
  const index = boxes.findIndex(({ node }) => node === active);
  const reveal = useReveal(`${id}-${index}`);

  function choose({ node }: Box): void {
    setActive(node);
    if (node.file >= 0) onChoose(node);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const box = boxes[Math.max(0, index)] as Box;
    const beside = (step: number): Box =>
      boxes[index + step]?.depth === box.depth ? (boxes[index + step] as Box) : box;
    const moves: Partial<Record<string, Box>> = {
      ArrowUp: box.parent ?? box,
      ArrowDown: boxes.find(({ parent }) => parent === box) ?? box,
      ArrowLeft: beside(-1),
      ArrowRight: beside(1),
    };
    const next = moves[event.key];
    if (next) choose(next);
    else if (event.key === "Enter") setZoom(pathTo(box));
    else if (event.key === "Escape") setZoom([root]);
    else return;
    event.preventDefault();
    setPointed(undefined);
    reveal();
  }

  // Pointing changes only the line above the graph.
  const drawn = useMemo(
    () =>
      boxes.map((box, at) => {
        const { node, depth, left, width } = box;
        const match = search?.finds(node) ? "itself" : leading && (leading.has(node) ? "inside" : "none");
        return (
          <div
            id={`${id}-${at}`}
            class={depth < zoom.length - 1 ? "box split above" : "box split"}
            role="treeitem"
            aria-level={depth + 1}
            aria-selected={at === index}
            aria-label={describe(node, files)}
            data-match={match}
            style={{
              ...{ top: `${depth * ROW_HEIGHT}px`, left: percent(left), width: percent(width) },
              ...splitOf(node.running, node.total),
            }}
            onPointerEnter={() => setPointed(node)}
            onClick={() => {
              choose(box);
              setZoom(pathTo(box));
            }}
          >
            {width >= LEAST_LABELLED_WIDTH && (
              <span>
                {node.text}{" "}
                <small>
                  {formatDuration(node.total)} {whereOf(node, files).replace(/.*[/\\]/, "")}
                </small>
              </span>
            )}
          </div>
        );
      }),
    [boxes, index, leading],
  );

  const described = pointed ?? active;
  return (
    <>
      <div class="status">
        <span class={described ? "" : "faint"}>{described ? describe(described, files) : HINT}</span>
        <button disabled={zoom.length === 1} onClick={() => setZoom([root])}>
          Zoom out
        </button>
      </div>
      <div class="scroller">
        <div
          class="flame"
          role="tree"
          aria-label="Flame graph"
          aria-activedescendant={index >= 0 ? `${id}-${index}` : undefined}
          tabIndex={0}
          style={{ height: `${((boxes.at(-1)?.depth ?? 0) + 1) * ROW_HEIGHT}px` }}
          onKeyDown={onKeyDown}
          onPointerLeave={() => setPointed(undefined)}
        >
          {drawn}
        </div>
      </div>
    </>
  );
}

function describe(node: TreeNode, files: readonly PageFile[]): string {
  const { text, total, running, self, calls } = node;
  const parts = `waiting ${formatDuration(Math.max(0, total - running))}, running ${formatDuration(running)}`;
  const own = self > 0 && node.children.length > 0 ? `self ${formatDuration(self)}` : "";
  const facts = [text, whereOf(node, files), `${formatDuration(total)} (${parts})`, own, calls && `${calls}×`];
  return facts.filter(Boolean).join(" · ");
}
