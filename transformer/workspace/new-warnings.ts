// A dev server has no end of the build to give a project's warnings at.
import { memoizeWeakly } from "../shared/memoize.js";
import type { Weaver } from "../weave/weaver.js";
import type { Session } from "./session.js";

/** A project's options and the selectors of its advice, as one text. */
export type ProjectSelectors = readonly [configFile: string, selectors: string];

export const selectorsOf = memoizeWeakly((weaver: Weaver): ProjectSelectors => [
  weaver.project.configFile,
  JSON.stringify([weaver.options, weaver.advice.written().map(({ selector }) => selector)]),
]);

/** Returns a function, cheap to call after each file, that gives the warnings that have come since its last call. */
export function followProjectWarnings(session: Session): () => string[] {
  const newWarnings = followWarnings(() => session.projectWarnings());
  return () => newWarnings(session.workspace.weavers.map(selectorsOf));
}

/** A selector that matches nothing has every file planned, which is too slow for each edit. So only new ones count. */
export function followWarnings(list: () => readonly string[]): (projects: readonly ProjectSelectors[]) => string[] {
  const known = new Map<string, string>();
  let current: readonly string[] = [];

  return (projects) => {
    if (projects.every(([configFile, selectors]) => known.get(configFile) === selectors)) return [];
    for (const [configFile, selectors] of projects) known.set(configFile, selectors);
    const before = current;
    current = list();
    return current.filter((warning) => !before.includes(warning));
  };
}
