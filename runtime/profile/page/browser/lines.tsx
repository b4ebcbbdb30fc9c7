// The two lists that answer: the slowest lines, and in a comparison those that have changed.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { formatDuration } from "../../../aspects/text.js";
import { formatChange, formatShare, formatTime } from "../../render/style.js";
import type { Line, PageComparison } from "../data.js";
import { Bar, percent } from "./bar.js";
import { List } from "./list.js";
import { type Choosing, whereOf } from "./search.js";

export function SlowestLines({ lines, files, search, chosen, onChoose }: Choosing & { lines: readonly Line[] }): VNode {
  const rows = useMemo(() => (search ? lines.filter(search.finds) : lines), [lines, search]);
  const isChosen = ({ file, line, text }: Line): boolean =>
    file === chosen?.file && line === chosen.line && (line > 0 || text === chosen.text);
  return (
    <List
      label="Slowest lines"
      role="listbox"
      class="lines"
      heading={["self", "", "share", "calls", "line"].map((name) => (
        <span>{name}</span>
      ))}
      rows={rows}
      chosen={rows.findIndex(isChosen)}
      empty={search ? "No line matches the search." : "No line took any time."}
      onChoose={onChoose}
      cellsOf={(line) => (
        <>
          <strong>{formatDuration(line.self)}</strong>
          <Bar time={line.self} running={line.running} scale={lines[0]?.self ?? 0} />
          <span>{formatShare(line.share)}</span>
          <span>{line.calls}</span>
          <Call text={line.text} where={whereOf(line, files)} notes={line.notes} />
        </>
      )}
    />
  );
}

export function Changes({ comparison, search, chosen, onChoose }: Choosing & { comparison: PageComparison }): VNode {
  const { changes, remarks } = comparison;
  const rows = changes.filter(({ text, where }) => search?.findsText(`${text} ${where}`) ?? true);
  const largest = Math.abs((changes[0]?.after ?? 0) - (changes[0]?.before ?? 0));
  return (
    <>
      <List
        label="Changed lines"
        role="listbox"
        class="lines changes"
        heading={["change", "", "before", "after", "line"].map((name) => (
          <span>{name}</span>
        ))}
        rows={rows}
        chosen={rows.findIndex((row) => row === chosen)}
        empty={changes.length > 0 ? "No change matches the search." : "Nothing got slower or faster."}
        onChoose={onChoose}
        cellsOf={({ before, after, text, where, notes }) => (
          <>
            <strong class={after < before ? "faster" : "slower"}>{formatChange(after - before)}</strong>
            <span class={after < before ? "track faster" : "track slower"}>
              <i style={{ width: percent(Math.abs(after - before) / largest) }} />
            </span>
            <span>{formatTime(before)}</span>
            <span>{formatTime(after)}</span>
            <Call text={text} where={where} notes={notes} />
          </>
        )}
      />
      <p class="aside">{remarks.join(" ")}</p>
    </>
  );
}

function Call({ text, where, notes }: { text: string; where: string; notes: readonly string[] }): VNode {
  return (
    <div class="call">
      {where ? <code title={text}>{text}</code> : <em>{text}</em>}
      {notes.map((note) => (
        <mark>{note}</mark>
      ))}
      <div class="where">{where}</div>
    </div>
  );
}
