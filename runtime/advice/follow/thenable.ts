// A thenable is followed through the handlers that somebody else gives to its `then`. We never call it.
import { apply, isObject, PlainPromise, slice } from "../../dispatch/built-ins.js";
import { isPromise, peek } from "../peek.js";
import { rethrow } from "../rethrow.js";
import { isPlainPromiseOfAnyRealm, observe } from "../settle.js";
import type { Outcome } from "../types.js";
import { intercept, type Interceptor, type Method, type Restore, restoreAll } from "./intercept.js";
import { followIterable } from "./iterator.js";
import { noteOtherWays } from "./other-ways.js";
import { followValue } from "./value.js";
import type { Work } from "./work.js";

type Proceed = Parameters<Interceptor>[1];

export function followThenable(work: Work, thenable: object): void {
  work.follow(thenable);
  // A real promise may be at work already, and `await` can pass over its `then`.
  const settlesOnce = isPromise(thenable);

  const handOver = (work.handOver = () => {
    work.release();
    work.watcher?.setMeasured(true);
    if (work.waits === 0) work.end({ ok: true, value: thenable });
  });

  function watch(key: string, observeCall: typeof observeThen): Restore | undefined {
    return intercept(thenable, key, (handlers, proceed) => {
      if (work.awaitedLinks > 0) {
        handOver();
        return proceed(handlers);
      }
      try {
        return observeCall(work, handlers, proceed);
      } finally {
        if (settlesOnce) restore();
      }
    });
  }

  // Own properties on a plain promise cost all promises their fast paths. Only a dropped one comes this far.
  const restoreThen = isPlainPromiseOfAnyRealm(thenable) ? undefined : watch("then", observeThen);
  // A class that wraps a promise may hand `catch` straight to that, past its own `then`.
  const hasOwnCatch = restoreThen && peek(thenable, "catch") !== peek(PlainPromise.prototype, "catch");
  const restore = restoreAll(restoreThen, hasOwnCatch ? watch("catch", observeCatch) : undefined);
  work.watcher?.setMeasured(restoreThen !== undefined && !settlesOnce);
  work.onRelease(restore);
  // A paginator or a query can be awaited or iterated.
  if (!followIterable(work, thenable) && !settlesOnce) noteOtherWays(work, thenable);
}

/** Begins a wait, and returns what to tell how it ended. Only the first time counts. */
function waitForSettling(work: Work): (outcome: Outcome) => void {
  let stop: (() => void) | undefined = work.wait();
  return (outcome) => {
    if (!stop) return;
    stop();
    stop = undefined;
    if (outcome.ok && followValue(work, outcome.value)) work.start();
    else work.end(outcome);
  };
}

function observeThen(work: Work, handlers: unknown[], proceed: Proceed): unknown {
  const settle = waitForSettling(work);
  // Without a promise to reject, an error that nobody asked for would be thrown into the library.
  let isChained = true;

  const standInFor = (handler: unknown, ok: boolean): Method =>
    function (...args) {
      const value = args[0];
      settle(ok ? { ok, value } : { ok, error: value });
      if (typeof handler === "function") return apply(handler, this, args);
      if (!ok && isChained) throw value;
      return value;
    };

  const standIns = slice(handlers);
  standIns[0] = standInFor(handlers[0], true);
  standIns[1] = standInFor(handlers[1], false);
  try {
    const chained = work.run(() => proceed(standIns));
    isChained = isObject(chained);
    return chained;
  } catch (error) {
    settle({ ok: false, error });
    return rethrow(error);
  }
}

function observeCatch(work: Work, handlers: unknown[], proceed: Proceed): unknown {
  // With more, the first may be a class of errors.
  const onError = handlers[0];
  if (handlers.length !== 1 || typeof onError !== "function") return proceed(handlers);
  let settle: ((outcome: Outcome) => void) | undefined = undefined;
  const { waits } = work;
  const standIn: Method = function (...args) {
    settle?.({ ok: false, error: args[0] });
    return apply(onError, this, args);
  };

  const chained = proceed([standIn]);
  const wentThroughThen = work.waits > waits;
  if (wentThroughThen || !isPlainPromiseOfAnyRealm(chained)) return chained;
  settle = waitForSettling(work);
  return observe((tell, outcome) => tell(outcome), settle, chained);
}
