// When `after` runs. Observing a thenable can start a lazy query, drop a subclass or hide a rejection, so it is
// observed only if the caller is about to, or if it is a plain promise that another can stand in for.
import { apply } from "../dispatch/built-ins.js";
import type { ResultUse } from "../dispatch/site.js";
import type { Call, Outcome } from "./types.js";

/** Our timers put a method of this name on their state, to learn that a call has left the stack but not ended. */
export const SUSPEND = "ts-around.suspend";

type RunAfter = (call: Call, outcome: Outcome, state: unknown) => void;

/** Runs `after` for a result that may be a thenable, now or when it settles. Returns what the caller gets. */
export function settle(runAfter: RunAfter, call: Call, result: object, state: unknown, use: ResultUse): unknown {
  const isAwaited = use === "awaited" || use === "returned";
  let promise: Promise<unknown> | undefined;
  let pending = false;
  try {
    // `await` takes a native promise as it is.
    if (use === "awaited" && result instanceof Promise && result.constructor === Promise) promise = result;
    else if (isAwaited) promise = adopt(result);
    else if ("then" in result) {
      if (isPlainPromise(result)) promise = result;
      else pending = looksThenable(result);
    }
    if (promise) return observe(runAfter, call, promise, state);
  } catch (error) {
    // The `await` would have thrown the same. Nobody else looks at the result, so nobody else may see the error.
    if (isAwaited) {
      runAfter(call, { ok: false, error }, state);
      throw error;
    }
  }
  runAfter(call, pending ? { ok: true, value: result, pending } : { ok: true, value: result }, state);
  return result;
}

function observe(runAfter: RunAfter, call: Call, promise: Promise<unknown>, state: unknown): Promise<unknown> {
  (state as { [SUSPEND]?: () => void } | undefined)?.[SUSPEND]?.();
  // As `await` does, this passes over a `then` that the promise has of its own.
  return Promise.prototype.then.call(
    promise,
    (value: unknown) => {
      runAfter(call, { ok: true, value }, state);
      return value;
    },
    (error: unknown) => {
      runAfter(call, { ok: false, error }, state);
      throw error;
    },
  );
}

/** The promise that `await` would make of a thenable: `then` is read once, and called once. */
function adopt(result: object): Promise<unknown> | undefined {
  const { then } = result as { then?: unknown };
  if (typeof then !== "function") return undefined;
  return Promise.resolve({ then: (...handlers: unknown[]) => apply(then, result, handlers) });
}

// A chained promise would not be frozen, nor have the properties.
// Symbols do not count: Node's async hooks put their own on every promise.
function isPlainPromise(value: object): value is Promise<unknown> {
  return (
    Object.getPrototypeOf(value) === Promise.prototype &&
    Object.isExtensible(value) &&
    Object.getOwnPropertyNames(value).length === 0
  );
}

// A lazy query can start on the mere reading of `then`, so only an own data property is looked at.
function looksThenable(value: object): boolean {
  const then = Object.getOwnPropertyDescriptor(value, "then");
  return !(then && "value" in then) || typeof then.value === "function";
}
