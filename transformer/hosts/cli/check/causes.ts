// What most likely went wrong, for someone who sees only the log of a CI job.
import { isSwitchedOff } from "../../../options/options.js";
import { unique } from "../../../shared/groups.js";
import { displayPath, isFile } from "../../../shared/paths.js";
import type { BuildTarget } from "../build/targets.js";
import type { Compilation, Toolchain } from "../build/toolchain.js";
import type { Fault } from "./faults.js";

export interface Evidence {
  readonly toolchain: Toolchain;
  readonly target: BuildTarget;
  readonly compilation: Compilation;
  readonly faults: readonly Fault[];
  readonly fileCount: number;
  /** How many files should be woven. */
  readonly wovenCount: number;
}

export function likelyCauses(evidence: Evidence): string[] {
  return unique(evidence.faults.map((fault) => causeOf(fault, evidence)));
}

function causeOf({ kind, isOlderThanSource }: Fault, evidence: Evidence): string {
  const { target, faults, fileCount } = evidence;
  if (kind === "missing") {
    return faults.filter((it) => it.kind === "missing").length === fileCount
      ? 'the project has not been built, or was built to another "outDir".'
      : "a source was added after the build, or its output was deleted.";
  }
  if (kind === "spoiled") return "a watcher was stopped before the mistake was mended.";
  if (kind === "needless" && !target.options?.enabled) return `it was built before ${whatSwitchedOff(target)}.`;
  if (kind === "unwoven") return whyUnwoven(evidence, isOlderThanSource);
  if (isOlderThanSource) return "a source was edited after the build.";
  return `the plugin's options, the types of an import or ts-around's version changed after the build.${blame(evidence)}`;
}

function whatSwitchedOff({ options }: BuildTarget): string {
  if (!options) return "the plugin's entry was removed";
  return isSwitchedOff() ? "TS_AROUND=off was set, as it is for this check" : '"enabled" was set to false';
}

function whyUnwoven(evidence: Evidence, isOlderThanSource: boolean): string {
  const { toolchain, faults, wovenCount } = evidence;
  const isPartly = faults.filter(({ kind }) => kind === "unwoven").length < wovenCount;
  if (isPartly && isOlderThanSource) return "a source was edited after the build.";
  const tsc = toolchain.runsTransformers ? "plain `tsc`" : "the `tsc` of TypeScript 7";
  const earlier = isOlderThanSource ? "the source was edited" : "the options selected these calls";
  const builder = `${tsc}, which ignores the plugin, or with TS_AROUND=off, or before ${earlier}`;
  return `${isPartly ? "part of the output was written" : "it was built"} by ${builder}.${blame(evidence)}`;
}

function blame({ toolchain, compilation: { buildInfoFile } }: Evidence): string {
  if (!toolchain.runsTransformers || buildInfoFile === undefined || !isFile(buildInfoFile)) return "";
  return ` Since then, ${displayPath(buildInfoFile)} has told incremental builds that these files are done.`;
}
