// The source around the chosen line, with each line's figures in its margin.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { formatDuration } from "../../../aspects/text.js";
import { formatShare } from "../../render/style.js";
import type { Change, Line, LineTotal, PageFile, Place, View } from "../data.js";
import { percent, splitOf } from "./bar.js";
import { EditorLink } from "./editor.js";
import { highlight, type Piece, toVisible } from "./highlight.js";
import { More } from "./list.js";
import { whereOf } from "./search.js";

/** On each side of the chosen one, and for each click on "more". */
const LINES_AT_ONCE = 80;

const highlighted = new Map<PageFile, Piece[][]>();

interface Props {
  readonly files: readonly PageFile[];
  readonly view: View;
  readonly place: Place | Change | undefined;
}

export function Source({ files, view, place }: Props): VNode {
  const file = place && files[place.file];
  return (
    <section class="panel source" aria-label="Source">
      <header>
        <h2>{(place && ("where" in place ? place.where : whereOf(place, files))) || "Source"}</h2>
        {file && <EditorLink path={file.path} line={place.line} />}
      </header>
      {file?.source === undefined ? (
        <p class="empty">{explainAbsence(place, file)}</p>
      ) : (
        <Listing key={`${place?.file}:${place?.line}`} file={file} view={view} place={place as Place} />
      )}
    </section>
  );
}

function explainAbsence(place: Props["place"], file: PageFile | undefined): string {
  if (file) return `${file.absence ?? ""} Its source is not shown, as the lines may not be the ones that ran.`;
  if (!place) return "There is no line to show.";
  return "isGone" in place && place.isGone
    ? `${place.text} was on this line in the old run. The new run has no such call.`
    : `“${place.text}” has no line in your source.`;
}

function Listing({ file, view, place }: { file: PageFile; view: View; place: Place }): VNode {
  if (!highlighted.has(file)) highlighted.set(file, highlight(file.source ?? "", file.name));
  const lines = highlighted.get(file) as Piece[][];
  const [first, setFirst] = useState(Math.max(1, place.line - LINES_AT_ONCE));
  const [last, setLast] = useState(place.line + LINES_AT_ONCE);
  const [own, totals] = useMemo(
    () => [
      new Map(view.lines.filter((it) => it.file === place.file).map((it) => [it.line, it])),
      new Map(view.totals.filter(([it]) => it === place.file).map((it) => [it[1], it])),
    ],
    [view, place.file],
  );

  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const pane = scroller.current as HTMLElement;
    const [heading, chosen] = ["th", "[aria-current]"].map((it) => pane.querySelector(it)?.getBoundingClientRect());
    if (!heading || !chosen) return;
    // A little above the middle, and so that the heading cuts no line in half.
    const above = Math.floor((pane.clientHeight * 0.4) / chosen.height) * chosen.height;
    pane.scrollTo(0, chosen.top - pane.getBoundingClientRect().top - heading.height - above);
  }, []);

  return (
    <div class="scroller" ref={scroller} tabIndex={0} role="group" aria-label={file.name}>
      <More rest={first - 1} onClick={() => setFirst(Math.max(1, first - LINES_AT_ONCE))} />
      <table class="listing">
        <thead>
          <tr>
            <th title="With the calls inside the line's calls">total</th>
            <th>self</th>
            <th>share</th>
            <th>calls</th>
            <th colSpan={2} />
          </tr>
        </thead>
        <tbody>
          {lines.slice(first - 1, last).map((pieces, index) => {
            const number = first + index;
            return (
              <tr key={number} aria-current={number === place.line || undefined}>
                <Margin line={own.get(number)} total={totals.get(number)} scale={view.lines[0]?.self ?? 0} />
                <td class="line-number">{number}</td>
                <td class="code">
                  {pieces.map(([text, look]) => (look ? <span class={look}>{toVisible(text)}</span> : toVisible(text)))}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <More rest={lines.length - last} onClick={() => setLast(last + LINES_AT_ONCE)} />
    </div>
  );
}

function Margin({
  line,
  total,
  scale,
}: {
  line: Line | undefined;
  total: LineTotal | undefined;
  scale: number;
}): VNode {
  const [, , whole, calls] = total ?? [];
  return (
    <>
      <td class="faint">{whole !== undefined && formatDuration(Math.max(whole, line?.self ?? 0))}</td>
      <td class="self">
        {line && <i class="split" style={{ width: percent(line.self / scale), ...splitOf(line.running, line.self) }} />}
        {line && formatDuration(line.self)}
      </td>
      <td>{formatShare(line?.share)}</td>
      <td>{line?.calls || calls}</td>
    </>
  );
}
