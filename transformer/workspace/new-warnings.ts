// A dev server has no end of the build to give a project's warnings at.
import type { Weaver } from "../weave/weaver.js";
import type { Session } from "./session.js";

/** Returns a function, cheap to call after each file, that gives the warnings that have come since its last call. */
export function followProjectWarnings(session: Session): () => string[] {
  const seen = new WeakSet<Weaver>();
  const selectorsOf = new Map<string, string>();
  let current: readonly string[] = [];

  // A selector that matches nothing has every file planned, which is too slow for each edit.
  function hasNewSelectors(weaver: Weaver): boolean {
    if (seen.has(weaver)) return false;
    seen.add(weaver);
    const before = selectorsOf.get(weaver.project.configFile);
    const now = JSON.stringify([weaver.options, weaver.advice.written().map(({ selector }) => selector)]);
    selectorsOf.set(weaver.project.configFile, now);
    return now !== before;
  }

  return () => {
    if (session.workspace.weavers.filter(hasNewSelectors).length === 0) return [];
    const before = current;
    current = session.projectWarnings();
    return current.filter((warning) => !before.includes(warning));
  };
}
