// Globs of files, as `exclude` and `run --wrap` read them.
import picomatch from "picomatch";
import type { Project } from "../../compiler/project.js";
import { lazy } from "../../shared/memoize.js";

/** Takes a pattern, and then paths that start where it does. The name of a folder stands for all that is in it. */
export function createGlobber(project: Project): (pattern: string) => (path: string) => boolean {
  const names = lazy(() => new Set(project.fileNames().flatMap((fileName) => fileName.split("/"))));
  return (pattern) => {
    const glob = pattern
      .split("/")
      .flatMap((segment) => (segment ? toGlob(segment, names) : []))
      .join("/");
    const matches = picomatch(glob ? [glob, `${glob}/**`] : "**", { dot: true, nonegate: true, windows: false });
    return (path) => matches(path.replace(/^\/+/, ""));
  };
}

/** Routers name folders `(admin)`, `[id]` and `[...path]`. `*.[jt]s` and `(a|b)` stay patterns. */
function toGlob(segment: string, names: () => ReadonlySet<string>): string {
  const isName = segment.includes("[...") || (/[[{(]/.test(segment) && names().has(segment));
  if (isName) return segment.replace(/[()[\]{}!+@|]/g, "\\$&");
  return segment.replace(/(?<![?*+@!])\(([^()|]*)\)/g, "\\($1\\)");
}
