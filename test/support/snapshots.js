// What a run has recorded. The printed profile is cut to one screen, and its snapshots hold everything.
import fs from "node:fs";
import path from "node:path";

/** Those in a folder and below it, such as a TMPDIR that a run had to itself. */
export function snapshotsIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((it) => /(^|[/\\])snapshot\..*\.json$/.test(it));
  return names.map((name) => JSON.parse(fs.readFileSync(path.join(folder, name), "utf8")));
}

/** The `calls`, or another count, of each function. */
export function countsOf(snapshots, field = "calls") {
  const counts = {};
  for (const record of snapshots.flatMap(({ functions }) => functions)) {
    counts[record.label] = (counts[record.label] ?? 0) + record[field];
  }
  return counts;
}

/** The first of the slowest lines, as it is printed. */
export function firstLineOf(text) {
  return /slowest lines +where\n(.*)/.exec(text)?.[1] ?? "";
}

export function countProfiles(text) {
  return text.match(/^ts-around profile \(/gm)?.length ?? 0;
}
