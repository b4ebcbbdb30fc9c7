/** Prints Markdown, so that the figures can go into the docs as they are. */
export function printTable(header, rows) {
  const format = (cell) => (typeof cell === "number" ? Number(cell.toPrecision(3)).toLocaleString("en-US") : cell);
  const cells = [header, ...rows].map((row) => row.map(format));
  const widths = header.map((_, column) => Math.max(...cells.map((row) => row[column].length), 3));
  const align = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  const rule = widths.map((width, column) => (column === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  const [first, ...rest] = cells.map((row) => row.map(align));
  console.log(`${[first, rule, ...rest].map((row) => `| ${row.join(" | ")} |`).join("\n")}\n`);
}
