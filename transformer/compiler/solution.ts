// A tsconfig with all the projects that it refers to. In Vite's templates, tsconfig.json holds nothing but references.
import type { CheckedOptions } from "../options/options.js";
import { combineOptions, findEntry, missingEntry, withoutUndefined } from "../options/tsconfig.js";
import { lazy } from "../shared/memoize.js";
import { referencedProjects } from "./references.js";
import type { CompilerService } from "./service.js";

export interface SolutionProject {
  readonly configFile: string;
  /** What its `files` and `include` name. Its program also has whatever these import. */
  readonly rootFiles: () => ReadonlySet<string>;
  /** None if the project does not use the plugin. */
  readonly options: CheckedOptions | undefined;
}

type ConfigReader = Pick<CompilerService, "readConfig" | "parseConfig">;

/** As `listProjects`, for a host that has nothing to do unless one of them uses the plugin. */
export function readSolution(compiler: ConfigReader, rootConfig: string): SolutionProject[] {
  const solution = listProjects(compiler, rootConfig);
  if (solution.every(({ options }) => !options)) throw missingEntry(rootConfig);
  return solution;
}

/**
 * The projects that have files, nearest first. `given` are the options of a host whose own set-up asks for weaving, so
 * that no tsconfig needs an entry.
 */
export function listProjects(compiler: ConfigReader, rootConfig: string, given?: object): SolutionProject[] {
  const root = compiler.parseConfig(rootConfig);
  const projects = new Map([[rootConfig, root], ...referencedProjects(root, compiler.parseConfig)]);

  // A tsconfig without files has options only for the sake of its references.
  const isHub = root.fileNames.length === 0 && projects.size > 1;
  if (isHub) projects.delete(rootConfig);
  const rootEntry = findEntry(rootConfig, compiler.readConfig);
  const hasGiven = Object.keys(withoutUndefined(given ?? {})).length > 0;
  const isImplied =
    given !== undefined &&
    !hasGiven &&
    ![rootConfig, ...projects.keys()].some((it) => findEntry(it, compiler.readConfig));

  return Array.from(projects, ([configFile, { fileNames }]): SolutionProject => {
    const followsRoot = isHub || configFile === rootConfig;
    const entry = findEntry(configFile, compiler.readConfig) ?? (followsRoot ? rootEntry : undefined);
    const isWoven = entry !== undefined || (followsRoot && hasGiven) || isImplied;
    const options = isWoven
      ? { ...combineOptions(isImplied ? rootConfig : configFile, entry, given), isImplied }
      : undefined;
    return { configFile, rootFiles: lazy(() => new Set(fileNames)), options };
  });
}

/** What matches nothing in one project. `place` is where the selector, or the project's options, are written. */
interface Report<Unmatched> {
  readonly place: string;
  readonly unmatched: readonly Unmatched[];
}

/** Where projects share their options, a selector is unmatched only if it is so in all of them. Each is named once. */
export function unmatchedInAll<Unmatched extends { readonly place: string }>(
  reports: readonly Report<Unmatched>[],
  textOf: (unmatched: Unmatched) => string,
): Unmatched[] {
  const all = reports.flatMap(({ unmatched }) => unmatched);
  return all.filter((one, index) => {
    const isSame = (other: Unmatched): boolean => one.place === other.place && textOf(one) === textOf(other);
    const sharers = reports.filter(({ place }) => place === one.place);
    return all.findIndex(isSame) === index && sharers.every(({ unmatched }) => unmatched.some(isSame));
  });
}
