// Text for people: logs and tables.

/** Control characters, line and paragraph separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Escapes whatever could start a new line or steer a terminal. */
export function oneLine(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function formatDuration(milliseconds: number): string {
  return withUnit(milliseconds * 1e6, ["ns", "µs", "ms", "s"]);
}

export function formatBytes(bytes: number): string {
  return withUnit(bytes, ["B", "kB", "MB", "GB"]);
}

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

// 1234 → "1.23 kB", 999_999 → "1.00 MB"
function withUnit(amount: number, units: readonly string[]): string {
  let step = 0;
  for (; amount >= 999.5 && step < units.length - 1; step++) amount /= 1000;
  const digits = step === 0 || amount >= 99.95 ? 0 : amount >= 9.995 ? 1 : 2;
  return `${amount.toFixed(digits)} ${units[step] ?? ""}`;
}

export type Column<Row> = readonly [heading: string, cell: (row: Row) => string, align?: "left"];

/** A line of headings, and a line for each row. Columns are for figures unless they say otherwise. */
export function formatTable<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const padded = columns.map(([heading, cell, align]) => {
    const cells = [heading, ...rows.map((row) => oneLine(cell(row)))];
    const width = cells.reduce((widest, text) => Math.max(widest, text.length), 0);
    return cells.map((text) => (align === "left" ? text.padEnd(width) : text.padStart(width)));
  });
  const lines = Array.from({ length: rows.length + 1 }, (_, line) => padded.map((cells) => cells[line]).join("  "));
  return lines.map((line) => line.trimEnd()).join("\n");
}

/** The width of a terminal that tables and their notes fit. */
export const WIDTH = 120;

/** Adds a line that names the functions whose figures lack some of their work, if there are any. */
export function withUnmeasured(table: string, rows: readonly { label: string; unmeasured: number }[]): string {
  const names = rows.flatMap((it) => (it.unmeasured > 0 ? `${oneLine(it.label)} (${formatCount(it.unmeasured)})` : []));
  const lines: string[] = [];
  for (const name of names) {
    const last = lines.at(-1);
    if (last !== undefined && `${last}, ${name}`.length <= WIDTH) lines[lines.length - 1] = `${last}, ${name}`;
    else lines.push(`Counted, but not measured to the end: ${name}`);
  }
  return [table, ...lines].join("\n");
}

/** Leaves out the middle of a text that is too long, as its end says more than its start. */
export function shorten(text: string, width: number): string {
  if (text.length <= width) return text;
  const head = Math.floor(width / 3);
  // Without half a character at either cut.
  return `${text.slice(0, head)}…${text.slice(head + 1 - width)}`.replace(/\p{Surrogate}/gu, "");
}
