// The call tree as an outline. It starts open along the ways that lead to most of the time.
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { formatDuration } from "../../../aspects/text.js";
import type { TreeNode } from "../data.js";
import { Bar } from "./bar.js";
import { List } from "./list.js";
import { type Choosing, findInTree, whereOf } from "./search.js";

const LEAST_OPEN_SHARE = 0.1;

interface Row {
  readonly node: TreeNode;
  readonly parent: Row | undefined;
  readonly depth: number;
  /** Neither, for a row with nothing inside it. */
  readonly isOpen: boolean | undefined;
}

export function Outline({ root, files, search, onChoose }: Choosing & { root: TreeNode }): VNode {
  const [active, setActive] = useState<TreeNode>();
  const [changes, setChanges] = useState(0);
  const found = useMemo(() => search && findInTree(root, search), [root, search]);
  // What the reader has opened or closed. Each search starts afresh, with all that it finds in view.
  const opened = useMemo(() => new Map<TreeNode, boolean>(), [found]);

  const rows = useMemo(() => {
    const all: Row[] = [];
    function add(node: TreeNode, parent: Row | undefined, shown: ReadonlySet<TreeNode> | undefined): void {
      if (shown && !shown.has(node)) return;
      const leadsOn = node.children.some((child) => found?.has(child));
      const startsOpen = found ? leadsOn : node.total >= root.total * LEAST_OPEN_SHARE;
      const isOpen = node.children.length > 0 ? (opened.get(node) ?? startsOpen) : undefined;
      const row = { node, parent, depth: parent ? parent.depth + 1 : 0, isOpen };
      all.push(row);
      for (const child of isOpen ? node.children : []) add(child, row, leadsOn ? found : undefined);
    }
    add(root, undefined, found);
    return all;
  }, [root, found, changes]);

  function choose({ node }: Row): void {
    setActive(node);
    if (node.file >= 0) onChoose(node);
  }

  function toggle({ node, isOpen }: Row): void {
    opened.set(node, !isOpen);
    setChanges(changes + 1);
  }

  function onKey(key: string, row: Row): boolean {
    if (key === "ArrowRight" && row.isOpen) choose(rows[rows.indexOf(row) + 1] ?? row);
    else if (key === "ArrowLeft" && !row.isOpen) choose(row.parent ?? row);
    else if (["ArrowRight", "ArrowLeft", "Enter"].includes(key)) toggle(row);
    else return false;
    return true;
  }

  return (
    <List
      label="Outline"
      role="tree"
      class="outline"
      heading={["total", "", "self", "calls", "call", "where"].map((name) => (
        <span>{name}</span>
      ))}
      rows={rows}
      chosen={rows.findIndex(({ node }) => node === active)}
      empty="No call matches the search."
      onChoose={choose}
      onKey={onKey}
      attributesOf={({ depth, isOpen }) => ({ "aria-level": depth + 1, "aria-expanded": isOpen })}
      cellsOf={(row) => (
        <>
          <strong>{formatDuration(row.node.total)}</strong>
          <Bar time={row.node.total} running={row.node.running} scale={root.total} />
          <span>{row.node.self > 0 && formatDuration(row.node.self)}</span>
          <span>{row.node.calls}</span>
          <div class="branch" style={{ "--depth": row.depth }}>
            <i class="twisty" onClick={() => toggle(row)} />
            <code>{row.node.text}</code>
          </div>
          <div class="where">{whereOf(row.node, files)}</div>
        </>
      )}
    />
  );
}
