import picomatch from "picomatch";
import { entriesOf, toSlashes } from "../../shared/paths.js";
import type { Suite } from "./request.js";

/** The tests that are written in TypeScript. */
export function listTestFiles({ roots, testMatch, testRegex }: Suite): string[] {
  const globs = testMatch.filter((glob) => !glob.startsWith("!"));
  const matchesGlob = picomatch(globs, { dot: true });
  const isTest = (file: string): boolean => matchesGlob(file) || testRegex.some((it) => new RegExp(it).test(file));
  return roots.map(toSlashes).flatMap(sourcesUnder).filter(isTest);
}

function sourcesUnder(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return /^(\.|node_modules$)/.test(entry.name) ? [] : sourcesUnder(path);
    return /(?<!\.d)\.(?:[cm]?ts|tsx)$/.test(entry.name) ? path : [];
  });
}
