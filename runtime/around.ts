import { link, type Sites } from "./link.js";
import { registry } from "./registry.js";
import { chainOf, type Route } from "./route.js";
import { runChain } from "./run-chain.js";
import { INDIRECT, KEYED, NEW } from "./site-table.js";
import { apply, construct, list } from "./values.js";

/** The one site of all `__around` calls that were written by hand. */
const handWritten: Sites = () => ({ v: 1, file: "", callees: [["", []]], calls: [[0, 0, 0, "", KEYED]] });

/**
 * What a woven call becomes: it runs the advice that applies, and the callee. The transformer writes these calls and
 * supplies the arguments after `args`. Written by hand, `__around(jar, "fill", [1])` advises `jar.fill(1)`.
 */
export function __around(target: unknown, name: PropertyKey, args: unknown[], ...woven: unknown[]): unknown;
export function __around(
  target: unknown,
  name: PropertyKey,
  args: unknown[],
  callee?: unknown,
  sites: unknown = handWritten,
  index: unknown = 0,
): unknown {
  if (sites === handWritten) callee = (target as Record<PropertyKey, unknown>)[name];
  let route: Route | undefined = (sites as Sites).routes?.[index as number] ?? link(sites as Sites, index as number);

  const { flags } = route;
  if (typeof callee !== "function") throw notCallable(route.site.callee || name, flags);
  // `call` is its own `call`, in whichever realm it was made.
  if (flags & INDIRECT && typeof target === "function" && (callee === callee.call || callee === callee.apply)) {
    const rest = callee === callee.call ? args.slice(1) : (apply(list, undefined, args[1] ?? []) as unknown[]);
    [callee, target, args] = [target, args[0], rest];
  } else if (flags & (KEYED | INDIRECT)) {
    route = route.byKey?.(name);
  }

  const chain = route && chainOf(route);
  if (!chain) return flags & NEW ? construct(callee, args) : apply(callee, target, args);
  return runChain(chain, route as Route, target, args, registry.originals?.get(callee as object) ?? callee);
}

// Emitted code calls these three, so they stay.

/** Each woven file calls this as it loads. */
__around.woven = (): void => {
  registry.woven = true;
};

/** The tag that turns a tagged template into an argument list. */
__around.template = list;

/** Makes a call that is not advised, but whose optional chain had to be taken apart for one that is. */
__around.plain = (target: unknown, name: string, args: unknown[], callee: unknown): unknown => {
  if (typeof callee !== "function") throw notCallable(name, 0);
  return apply(callee, target, args);
};

function notCallable(callee: PropertyKey, flags: number): TypeError {
  return new TypeError(`${String(callee)} is not a ${flags & NEW ? "constructor" : "function"}`);
}
