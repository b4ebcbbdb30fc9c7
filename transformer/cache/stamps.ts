// The one way to say what an answer depended on, and to tell without a compiler whether that has changed.
import fs from "node:fs";
import { attempt } from "../shared/attempt.js";
import { entriesOf, SCRIPT, scriptsUnder } from "../shared/paths.js";
import { digest } from "./folder.js";

/** A file, what lies at a path, the names in a folder, or the scripts at every depth of one. None of them need exist. */
export type Input = readonly [kind: "file" | "presence" | "names" | "scripts", path: string];

/** An input, and how it was at some time. */
export type Stamped = readonly [input: Input, stamp: string];

export function stamp(input: Input): Stamped {
  return [input, stampOf(input)];
}

export function isUnchanged(stamps: Iterable<Stamped>): boolean {
  return [...stamps].every(([input, stamp]) => stampOf(input) === stamp);
}

export function stampOf([kind, path]: Input): string {
  if (kind === "names" || kind === "scripts") return digest(kind === "names" ? namesIn(path) : scriptsUnder(path));
  const stats = attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
  if (!stats) return "";
  // A link to a folder can be pointed elsewhere.
  if (kind === "presence") return stats.isDirectory() ? `folder ${stats.ino}` : "file";
  // Unlike the time of the last write, `ctime` cannot be set back, as installers and archives do.
  return `${stats.ino}:${stats.size}:${stats.ctimeMs}`;
}

/** What an import could lead to. A log or a report that the program writes there changes nothing. */
function namesIn(folder: string): string[] {
  // Most of these folders are not there, and the error that says so is slow to make.
  if (!fs.existsSync(folder)) return [];
  return entriesOf(folder).flatMap((entry) => {
    if (entry.name.startsWith(".")) return [];
    const path = `${folder}/${entry.name}`;
    // pnpm upgrades a package by pointing its link elsewhere.
    if (entry.isSymbolicLink()) return [entry.name, attempt(() => fs.readlinkSync(path)) ?? ""];
    if (entry.isDirectory()) return [entry.name, ...(entry.name.startsWith("@") ? namesIn(path) : [])];
    return SCRIPT.test(entry.name) ? entry.name : [];
  });
}
