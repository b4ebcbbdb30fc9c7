// Turns the rows of a woven file's table into routes.
import { createRoute, type Route, runnerOf } from "./route.js";
import { spellMember } from "./selector.js";
import { type CalleeRow, KEYED, type SiteTable } from "./site-table.js";
import type { MemberName } from "./types.js";
import { apply, isObject } from "./values.js";

/** The function that returns a file's table. It is hoisted, so it exists before the file's body has run. */
export interface Sites {
  (): SiteTable;
  routes?: readonly Route[];
  readonly quiet?: true;
}

/** Keys can come from input, so a site remembers only so many before it starts afresh. */
const MOST_KEYS = 1000;

/** A program without advice never needs them, so they are built on demand. */
export function routesOf(sites: Sites): readonly Route[] {
  return (sites.routes ??= link(sites()));
}

function link({ file, callees, calls }: SiteTable): Route[] {
  const texts = callees.map(([member]) => member);
  return calls.map(([index, line, column, text, flags = 0, keys]) => {
    if (text) texts[index] = text;
    const callee = texts[index] as string;
    const routeTo = (row: CalleeRow, name: MemberName = row[0]): Route =>
      createRoute(name, row, { callee, file, line, column }, flags);
    const route = routeTo(callees[index] as CalleeRow);
    if (!(flags & KEYED)) return route;

    const [, ...owners] = route.callee;
    const routes = new Map<MemberName, Route>(keys?.map(([key, index]) => [key, routeTo(callees[index] as CalleeRow)]));
    route.byKey = (key) => {
      // An object's `toString` has run once already, when the member was read.
      const name = typeof key === "symbol" ? key : isObject(key) ? "[]" : String(key);
      if (!keys && !routes.has(name)) {
        if (routes.size > MOST_KEYS) routes.clear();
        routes.set(name, routeTo([spellMember(name), ...owners], name));
      }
      const keyed = routes.get(name);
      return keyed ? runnerOf(keyed) : apply;
    };
    return route;
  });
}
