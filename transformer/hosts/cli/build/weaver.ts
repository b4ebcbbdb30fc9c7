// Starts weaving for a target, and finds every mistake before a file is written.
import type { Project } from "../../../compiler/project.js";
import { readOtherTransformers } from "../../../options/tsconfig.js";
import { allSites } from "../../../select/plan/plan.js";
import { Mistake, quote } from "../../../shared/mistake.js";
import { displayPath, isFile } from "../../../shared/paths.js";
import { Weaver } from "../../../weave/weaver.js";
import type { BuildTarget } from "./targets.js";
import type { Toolchain } from "./toolchain.js";

/** Returns nothing if weaving is switched off. `isShared` says that other projects are built with these options. */
export function startWeaver(project: Project, { options }: BuildTarget, isShared: boolean): Weaver | undefined {
  if (!options?.enabled) return undefined;
  const weaver = new Weaver(project, options);
  // A project without sites imports no aspect, and may leave them to another.
  if (isShared && project.ownFiles().every((file) => allSites(weaver.selection.planOf(file)).length === 0))
    return weaver;
  weaver.checkProject();

  // TypeScript 7 reads the sources of references, so the program can hold an aspect that it does not emit.
  const own = new Set(project.ownFiles().map(({ fileName }) => fileName));
  const foreign = weaver.aspectFiles.find((file) => !own.has(file) && !isFile(file.replace(/ts(x?)$/, "js")));
  if (foreign === undefined) return weaver;
  const problem = `aspects: ${quote(displayPath(foreign))} is built by another project.`;
  throw new Mistake(options.place, `${problem} Name its package, or a file of this project that imports it.`);
}

export function sharesOptions(target: BuildTarget, targets: readonly BuildTarget[]): boolean {
  return targets.some((other) => other !== target && other.options?.place === target.options?.place);
}

export function refuseOtherTransformers(toolchain: Toolchain, { configFile, options }: BuildTarget): void {
  const [other] = readOtherTransformers(configFile, toolchain.readConfig);
  if (other === undefined) return;
  const fix = toolchain.runsTransformers
    ? "Use tspc, or remove it."
    : `TypeScript ${toolchain.version} runs no transformers, so remove it.`;
  const place = options?.place ?? displayPath(configFile);
  throw new Mistake(place, `build cannot run the transformer ${quote(other)}. ${fix}`);
}
