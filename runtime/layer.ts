import { type Hook, trackAsyncHook } from "./async-hook.js";
import { badArgument } from "./bad-argument.js";
import type { Route } from "./route.js";
import type { Advice } from "./types.js";

/** Which calls an advice is for. */
export interface Filter {
  /** Asked once for each site. */
  readonly matches: (route: Route) => boolean;
  /** Asked on each call, where the answer depends on more than the site. */
  accepts?: (route: Route, target: unknown, callee: unknown) => boolean;
}

/** One registration of an advice. */
export interface Layer extends Filter {
  before?: Advice["before"];
  around?: Advice["around"];
  after?: Advice["after"];
  /** 1 while one of its hooks runs, so that the hook's own calls skip it. V8 tests a number faster than a boolean. */
  busy: 0 | 1;
}

export function createLayer({ matches, accepts }: Filter, advice: unknown): Layer {
  const layer: Layer = { matches, accepts, busy: 0 };
  const hooks = ["before", "around", "after"].map((name) => (advice as Record<string, unknown> | undefined)?.[name]);
  if (!hooks.some(Boolean) || !hooks.every((hook) => hook === undefined || typeof hook === "function")) {
    throw badArgument("a function as before, around or after", advice);
  }
  [layer.before, layer.around, layer.after] = (hooks as (Hook | undefined)[]).map(
    (hook) => hook && trackAsyncHook(layer, hook.bind(advice)),
  );
  return layer;
}
