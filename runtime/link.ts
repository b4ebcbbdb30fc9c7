// Turns the rows of a woven file's table into routes.
import { createRoute, type Place, type Route } from "./route.js";
import { spellMember } from "./selector.js";
import type { CalleeRow, CallRow, SiteTable } from "./site-table.js";
import type { MemberName } from "./types.js";
import { isObject } from "./values.js";

/** The function that returns a file's table. It is hoisted, so it exists before the file's body has run. */
export interface Sites {
  (): SiteTable;
  table?: SiteTable;
  routes?: (Route | undefined)[];
}

/** Keys can come from input, so a site remembers only so many before it starts afresh. */
const MOST_KEYS = 1000;

/** Builds the route of a site on its first call. */
export function link(sites: Sites, index: number): Route {
  const { file, callees, calls } = (sites.table ??= sites());
  const [calleeIndex, line, column, text, flags = 0, keys] = calls[index] as CallRow;
  const place: Place = { callee: text, file, line, column };
  const routeTo = (row: CalleeRow | undefined): Route | undefined => row && createRoute(row[0], row, place, flags);

  const route = routeTo(callees[calleeIndex]) as Route;
  const [, ...owners] = route.callee;
  let routes: Map<MemberName, Route | undefined> | undefined;
  route.byKey = (key) => {
    // An object's `toString` has run once already, when the member was read.
    const name = typeof key === "symbol" ? key : isObject(key) ? "[]" : String(key);
    if (!routes || (!keys && routes.size > MOST_KEYS))
      routes = new Map(keys?.map(([known, row]) => [known, routeTo(callees[row])]));
    if (!keys && !routes.has(name)) routes.set(name, createRoute(name, [spellMember(name), ...owners], place, flags));
    return routes.get(name);
  };
  return ((sites.routes ??= calls.map(() => undefined))[index] = route);
}
