// Keeps the cache from growing for ever.
import fs from "node:fs";
import path from "node:path";
import { attempt } from "../shared/attempt.js";
import { entriesOf } from "../shared/paths.js";

/** Starts the name of a file that is still being written. */
export const DRAFT = "draft-";

const HOUR = 60 * 60 * 1000;
const LONGEST_LIFE = 14 * 24 * HOUR;
const MOST_BYTES = 256 * 1024 * 1024;
const LAST_SWEEP = "swept";

/** Once an hour at most, removes what is old from `inUse` and the folders beside it, and then the least used of those. */
export function sweep(inUse: string): void {
  const cache = path.dirname(inUse);
  const marker = path.join(cache, LAST_SWEEP);
  if (Math.abs(ageOf(marker)) < HOUR) return;
  fs.writeFileSync(marker, "", { mode: 0o600 });

  const folders = entriesOf(cache)
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => path.join(cache, name))
    .map((folder) => ({ folder, age: ageOf(folder) }))
    .sort((a, b) => a.age - b.age);
  let bytes = 0;
  for (const { folder, age } of folders) {
    bytes += removeOldFiles(folder);
    if (folder !== inUse && (age > LONGEST_LIFE || bytes > MOST_BYTES)) remove(folder);
  }
}

/** Returns the size of what is left. */
function removeOldFiles(folder: string): number {
  let bytes = 0;
  for (const entry of entriesOf(folder)) {
    const name = path.join(folder, entry.name);
    if (entry.isDirectory()) bytes += removeOldFiles(name);
    else if (ageOf(name) > (entry.name.startsWith(DRAFT) ? HOUR : LONGEST_LIFE)) remove(name);
    else bytes += attempt(() => fs.statSync(name).size) ?? 0;
  }
  return bytes;
}

function ageOf(name: string): number {
  return Date.now() - (attempt(() => fs.statSync(name).mtimeMs) ?? 0);
}

/** Another process may be sweeping too. */
function remove(name: string): void {
  attempt(() => fs.rmSync(name, { recursive: true, force: true }));
}
