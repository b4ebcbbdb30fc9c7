// The compiler spells every path with `/`, on Windows too. Paths from anywhere else are brought to that form here.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { attempt } from "./attempt.js";

export const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;

export function toSlashes(name: string): string {
  return name.replaceAll("\\", "/");
}

export function resolvePath(...segments: string[]): string {
  // `C:` is the folder of `C:/main.ts`, but Windows would take it for the current folder on that drive.
  return toSlashes(path.resolve(...segments.map((it) => toSlashes(it).replace(/^[a-z]:$/i, "$&/"))));
}

/** A root is its own parent, also that of a drive or a share. From `C:`, `posix.dirname` would go on to `.`. */
export function parentOf(folder: string): string {
  return /^([a-z]:|\/\/[^/]+\/[^/]+)\/?$/i.test(folder) ? folder : path.posix.dirname(folder);
}

/** Nearest first. */
export function foldersAbove(file: string): string[] {
  const folder = parentOf(toSlashes(file));
  return folder === toSlashes(file) ? [] : [folder, ...foldersAbove(folder)];
}

export function relativePath(directory: string, file: string): string {
  return toSlashes(path.relative(directory, file));
}

/** A relative path as an import spells it: `./aspects`. To another drive there is only an absolute one. */
export function importPath(directory: string, file: string): string {
  const relative = relativePath(directory, file);
  return relative.startsWith("../") || path.isAbsolute(relative) ? relative : `./${relative}`;
}

/** A path as messages show it: from the current directory. */
export function displayPath(file: string): string {
  return relativePath(process.cwd(), file);
}

export function isPath(specifier: string): boolean {
  return /^\.\.?([/\\]|$)/.test(specifier) || path.isAbsolute(specifier);
}

export function resolveWithNode(specifier: string, from: string): string | undefined {
  return attempt(() => resolvePath(createRequire(from).resolve(specifier)));
}

export function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

export function isInstalled(fileName: string): boolean {
  return fileName.includes("/node_modules/");
}

/** None for a folder that cannot be read, such as a database's volume. */
export function entriesOf(folder: string): fs.Dirent[] {
  return attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
}

/** Like a tsconfig's wildcards, it passes over packages and what is hidden. */
export function scriptsUnder(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const name = `${folder}/${entry.name}`;
    if (/^(\.|node_modules$)/.test(entry.name)) return [];
    return entry.isDirectory() ? scriptsUnder(name) : SCRIPT.test(name) ? name : [];
  });
}
