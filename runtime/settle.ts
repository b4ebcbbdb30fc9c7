// When `after` runs. Observing a thenable can start a lazy query, drop a subclass or hide a rejection, so it is
// observed only if the caller is about to, or if it is a plain promise that another can stand in for.
import type { Layer } from "./layer.js";
import { AWAITED, RETURNED } from "./site-table.js";
import type { Call, Outcome } from "./types.js";
import { apply, host } from "./values.js";

/** Our timers put a method of this name on their state, to learn that a call has left the stack but not ended. */
export const SUSPEND = "ts-around.suspend";

/** Runs `after` for a result that may be a thenable, now or when it settles. Returns what the caller gets. */
export function settle(layer: Layer, call: Call, result: object, state: unknown, flags: number): unknown {
  if (!layer.after) return result;
  const awaited = flags & AWAITED;
  let promise: Promise<unknown> | undefined;
  let pending = false;
  try {
    // `await` takes a native promise as it is.
    if (awaited && !(flags & RETURNED) && result instanceof Promise && result.constructor === Promise) {
      return observe(layer, call, result, state);
    }
    if (awaited) promise = adopt(result);
    else if ("then" in result) {
      if (isPlainPromise(result)) promise = result;
      else pending = looksThenable(result);
    }
    if (promise) return observe(layer, call, promise, state);
  } catch (error) {
    // The `await` would have thrown the same. Nobody else looks at the result, so nobody else may see the error.
    if (awaited) {
      runAfter(layer, call, { ok: false, error }, state);
      throw error;
    }
  }
  runAfter(layer, call, pending ? { ok: true, value: result, pending } : { ok: true, value: result }, state);
  return result;
}

export function runAfter(layer: Layer, call: Call, outcome: Outcome, state: unknown): void {
  layer.busy = 1;
  try {
    layer.after?.(call, outcome, state);
  } catch (error) {
    throw outcome.ok ? error : suppress(error, outcome.error);
  } finally {
    layer.busy = 0;
  }
}

function observe(layer: Layer, call: Call, promise: Promise<unknown>, state: unknown): Promise<unknown> {
  (state as { [SUSPEND]?: () => void } | undefined)?.[SUSPEND]?.();
  // As `await` does, this passes over a `then` that the promise has of its own.
  return Promise.prototype.then.call(
    promise,
    (value: unknown) => {
      runAfter(layer, call, { ok: true, value }, state);
      return value;
    },
    (error: unknown) => {
      runAfter(layer, call, { ok: false, error }, state);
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

function suppress(error: unknown, suppressed: unknown): Error {
  return Object.assign(new (host.SuppressedError ?? Error)(), { name: "SuppressedError", error, suppressed });
}
