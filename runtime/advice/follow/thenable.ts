// A thenable is followed through the handlers that somebody else gives to its `then`. We never call it.
import { isObject } from "../../dispatch/built-ins.js";
import { isPromise } from "../peek.js";
import { isPlainPromiseOfAnyRealm } from "../settle.js";
import type { Outcome } from "../types.js";
import { intercept, type Method } from "./intercept.js";
import { followIterable } from "./iterator.js";
import { followValue } from "./value.js";
import type { Work } from "./work.js";

export function followThenable(work: Work, thenable: object): void {
  work.follow(thenable);
  // Own properties on a plain promise cost all promises their fast paths. Only a dropped one comes this far.
  const restore = isPlainPromiseOfAnyRealm(thenable) ? undefined : intercept(thenable, "then", onThen);
  // A real promise may be at work already, and `await` can pass over its `then`.
  const settlesOnce = isPromise(thenable);
  work.watcher?.setMeasured(restore !== undefined && !settlesOnce);
  work.restores.push(restore);
  // A paginator or a query can be awaited or iterated.
  followIterable(work, thenable);

  const handOver = (work.handOver = () => {
    work.release();
    work.watcher?.setMeasured(true);
    if (work.waits === 0) work.end({ ok: true, value: thenable });
  });

  function onThen(handlers: unknown[], proceed: (handlers: unknown[]) => unknown): unknown {
    if (work.awaitedLinks > 0) {
      handOver();
      return proceed(handlers);
    }
    if (settlesOnce) restore?.();
    return observeThen(work, handlers, proceed);
  }
}

function observeThen(work: Work, handlers: unknown[], proceed: (handlers: unknown[]) => unknown): unknown {
  const [onValue, onError, ...rest] = handlers;
  let stop: (() => void) | undefined = work.wait();
  // Without a promise to reject, an error that nobody asked for would be thrown into the library.
  let isChained = true;

  function settle(outcome: Outcome): void {
    if (!stop) return;
    stop();
    stop = undefined;
    if (outcome.ok && followValue(work, outcome.value)) work.start();
    else work.end(outcome);
  }

  const observe = (handler: unknown, ok: boolean): Method =>
    function (...args) {
      const [value] = args;
      settle(ok ? { ok, value } : { ok, error: value });
      if (typeof handler === "function") return Reflect.apply(handler, this, args) as unknown;
      if (!ok && isChained) throw value;
      return value;
    };

  try {
    const chained = work.run(() => proceed([observe(onValue, true), observe(onError, false), ...rest]));
    isChained = isObject(chained);
    return chained;
  } catch (error) {
    settle({ ok: false, error });
    throw error;
  }
}
