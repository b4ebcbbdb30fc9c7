// `jobs[id]()` has a name for each id, and ids can come from input without end.
import { ANY_KEY, type Site } from "../dispatch/site.js";

const MOST_NAMES = 1000;

/** Returns a function that gives the site whose name a call counts under. The first names keep theirs for good. */
export function createRowFinder(): (site: Site) => Site {
  const names = new Set<string>();
  return (site) => {
    const anyKey = (site as { [ANY_KEY]?: Site })[ANY_KEY];
    if (!anyKey || names.has(site.label)) return site;
    const isIndex = (site.kind === "get" || site.kind === "set") && Number.isInteger(Number(site.member));
    if (isIndex || names.size === MOST_NAMES) return anyKey;
    names.add(site.label);
    return site;
  };
}
