// Works out what a woven call is a call of, and which advice is due.
import { routesOf, type Sites } from "./link.js";
import { registry } from "./registry.js";
import { type Chain, chainOf, type Route } from "./route.js";
import { INDIRECT, KEYED, NEW } from "./site-table.js";
import { apply, list } from "./values.js";

/** A call on its way to the callee, with the advice that it has yet to pass. */
export interface Invocation {
  readonly route: Route;
  readonly target: unknown;
  readonly callee: unknown;
  readonly chain: Chain | null;
  readonly args: unknown[];
}

/** The one site of all `__around` calls that were written by hand. */
const handWritten: Sites = () => ({ v: 1, file: "", callees: [["", []]], calls: [[0, 0, 0, "", KEYED]] });

/** Returns nothing if the call can be made just as it was written. */
export function resolve(
  target: unknown,
  name: PropertyKey,
  args: unknown[],
  written: unknown,
  sites = handWritten,
  index = 0,
): Invocation | undefined {
  let route = routesOf(sites)[index] as Route;
  const { flags } = route;
  let callee = flags & NEW ? target : sites === handWritten ? (target as Record<PropertyKey, unknown>)[name] : written;
  if (typeof callee !== "function") throw notCallable(route.site.callee || String(name), flags);

  // `call` is its own `call`, in whichever realm it was made.
  if (flags & INDIRECT && typeof target === "function" && (callee === callee.call || callee === callee.apply)) {
    const rest = callee === callee.call ? args.slice(1) : (apply(list, undefined, args[1] ?? []) as unknown[]);
    [callee, target, args] = [target, args[0], rest];
  } else if (route.byKey) {
    const keyed = route.byKey(name);
    if (!keyed) return undefined;
    route = keyed;
  }

  const chain = chainOf(route);
  if (!chain && callee === written) return undefined;
  return { route, target, callee: (chain && registry.originals?.get(callee as object)) ?? callee, chain, args };
}

export function notCallable(callee: string, flags: number): TypeError {
  return new TypeError(`${callee} is not a ${flags & NEW ? "constructor" : "function"}`);
}
