// The globs of `within`. The transformer uses this too, so `wrap` and `advise` cannot drift apart.
import { indexOf, some } from "../dispatch/built-ins.js";

/** Compiles patterns such as `["src/**", "!src/db"]`. With exclusions only, every other file matches. */
export function matchFiles(within: string | readonly string[]): (file: string) => boolean {
  const patterns = [within].flat();
  const included = patterns.filter((pattern) => pattern[0] !== "!").flatMap(normalize);
  const excluded = patterns.filter((pattern) => pattern[0] === "!").flatMap((pattern) => normalize(pattern.slice(1)));
  return (file) => {
    const fitsFile = (glob: string): boolean => fits(glob, 0, file, 0);
    return !some(excluded, fitsFile) && (included.length === 0 || some(included, fitsFile));
  };
}

/** `./src/{a,b}/` → `src/a` and `src/b` */
function normalize(pattern: string): string[] {
  const glob = pattern.replaceAll("\\", "/").replace(/^(\.|\$\{configDir\})(\/|$)|\/$/g, "") || "**";
  const [, before = "", choices, after = ""] = /^(.*?)\{([^{}]*,[^{}]*)\}(.*)$/.exec(glob) ?? [];
  return choices === undefined ? [glob] : choices.split(",").flatMap((choice) => normalize(before + choice + after));
}

function fits(glob: string, inGlob: number, file: string, inFile: number): boolean {
  const wanted = glob[inGlob];
  const found = file[inFile];
  // The name of a folder stands for all that is in it.
  if (wanted === undefined) return found === undefined || found === "/";
  if (wanted === "*" && glob[inGlob + 1] === "*" && glob[inGlob + 2] === "/") {
    const nextFolder = indexOf(file, "/", inFile) + 1;
    return fits(glob, inGlob + 3, file, inFile) || (nextFolder > 0 && fits(glob, inGlob, file, nextFolder));
  }
  const isInName = found !== undefined && found !== "/";
  if (wanted === "*") return fits(glob, inGlob + 1, file, inFile) || (isInName && fits(glob, inGlob, file, inFile + 1));
  return (wanted === "?" ? isInName : wanted === found) && fits(glob, inGlob + 1, file, inFile + 1);
}
