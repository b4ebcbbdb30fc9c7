// All that emitted code calls. It outlives a release, so an argument may be added but never changed.
import { get, holder, place, view } from "./access.js";
import * as builtIns from "./built-ins.js";
import { fileOf, type TableFunction } from "./file.js";
import { beginLoad, setUp } from "./loads.js";
import { loop } from "./loop.js";
import { noteSites, type Runner } from "./registry.js";
import { type AspectsModule, runnerKey, type TableSite } from "./table.js";

// To V8 these are constants, which imports are not.
const { apply, call, slice } = builtIns;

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
  pinned?: unknown,
): unknown {
  // Two calls, so that the first has a constant for its runner where V8 inlines this. And through `call`, or V8 would
  // inline one site's hooks into this function itself, and then find it too large to inline at any site.
  if (pinned !== undefined && typeof callee === "function")
    return call(pinned ?? apply, undefined, callee, target, args);
  return call(findRunner(target, name, callee, sites as TableFunction, index), undefined, callee, target, args);
}

function findRunner(target: unknown, name: PropertyKey, callee: unknown, sites: TableFunction, index: number): Runner {
  const file = fileOf(sites);
  if (typeof callee !== "function") {
    const { site } = file.sites[index] as TableSite;
    if (site.kind !== "new") throw new TypeError(`${site.callee} is not a function`);
    // A `new` passes no callee: its target is the class.
    if (typeof target !== "function") throw new TypeError(`${site.callee} is not a constructor`);
  }
  return file.lookUp(index, name);
}

Object.assign(__around, { woven, template, indirect, plain, setUp, holder, get, place, view, pass, loop });

/** Each woven file calls this as it loads. In an import cycle, its sites may have been called before. */
function woven(sites: TableFunction, module?: AspectsModule): void {
  noteSites();
  fileOf(sites).pinIfIdle();
  if (module) beginLoad(sites, module);
}

/** As the tag of a template, gives the arguments that its own tag would get. */
function template(...args: unknown[]): unknown[] {
  return args;
}

/** Makes `f.call(…)` or `f.apply(…)` as a call of `f`. */
function indirect(
  target: unknown,
  name: string,
  args: unknown[],
  callee: unknown,
  sites: object,
  index: number,
  pinned?: unknown,
): unknown {
  // `call` is its own `call`, in whichever realm it was made.
  if (typeof callee === "function" && (callee === callee.call || callee === callee.apply)) {
    const rest = callee === callee.call ? slice(args, 1) : (apply(template, undefined, args[1] ?? []) as unknown[]);
    return __around(args[0], name, rest, target, sites, index, pinned);
  }
  return __around(target, name, args, callee, sites, index, pinned);
}

/** Stands for a function that is handed to a built-in which only calls it. */
function pass(callee: unknown, sites: Record<string, unknown>, index: number): unknown {
  if (typeof callee !== "function") return callee;
  const key = runnerKey(index);
  return function (this: unknown, ...args: unknown[]): unknown {
    return __around(this, "", args, callee, sites, index, sites[key]);
  };
}

/** Makes a call that is not advised, but whose optional chain had to be taken apart for one that is. */
function plain(target: unknown, name: string, args: unknown[], callee: unknown): unknown {
  if (typeof callee !== "function") throw new TypeError(`${name} is not a function`);
  return apply(callee, target, args);
}
