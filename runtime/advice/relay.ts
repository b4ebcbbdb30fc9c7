// An async function that returns a thenable hands it the functions that settle its own promise. A promise in between
// would cost the program a tick, so this passes those functions on, and sees them being called.
import { apply, isObject, PlainPromise } from "../dispatch/built-ins.js";
import type { Outcome } from "./types.js";
import type { Watcher } from "./watcher.js";

type Handler = ((value: unknown) => unknown) | undefined;

// Both only call `then`. An `around` further out may use them on what `proceed` gives.
const METHODS = {
  catch: Reflect.get(PlainPromise.prototype, "catch"),
  finally: Reflect.get(PlainPromise.prototype, "finally"),
};

/** Returns what stands in for a thenable, and `undefined` for any other value. `then` is read once. */
export function relay(thenable: unknown, watcher: Watcher, onSettled: (outcome: Outcome) => void): object | undefined {
  const then = isObject(thenable) ? (thenable as { then?: unknown }).then : undefined;
  if (typeof then !== "function") return undefined;
  let isOver = false;

  function onValue(value: unknown, resolve: Handler, reject: Handler): unknown {
    if (!isOver) {
      try {
        // A lazy query often resolves with the promise of its real work.
        const inner = relay(value, watcher, onSettled);
        isOver = true;
        if (inner) value = inner;
        else onSettled({ ok: true, value });
      } catch (error) {
        return onError(error, reject);
      }
    }
    return resolve ? resolve(value) : value;
  }

  function onError(error: unknown, reject: Handler): unknown {
    if (!isOver) onSettled({ ok: false, error });
    isOver = true;
    if (!reject) throw error;
    return reject(error);
  }

  return {
    ...METHODS,
    then(resolve: Handler, reject: Handler): unknown {
      const handlers = [
        (value: unknown) => onValue(value, resolve, reject),
        (error: unknown) => onError(error, reject),
      ];
      try {
        return watcher.run((): unknown => apply(then, thenable, handlers));
      } catch (error) {
        return onError(error, undefined);
      }
    },
  };
}
