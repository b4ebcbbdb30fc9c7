// A table of lines: some figures, the call, its place, and notes beside or below it.
import { type Column, formatTable, oneLine, shorten, WIDTH } from "../../aspects/text.js";
import type { SourceLine } from "../model/profile.js";
import { formatPlace, paint, type Style, widest } from "./style.js";

/** A call's text gives way to a long path, but only so far. */
const LEAST_TEXT_WIDTH = 24;
const MOST_TEXT_WIDTH = 50;

interface NotedTable<Row> {
  readonly figures: readonly Column<Row>[];
  readonly title: string;
  readonly notesOf: (row: Row) => readonly string[];
  /** The row that answers the reader's question. */
  readonly answer: Row | undefined;
}

/** The heading, then the one or two lines of each row. */
export function formatNotedTable<Row extends Pick<SourceLine, "text" | "file" | "line">>(
  rows: readonly Row[],
  { figures, title, notesOf, answer }: NotedTable<Row>,
  style: Style,
): [heading: string, ...rows: string[][]] {
  const figuresWidth = widest(formatTable(figures, rows).split("\n"));
  const room = WIDTH - figuresWidth - 4 - widest(rows.map((row) => formatPlace(style, row)));
  const textWidth = style.showsAll ? Infinity : Math.min(MOST_TEXT_WIDTH, Math.max(LEAST_TEXT_WIDTH, room));
  const columns: Column<Row>[] = [
    ...figures,
    [title, ({ text }) => shorten(oneLine(text), textWidth), "left"],
    ["where", (row) => formatPlace(style, row), "left"],
  ];
  const [heading = "", ...texts] = formatTable(columns, rows).split("\n");

  const lines = rows.map((row, index) => {
    const text = texts[index] ?? "";
    const shown = row === answer ? paint(style, "strong", text) : text;
    const note = notesOf(row).join("; ");
    if (note === "") return [shown];
    if (text.length + 3 + note.length <= WIDTH) return [`${shown}   ${paint(style, "note", note)}`];
    const indent = " ".repeat(figuresWidth + 2);
    return [shown, indent + paint(style, "note", `↳ ${shorten(note, WIDTH - indent.length - 2)}`)];
  });
  return [paint(style, "faint", heading), ...lines];
}
