// When `after` runs. Observing a thenable can start a lazy query, drop a subclass or hide a rejection, so it is
// observed only if the caller is about to, or if it is a plain promise that another can stand in for.
import {
  apply,
  getOwnPropertyDescriptor,
  getOwnPropertyNames,
  getPrototypeOf,
  isExtensible,
  PlainPromise,
  resolve,
  whenSettled,
} from "../dispatch/built-ins.js";
import type { ResultUse } from "../dispatch/site.js";
import { isOwnRealmPromise, isPromise } from "./peek.js";
import { relay } from "./relay.js";
import type { Call, Outcome } from "./types.js";
import { SUSPEND, type Watcher, watcherOf } from "./watcher.js";

export type RunAfter = (call: Call, outcome: Outcome, state: unknown) => void;

/** Runs `after` for a result that may be a thenable, now or when it settles. Returns what the caller gets. */
export function settle(runAfter: RunAfter, call: Call, result: object, state: unknown, use: ResultUse): unknown {
  let promise: Promise<unknown> | undefined;
  let pending = false;
  try {
    // `await` takes a native promise as it is.
    if (use === "awaited" && isOwnRealmPromise(result) && result.constructor === PlainPromise) promise = result;
    // The async function calls the `then` of the promise that stands in for this one, which is the same function.
    else if (use === "returned" && isPlainPromise(result)) promise = result;
    else if (use === "returned" && watcherOf(state)?.watch) {
      const standIn = relayResult(runAfter, call, result, state);
      if (standIn) return standIn;
    } else if (isAwaited(use)) promise = adopt(result, watcherOf(state));
    else if ("then" in result) {
      const watcher = watcherOf(state);
      // An aspect gives up its figure before it reports a dropped rejection that the library may have handled.
      const givesUp = use === "read" || (use === "dropped" && watcher !== undefined && !watcher.watch);
      if (!givesUp && isPlainPromise(result)) promise = result;
      else pending = looksThenable(result);
    }
    if (promise) return observe(runAfter, call, promise, state);
  } catch (error) {
    // The `await` would have thrown the same. Nobody else looks at the result, so nobody else may see the error.
    if (isAwaited(use)) {
      runAfter(call, { ok: false, error }, state);
      throw error;
    }
  }
  runAfter(call, pending ? { ok: true, value: result, pending } : { ok: true, value: result }, state);
  return result;
}

export function isAwaited(use: ResultUse): boolean {
  return use === "awaited" || use === "returned";
}

/** Returns the promise that stands in for this one, and rejects as it does, unless it can be watched from the side. */
export function observe<Subject>(
  onSettled: (subject: Subject, outcome: Outcome, state: unknown) => void,
  subject: Subject,
  promise: Promise<unknown>,
  state?: unknown,
): Promise<unknown> {
  suspend(state);
  const watch = watcherOf(state)?.watch;
  if (watch) {
    watch(promise, (outcome) => onSettled(subject, outcome, state));
    return promise;
  }
  return whenSettled(
    promise,
    (value: unknown) => {
      onSettled(subject, { ok: true, value }, state);
      return value;
    },
    (error: unknown) => {
      onSettled(subject, { ok: false, error }, state);
      throw error;
    },
  );
}

// Apart from `settle`, where a closure would cost every call a context.
function relayResult(runAfter: RunAfter, call: Call, result: object, state: unknown): object | undefined {
  const standIn = relay(result, watcherOf(state) as Watcher, (outcome) => runAfter(call, outcome, state));
  if (standIn) suspend(state);
  return standIn;
}

function suspend(state: unknown): void {
  (state as { [SUSPEND]?: () => void } | undefined)?.[SUSPEND]?.();
}

/** The promise that `await` would make of a thenable: `then` is read once, and called once. */
function adopt(result: object, watcher: Watcher | undefined): Promise<unknown> | undefined {
  const { then } = result as { then?: unknown };
  if (typeof then !== "function") return undefined;
  return resolve({
    then(...handlers: unknown[]) {
      const start = (): unknown => apply(then, result, handlers);
      return watcher ? watcher.run(start) : start();
    },
  });
}

function isPlainPromise(value: object): value is Promise<unknown> {
  return isOwnRealmPromise(value) && getPrototypeOf(value) === PlainPromise.prototype && isBare(value);
}

/** Jest runs each test file in a realm of its own, and Node's promises come from another. */
export function isPlainPromiseOfAnyRealm(value: unknown): value is Promise<unknown> {
  if (!isPromise(value)) return false;
  // A subclass puts one more prototype between its instances and `Object.prototype`.
  const root = getPrototypeOf(getPrototypeOf(value) ?? value);
  return root !== null && getPrototypeOf(root) === null && isBare(value);
}

/**
 * A chained promise would not be frozen, nor have the properties.
 * Symbols do not count: Node's async hooks put their own on every promise.
 */
function isBare(promise: object): boolean {
  return isExtensible(promise) && getOwnPropertyNames(promise).length === 0;
}

// A lazy query can start on the mere reading of `then`, so only an own data property is looked at.
function looksThenable(value: object): boolean {
  const own = getOwnPropertyDescriptor(value, "then");
  return !(own && "value" in own) || typeof own.value === "function";
}
