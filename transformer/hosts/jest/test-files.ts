import picomatch from "picomatch";
import { scriptsUnder, toSlashes } from "../../shared/paths.js";
import type { Suite } from "./request.js";

/** The tests that are written in TypeScript. */
export function listTestFiles({ roots, testMatch, testRegex }: Suite): string[] {
  const globs = testMatch.filter((glob) => !glob.startsWith("!"));
  const matchesGlob = picomatch(globs, { dot: true });
  const isTest = (file: string): boolean => matchesGlob(file) || testRegex.some((it) => new RegExp(it).test(file));
  return roots
    .map(toSlashes)
    .flatMap(scriptsUnder)
    .filter((file) => /(?<!\.d)\.(?:[cm]?ts|tsx)$/.test(file) && isTest(file));
}
