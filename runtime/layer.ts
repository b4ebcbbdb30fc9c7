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
export interface Layer extends Filter, Advice {
  /** 1 while one of its hooks runs, so that the hook's own calls skip it. V8 tests a number faster than a boolean. */
  busy: 0 | 1;
}

const HOOKS = ["before", "around", "after"] as const;

export function createLayer({ matches, accepts }: Filter, advice: unknown): Layer {
  const layer: Layer = { matches, accepts, busy: 0 };
  const hooks = HOOKS.map((name) => (advice as Partial<Advice> | undefined)?.[name] as unknown);
  if (!hooks.some(Boolean) || hooks.some((hook) => hook !== undefined && typeof hook !== "function")) {
    throw badArgument("a function as before, around or after", advice);
  }
  const [before, around, after] = hooks.map((hook) => hook && trackAsyncHook(layer, (hook as Hook).bind(advice)));
  return Object.assign(layer, { before, around, after });
}
