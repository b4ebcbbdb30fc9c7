// The whole page, and what its parts share: the chosen route, the search, and the place whose source is shown.
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { PageData, Place, View } from "../data.js";
import { Account } from "./account.js";
import { CallTree } from "./call-tree.js";
import { Changes, SlowestLines } from "./lines.js";
import { createSearch } from "./search.js";
import { Source } from "./source.js";
import { Tables } from "./tables.js";
import { Tabs } from "./tabs.js";
import { Toolbar } from "./toolbar.js";

const CHANGES = "What changed";
const SLOWEST = "Slowest lines";

export function App({ data }: { data: PageData }): VNode {
  const { views, files, comparison } = data;
  const tabs = [...(comparison ? [CHANGES] : []), ...(views.length > 0 ? [SLOWEST] : [])];
  const [view, setView] = useState(views[0]);
  const [tab, setTab] = useState(tabs[0]);
  const [query, setQuery] = useState("");
  const [place, setPlace] = useState(comparison?.changes[0] ?? slowestPlace(view));
  const search = useMemo(() => createSearch(query, files), [query, files]);
  const shared = { files, search, chosen: place, onChoose: setPlace };

  function chooseView(chosen: View): void {
    setView(chosen);
    setTab(SLOWEST);
    setPlace(slowestPlace(chosen));
  }

  return (
    <>
      <Toolbar data={data} view={view} onView={chooseView} onSearch={setQuery} />
      <main>
        <Account data={data} />
        {tab && (
          <div class={view ? "answer" : "answer alone"}>
            <section class="panel" aria-label={tab}>
              <header>
                <Tabs names={tabs} chosen={tab} onChoose={setTab} />
                <span class="faint">{tab === SLOWEST && view?.detail}</span>
              </header>
              {tab === CHANGES && comparison && <Changes comparison={comparison} {...shared} />}
              {tab === SLOWEST && view && <SlowestLines key={view.name} lines={view.lines} {...shared} />}
            </section>
            {view && <Source files={files} view={view} place={place} />}
          </div>
        )}
        {view && <CallTree data={data} view={view} {...shared} />}
        <Tables tables={data.tables} search={search} />
        <footer>
          {data.remarks.map((remark) => (
            <p>{remark}</p>
          ))}
        </footer>
      </main>
    </>
  );
}

function slowestPlace(view: View | undefined): Place | undefined {
  return view?.lines.find(({ file }) => file >= 0) ?? view?.lines[0];
}
