// A project's warnings wait for the end of the build: what matches nothing in it may match in another.
import { unmatchedInAll } from "../../../compiler/solution.js";
import { unique } from "../../../shared/groups.js";
import { memoize } from "../../../shared/memoize.js";
import type { Selection } from "../../../select/plan/selection.js";
import { formatWarning, type Warning, Weaver } from "../../../weave/weaver.js";
import type { BuildTarget } from "./targets.js";
import type { Toolchain } from "./toolchain.js";

/** Plain data, which a record keeps for as long as the project is up to date. */
export interface ProjectWarnings {
  readonly ofOptions: readonly Warning[];
  readonly ofFiles: readonly string[];
  /** Those that hold if the project is built alone. */
  readonly ofAdvice: readonly Warning[];
  /** Whether some advice matches no site of the project's own. */
  readonly asksPeers: boolean;
}

export function findWarnings(weaver: Weaver | undefined): ProjectWarnings {
  if (!weaver) return { ofOptions: [], ofFiles: [], ofAdvice: [], asksPeers: false };
  let asksPeers = false;
  const ofAdvice = weaver.adviceWarnings(() => {
    asksPeers = true;
    return [];
  });
  const ofFiles = weaver.project.ownFiles().flatMap((file) => weaver.fileWarnings(file));
  return { ofOptions: weaver.optionWarnings(), ofFiles, ofAdvice, asksPeers };
}

export function combineWarnings(toolchain: Toolchain, found: ReadonlyMap<BuildTarget, ProjectWarnings>): string[] {
  const woven = [...found].flatMap(([{ configFile, options }, warnings]) =>
    options?.enabled ? { configFile, options, ...warnings } : [],
  );
  type Woven = (typeof woven)[number];
  const weaverOf = memoize(({ configFile, options }: Woven) => new Weaver(toolchain.open(configFile).project, options));
  const peersOf = (one: Woven): Selection[] => woven.filter((it) => it !== one).map((it) => weaverOf(it).selection);

  const reports = woven.map(({ options: { place }, ofOptions }) => ({ place, unmatched: ofOptions }));
  const advice = woven.flatMap((one) =>
    one.asksPeers && woven.length > 1 ? weaverOf(one).adviceWarnings(() => peersOf(one)) : one.ofAdvice,
  );
  // Projects can share a file.
  return unique([
    ...[...unmatchedInAll(reports, ({ problem }) => problem), ...advice].map(formatWarning),
    ...woven.flatMap(({ ofFiles }) => ofFiles),
  ]);
}
