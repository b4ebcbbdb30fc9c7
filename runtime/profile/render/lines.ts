// The slowest lines, with their notes.
import { type Column, formatDuration, oneLine } from "../../aspects/text.js";
import { hasRequests, rankLines, type SlowLine } from "../model/lines.js";
import type { Profile } from "../model/profile.js";
import { formatNotedTable } from "./noted-table.js";
import { formatCalls, formatShare, paint, type Section, type Style } from "./style.js";

const MOST_LINES = 8;
const MOST_BACKGROUND_LINES = 3;
const LEAST_SHARE = 0.005;
/** A note is for a line that matters. */
const LEAST_NOTED_SHARE = 0.05;
const LEAST_BACKGROUND_MS = 20;

const FIGURES: readonly Column<SlowLine>[] = [
  ["self", ({ self }) => formatDuration(self)],
  ["share", ({ share }) => formatShare(share)],
  ["calls", ({ calls, isPartlyCounted }) => (calls === undefined ? "" : formatCalls(calls, isPartlyCounted))],
];

export function formatLines(profile: Profile, style: Style): Section {
  const { slowest, background } = rankLines(profile);
  const [first, after] = style.showsAll
    ? [slowest, background]
    : [
        slowest.filter(({ share = 0 }, index) => index === 0 || share >= LEAST_SHARE).slice(0, MOST_LINES),
        background.filter(({ self }) => self >= LEAST_BACKGROUND_MS).slice(0, MOST_BACKGROUND_LINES),
      ];
  const rows = [...first, ...after];
  const omitted = slowest.length + background.length - rows.length;
  if (rows.length === 0) return { lines: [], omitted };

  const table = { figures: FIGURES, title: "slowest lines", notesOf, answer: first[0] };
  const [heading, ...lines] = formatNotedTable(rows, table, style);
  if (after.length > 0) lines.splice(first.length, 0, [paint(style, "faint", titleOfRest(profile))]);
  return { lines: [heading, ...lines.flat()], omitted };
}

function titleOfRest({ roots, threads }: Profile): string {
  if (!hasRequests(roots)) return "In the background, never waited for:";
  // What a worker or a child process does for a request is not told from its other work.
  return threads.some(({ isFirst }) => !isFirst)
    ? "Start-up and background work, also in workers, for which a request may have waited:"
    : "Start-up and background work, which held up no request:";
}

export function notesOf({ share, inARow, longestBlock }: SlowLine): string[] {
  const notes = [];
  if (inARow && (share ?? 0) >= LEAST_NOTED_SHARE) {
    const each = inARow.request === undefined ? "" : `, for each ${oneLine(inARow.request)}`;
    notes.push(`${formatCalls(inARow.waits, false)} in a row${each}`);
  }
  if (longestBlock > 0) notes.push(`blocks the event loop for ${formatDuration(longestBlock)}`);
  return notes;
}
