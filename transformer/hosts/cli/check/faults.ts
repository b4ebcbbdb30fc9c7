// Compares one file on disk with what a build would write there.
import fs from "node:fs";
import { displayPath, isFile } from "../../../shared/paths.js";
import { compareWeaving, type Difference, readWeaving, throwsMistake } from "../../../weave/written-weaving.js";
import type { EmittedFile } from "../build/toolchain.js";

export type FaultKind = Difference | "missing" | "stale" | "spoiled";

export interface Fault {
  readonly kind: FaultKind;
  readonly fileName: string;
  readonly problem: string;
  readonly isOlderThanSource: boolean;
}

/** Other text alone is no fault: another printer or transformer may have written it, or a later step changed it. */
export function findFault({ source, fileName, text }: EmittedFile): Fault | undefined {
  const written = isFile(fileName) ? fs.readFileSync(fileName, "utf8") : undefined;
  if (written === text) return undefined;
  const isOlderThanSource = written !== undefined && fs.statSync(fileName).mtimeMs < fs.statSync(source).mtimeMs;
  const kind = classify(written, text) ?? (isOlderThanSource ? "stale" : undefined);
  return kind && { kind, fileName, problem: describe(kind, displayPath(source)), isOlderThanSource };
}

function classify(written: string | undefined, expected: string): FaultKind | undefined {
  if (written === undefined) return "missing";
  return throwsMistake(written) ? "spoiled" : compareWeaving(readWeaving(written), readWeaving(expected));
}

function describe(kind: FaultKind, source: string): string {
  return {
    missing: `is missing, so ${source} is not built`,
    unwoven: `is not woven, though the options ask that for ${source}`,
    needless: `is woven, though the options leave ${source} alone`,
    otherSites: `is woven, but not at the calls that ${source} has now`,
    otherAspects: "is woven, but imports other aspects than the options name",
    stale: `is out of date: ${source} has changed since`,
    spoiled: "only throws a mistake that a watcher met",
  }[kind];
}
