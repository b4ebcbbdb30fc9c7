// The option `exclude`. It reads as a tsconfig's does, and takes the braces and classes of other globs too.
import path from "node:path";
import picomatch from "picomatch";
import type { Project } from "../../compiler/project.js";
import { type CheckedOptions, isNegated } from "../../options/options.js";
import { lazy } from "../../shared/memoize.js";
import { relativePath, toSlashes } from "../../shared/paths.js";
import { baseDirectories } from "./rules.js";

const CONFIG_DIR = /^\$\{configDir\}\/?/;

/** The last pattern that matches a file decides, and one with a leading `!` takes the file back in. */
export function matchFiles(
  project: Project,
  options: CheckedOptions,
  patterns: readonly string[],
): (fileName: string) => boolean {
  const home = path.posix.dirname(project.configFile);
  const names = lazy(() => new Set(project.fileNames().flatMap((fileName) => fileName.split("/"))));

  const tests = patterns.map((written) => {
    const pattern = toSlashes(isNegated(written) ? written.slice(1) : written);
    const isAbsolute = path.isAbsolute(pattern);
    const directories = isAbsolute || CONFIG_DIR.test(pattern) ? [home] : baseDirectories(project, options);
    const segments = (isAbsolute ? relativePath(home, pattern) : pattern.replace(CONFIG_DIR, "")).split("/");
    const glob = segments.flatMap((segment) => (segment ? toGlob(segment, names) : [])).join("/");
    // The name of a folder stands for all that is in it.
    const matches = picomatch(glob ? [glob, `${glob}/**`] : "**", { dot: true, nonegate: true, windows: false });
    return {
      verdict: !isNegated(written),
      matches: (fileName: string) => directories.some((directory) => matches(relativePath(directory, fileName))),
    };
  });
  return (fileName) => tests.findLast(({ matches }) => matches(fileName))?.verdict ?? false;
}

/** Routers name folders `(admin)`, `[id]` and `[...path]`. `*.[jt]s` and `(a|b)` stay patterns. */
function toGlob(segment: string, names: () => ReadonlySet<string>): string {
  const isName = segment.includes("[...") || (/[[{(]/.test(segment) && names().has(segment));
  if (isName) return segment.replace(/[()[\]{}!+@|]/g, "\\$&");
  return segment.replace(/(?<![?*+@!])\(([^()|]*)\)/g, "\\($1\\)");
}
