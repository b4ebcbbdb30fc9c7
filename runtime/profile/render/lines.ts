// The slowest lines, with their notes.
import { type Column, formatDuration, formatTable, oneLine, shorten, WIDTH } from "../../aspects/text.js";
import type { Ranking, SlowLine } from "../model/lines.js";
import { formatCalls, formatPlace, paint, type Section, type Style, widest } from "./style.js";

const MOST_LINES = 8;
const MOST_BACKGROUND_LINES = 3;
const LEAST_SHARE = 0.005;
/** A note is for a line that matters. */
const LEAST_NOTED_SHARE = 0.05;
const LEAST_BACKGROUND_MS = 20;
/** A call's text gives way to a long path, but only so far. */
const LEAST_TEXT_WIDTH = 24;
const MOST_TEXT_WIDTH = 50;

const FIGURES: readonly Column<SlowLine>[] = [
  ["self", ({ self }) => formatDuration(self)],
  ["share", ({ share }) => (share === undefined ? "" : share < 0.005 ? "<1%" : `${Math.round(share * 100)}%`)],
  ["calls", ({ calls, isPartlyCounted }) => (calls === undefined ? "" : formatCalls(calls, isPartlyCounted))],
];

export function formatLines({ slowest, background }: Ranking, isServer: boolean, style: Style): Section {
  const [first, after] = style.showsAll
    ? [slowest, background]
    : [
        slowest.filter(({ share = 0 }, index) => index === 0 || share >= LEAST_SHARE).slice(0, MOST_LINES),
        background.filter(({ self }) => self >= LEAST_BACKGROUND_MS).slice(0, MOST_BACKGROUND_LINES),
      ];
  const rows = [...first, ...after];
  const omitted = slowest.length + background.length - rows.length;
  if (rows.length === 0) return { lines: [], omitted };

  const figuresWidth = widest(formatTable(FIGURES, rows).split("\n"));
  const room = WIDTH - figuresWidth - 4 - widest(rows.map((row) => formatPlace(style, row)));
  const textWidth = style.showsAll ? Infinity : Math.min(MOST_TEXT_WIDTH, Math.max(LEAST_TEXT_WIDTH, room));
  const columns: Column<SlowLine>[] = [
    ...FIGURES,
    ["slowest lines", ({ text }) => shorten(oneLine(text), textWidth), "left"],
    ["where", (row) => formatPlace(style, row), "left"],
  ];
  const [heading = "", ...texts] = formatTable(columns, rows).split("\n");

  const lines = rows.flatMap((row, index) => {
    const text = texts[index] ?? "";
    const shown = index === 0 && first.length > 0 ? paint(style, "strong", text) : text;
    const note = notesOf(row).join("; ");
    const title = index === first.length ? [paint(style, "faint", titleOfRest(isServer))] : [];
    if (note === "") return [...title, shown];
    if (text.length + 3 + note.length <= WIDTH) return [...title, `${shown}   ${paint(style, "note", note)}`];
    const indent = " ".repeat(figuresWidth + 2);
    return [...title, shown, indent + paint(style, "note", `↳ ${shorten(note, WIDTH - indent.length - 2)}`)];
  });
  return { lines: [paint(style, "faint", heading), ...lines], omitted };
}

function titleOfRest(isServer: boolean): string {
  return isServer ? "Start-up and background work, which held up no request:" : "In the background, never waited for:";
}

function notesOf({ share, inARow, longestBlock }: SlowLine): string[] {
  const notes = [];
  if (inARow && (share ?? 0) >= LEAST_NOTED_SHARE) {
    const each = inARow.request === undefined ? "" : `, for each ${oneLine(inARow.request)}`;
    notes.push(`${formatCalls(inARow.waits, false)} in a row${each}`);
  }
  if (longestBlock > 0) notes.push(`blocks the event loop for ${formatDuration(longestBlock)}`);
  return notes;
}
