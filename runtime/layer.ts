import { badArgument } from "./bad-argument.js";
import { type HookContext, trackAsyncHooks } from "./hook-context.js";
import type { Route } from "./route.js";
import type { Advice } from "./types.js";
import { isObject } from "./values.js";

/** Which calls an advice is for. */
export interface Filter {
  /** Asked once for each site. */
  readonly matches: (route: Route) => boolean;
  /** Asked on each call, where the answer depends on the object. */
  readonly accepts?: (route: Route, target: unknown, callee: unknown) => boolean;
}

/** One registration of an advice. */
export interface Layer extends Filter, Advice {
  /** True while one of its hooks runs, so that the hook's own calls skip it. */
  busy: boolean;
  /** The same knowledge, for hooks that go on after an `await`. */
  readonly context: HookContext | undefined;
}

const HOOKS = ["before", "around", "after"] as const;

export function createLayer({ matches, accepts }: Filter, advice: unknown): Layer {
  const hooks = HOOKS.map((name) => {
    const hook: unknown = isObject(advice) ? Reflect.get(advice, name) : undefined;
    if (hook === undefined || typeof hook === "function") return hook?.bind(advice) as Advice[typeof name];
    throw badArgument(`a function as ${name}`, hook);
  });
  if (!hooks.some(Boolean)) throw badArgument("advice with before, around or after", advice);

  const [context, before, around, after] = trackAsyncHooks(hooks);
  return { matches, accepts, before, around, after, busy: false, context } as Layer;
}
