import { type Registration, registry } from "../dispatch/registry.js";
import { spelledSafely } from "../dispatch/table.js";
import { AsyncHooks } from "./async-hook.js";
import { badArgument } from "./bad-argument.js";
import { reportOnce } from "./contain.js";
import type { Filter } from "./filters.js";
import { wrapInFollowingHooks } from "./follow/following.js";
import { type Hooks, wrapInHooks } from "./hooks.js";
import { keepInOrder } from "./order.js";
import type { Advice } from "./types.js";

const HOOK_NAMES = ["before", "around", "after", "afterCompletion"] as const;

const UNAWAITED =
  "the promise of a before() or after() was rejected. Only around() can wait and then stop a call, so use that. " +
  "The call went on";

/** Reads the advice's hooks, once, and makes what the registry keeps of it. */
export function createRegistration(filter: Filter, advice: unknown): Registration {
  const given = HOOK_NAMES.map((name): unknown => (advice as Advice | undefined)?.[name]);
  if (!given.some(Boolean) || !given.every((hook) => hook === undefined || typeof hook === "function")) {
    throw badArgument("a function as before, around or after, or as afterCompletion", advice);
  }

  const { order = 0 } = advice as { order?: unknown };
  if (typeof order !== "number" || Number.isNaN(order)) throw badArgument("a number as order", order);
  if (order !== 0) keepInOrder();

  const asyncHooks = new AsyncHooks();
  const [before, around, after, afterCompletion] = given.map(
    (hook) => hook && asyncHooks.track(hook.bind(advice) as never),
  );
  const hooks: Hooks = { before, around, after, afterCompletion, busy: 0, onRejection: reportOnce(UNAWAITED) };
  const accepts = asyncHooks.skipTheirCalls(filter.accepts);
  const wrapInAdvice: Registration["wrap"] = afterCompletion
    ? wrapInFollowingHooks(hooks, accepts)
    : (next, facts) => wrapInHooks(next, facts, hooks, accepts);
  const wrap: Registration["wrap"] = (next, facts) => wrapInAdvice(next, spelledSafely(facts));
  const load = registry.loading;
  return { matches: keepTo(load?.scope, filter.matches), wrap, load, order };
}

/** The calls that `attach` catches are made in no known file, so they are seen all the same. */
function keepTo(scope: string | undefined, matches: Filter["matches"]): Filter["matches"] {
  if (scope === undefined) return matches;
  return (facts) => (facts.scope === scope || facts.site.file === "") && matches(facts);
}
