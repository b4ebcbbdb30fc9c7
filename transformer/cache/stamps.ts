// Tells, without a compiler, whether anything that a program was made from has changed.
import fs from "node:fs";
import { digest } from "./folder.js";

/** A file, the names in a folder, or the scripts at every depth of a folder. None of them need exist. */
export type Input = readonly [kind: "file" | "names" | "scripts", path: string];

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;

export function stampOf([kind, path]: Input): string {
  if (kind === "file") return stampOfFile(path);
  return digest(kind === "names" ? namesIn(path) : scriptsUnder(path));
}

// Unlike the time of the last write, `ctime` cannot be set back, as installers and archives do.
function stampOfFile(file: string): string {
  const stats = unlessUnreadable(() => fs.statSync(file, { throwIfNoEntry: false }));
  return stats ? `${stats.ino}:${stats.size}:${stats.ctimeMs}` : "";
}

/** What an import could lead to. A log or a report that the program writes there changes nothing. */
function namesIn(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    // pnpm upgrades a package by pointing its link elsewhere.
    if (entry.isSymbolicLink()) return [entry.name, unlessUnreadable(() => fs.readlinkSync(path)) ?? ""];
    if (entry.isDirectory()) return [entry.name, ...(entry.name.startsWith("@") ? namesIn(path) : [])];
    return SCRIPT.test(entry.name) ? entry.name : [];
  });
}

function scriptsUnder(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : scriptsUnder(path);
    return SCRIPT.test(entry.name) ? path : [];
  });
}

/** Like a tsconfig's wildcards, it passes over hidden ones. */
function entriesOf(folder: string): fs.Dirent[] {
  const entries = unlessUnreadable(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.filter(({ name }) => !name.startsWith("."));
}

function unlessUnreadable<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
