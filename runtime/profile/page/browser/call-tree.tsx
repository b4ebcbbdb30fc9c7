import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { sum } from "../../model/profile.js";
import type { PageData, TreeNode, View } from "../data.js";
import { Flame } from "./flame.js";
import { Outline } from "./outline.js";
import type { Choosing } from "./search.js";
import { Tabs } from "./tabs.js";

const FLAME = "Flame graph";

export function CallTree({ data, view, ...shared }: Choosing & { data: PageData; view: View }): VNode {
  const [tab, setTab] = useState(FLAME);
  const root = useMemo(() => rootOf(view, data.trees), [view, data]);
  const Tree = tab === FLAME ? Flame : Outline;
  return (
    <section class="panel tree" aria-label="Call tree">
      <header>
        <Tabs names={[FLAME, "Outline"]} chosen={tab} onChoose={setTab} />
        <ul class="legend">
          <li>
            <i data-part="waiting" />
            waiting
          </li>
          <li>
            <i data-part="your code" />
            running
          </li>
        </ul>
      </header>
      <Tree key={view.name} root={root} {...shared} />
      {data.folding && <p class="aside">{data.folding}</p>}
    </section>
  );
}

function rootOf({ name, detail, trees }: View, all: readonly TreeNode[]): TreeNode {
  const children = trees.map((index) => all[index] as TreeNode);
  const [only] = children.length === 1 ? children : [];
  if (only) return detail ? only : { ...only, text: name };
  const [total, running] = [sum(children, (it) => it.total), sum(children, (it) => it.running)];
  return { text: name, file: -1, line: 0, total, running, self: 0, calls: "", children };
}
