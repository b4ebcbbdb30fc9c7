import { routesOf, type Sites } from "./link.js";
import { addFile } from "./quiet.js";
import { type Route, runnerOf } from "./route.js";
import type { Runner } from "./runner.js";
import { NEW } from "./site-table.js";
import { list } from "./values.js";

// V8 inlines through a constant of this file, and not through an import.
const { apply } = Reflect;

/**
 * What a woven call becomes: it runs the advice that applies, and the callee. Only the transformer writes these calls,
 * as `sites` is the table that it puts in each woven file. To advise an object without a build step, use `attach`.
 */
export function __around(
  target: unknown,
  name: PropertyKey,
  args: unknown[],
  callee: unknown,
  sites: object,
  index: number,
): unknown {
  // Kept short, so that engines inline it at every site.
  if (typeof callee === "function" && (sites as Sites).quiet) return apply(callee, target, args);
  return findRunner(target, name, callee, sites as Sites, index)(callee, target, args);
}

function findRunner(target: unknown, name: PropertyKey, callee: unknown, sites: Sites, index: number): Runner {
  const route = routesOf(sites)[index] as Route;
  if (typeof callee !== "function") checkNew(route, target);
  return route.byKey?.(name) ?? runnerOf(route);
}

// A `new` passes no function: its target is the class.
function checkNew({ flags, site }: Route, target: unknown): void {
  if (!(flags & NEW && typeof target === "function")) throw notCallable(site.callee, flags & NEW);
}

// Emitted code calls these, so they stay. `template` is the tag that turns a tagged template into an argument list.
Object.assign(__around, { woven: addFile, template: list, indirect, plain });

/** Makes `f.call(…)` or `f.apply(…)` as a call of `f`. */
function indirect(target: unknown, name: string, args: unknown[], callee: unknown, ...site: [Sites, number]): unknown {
  // `call` is its own `call`, in whichever realm it was made.
  if (typeof callee === "function" && (callee === callee.call || callee === callee.apply)) {
    const rest = callee === callee.call ? args.slice(1) : apply(list, undefined, (args[1] ?? []) as unknown[]);
    return __around(args[0], name, rest, target, ...site);
  }
  return __around(target, name, args, callee, ...site);
}

/** Makes a call that is not advised, but whose optional chain had to be taken apart for one that is. */
function plain(target: unknown, name: string, args: unknown[], callee: unknown): unknown {
  if (typeof callee !== "function") throw notCallable(name, 0);
  return apply(callee, target, args);
}

function notCallable(callee: string, isNew: number): TypeError {
  return new TypeError(`${callee} is not a ${isNew ? "constructor" : "function"}`);
}
