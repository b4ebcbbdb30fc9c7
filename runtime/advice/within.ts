// The globs of `within`. The transformer uses this too, so `wrap` and `advise` cannot drift apart.
import { some } from "../dispatch/built-ins.js";
import { compileGlob } from "./glob.js";

/** Compiles patterns such as `["src/**", "!src/db"]`. With exclusions only, every other file matches. */
export function matchFiles(within: string | readonly string[]): (file: string) => boolean {
  const patterns = [within].flat();
  const included = patterns.filter((pattern) => pattern[0] !== "!").map(compile);
  const excluded = patterns.filter((pattern) => pattern[0] === "!").map((pattern) => compile(pattern.slice(1)));
  return (file) => {
    const fitsFile = (matches: (file: string) => boolean): boolean => matches(file);
    return !some(excluded, fitsFile) && (included.length === 0 || some(included, fitsFile));
  };
}

function compile(pattern: string): (file: string) => boolean {
  return compileGlob(pattern.replace(/^\$\{configDir\}/, ""));
}
