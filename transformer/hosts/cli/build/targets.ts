// Which projects a command works on, and in what order.
import { inBuildOrder, referencesOf } from "../../../compiler/references.js";
import { readSolution } from "../../../compiler/solution.js";
import type { CheckedOptions } from "../../../options/options.js";
import { combineOptions, findEntry, missingEntry } from "../../../options/tsconfig.js";
import { memoize } from "../../../shared/memoize.js";
import { Mistake } from "../../../shared/mistake.js";
import { displayPath, isFile } from "../../../shared/paths.js";
import type { ParsedConfig, Toolchain } from "./toolchain.js";

export interface BuildTarget {
  readonly configFile: string;
  readonly config: ParsedConfig;
  /** None if the project does not use the plugin. */
  readonly options: CheckedOptions | undefined;
  /** The tsconfigs that it refers to, however indirectly. */
  readonly upstream: readonly string[];
}

export const ONLY_REFERENCES =
  "this tsconfig has only references, so nothing is written. Run `ts-around build -b` to build them.";

/** The roots and all that they refer to, each after its references. */
export function readSolutionTargets({ readConfig, ...toolchain }: Toolchain, roots: readonly string[]): BuildTarget[] {
  const parseConfig = memoize(toolchain.parseConfig);
  const order = inBuildOrder(roots, parseConfig);
  const projects = roots.flatMap((root) => readSolution({ readConfig, parseConfig }, root));
  const upstreamOf = memoize((configFile: string): string[] => {
    const direct = referencesOf(parseConfig(configFile));
    return [...new Set([...direct, ...direct.flatMap(upstreamOf)])];
  });

  return order.flatMap((configFile) => {
    const config = parseConfig(configFile);
    if (isHub(config)) return [];
    const options = projects.find((it) => it.configFile === configFile && it.options)?.options;
    return { configFile, config, options, upstream: upstreamOf(configFile) };
  });
}

/** One project, without its references. */
export function readTarget({ readConfig, parseConfig }: Toolchain, configFile: string): BuildTarget {
  if (!isFile(configFile)) throw new Mistake(displayPath(configFile), "this tsconfig is gone.");
  const config = parseConfig(configFile);
  const entry = findEntry(configFile, readConfig);
  if (!entry) throw isHub(config) ? new Mistake(displayPath(configFile), ONLY_REFERENCES) : missingEntry(configFile);
  return { configFile, config, options: combineOptions(configFile, entry), upstream: referencesOf(config) };
}

/** One whose tsconfig is broken counts as a project, so that its errors are shown. */
export function isHub({ fileNames, projectReferences = [], errors }: ParsedConfig): boolean {
  return fileNames.length === 0 && projectReferences.length > 0 && errors.length === 0;
}
