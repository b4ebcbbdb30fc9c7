// An iterator is followed step by step, so that what its consumer does between steps is not taken for its work.
import { isObject, resolve } from "../../dispatch/built-ins.js";
import { has, hasMethod, peek } from "../peek.js";
import { rethrow } from "../rethrow.js";
import { isPlainPromiseOfAnyRealm, observe } from "../settle.js";
import type { Outcome } from "../types.js";
import { intercept, type Interceptor, type Restore, restoreAll } from "./intercept.js";
import { noteOtherWays } from "./other-ways.js";
import type { Work } from "./work.js";

/** Whether it has the shape at all. That is quicker to tell than all the rest. */
export function mayBeIterated(value: object): boolean {
  return has(value, Symbol.asyncIterator) || has(value, "next");
}

/** Returns whether the value is an async iterable or a generator. */
export function followIterable(work: Work, value: object): boolean {
  const isAsync = has(value, Symbol.asyncIterator);
  // A cursor's `next` gives a row, and the iterators of built-in collections are left alone. Neither has `return`.
  const isIterator = (isAsync || has(value, Symbol.iterator)) && hasMethod(value, "next") && hasMethod(value, "return");
  if (!isAsync && !isIterator) return false;

  const ending = { ok: true, value } as const;
  const onIterate: Interceptor = (args, proceed) => {
    const iterator = work.run(() => proceed(args));
    if (isObject(iterator) && !(isIterator && iterator === value)) followIterator(work, iterator, ending);
    return iterator;
  };
  // A generator is its own iterator.
  const makesIterators = isAsync && peek(value, Symbol.toStringTag) !== "AsyncGenerator";
  const restoreIterable = makesIterators ? intercept(value, Symbol.asyncIterator, onIterate) : undefined;
  const restoreIterator = isIterator ? followIterator(work, value, ending) : undefined;

  work.follow(value);
  work.onRelease(restoreAll(restoreIterable, restoreIterator));
  noteOtherWays(work, value);
  if ((makesIterators && !restoreIterable) || (isIterator && !restoreIterator)) work.watcher?.setMeasured(false);
  return true;
}

function followIterator(work: Work, iterator: object, ending: Outcome): Restore | undefined {
  // Steps that are asked for at once overlap, and make one wait.
  let steps = 0;
  let stop: () => void;
  let isOver = false;

  function stopStep(): void {
    if (--steps === 0) stop();
  }

  function endStep(isLeaving: boolean, outcome: Outcome): void {
    stopStep();
    endIfDone(isLeaving, outcome);
  }

  function endIfDone(isLeaving: boolean, outcome: Outcome): void {
    const isDone = !outcome.ok || isLeaving || (isObject(outcome.value) && peek(outcome.value, "done"));
    if (!isDone || isOver) return;
    isOver = true;
    restore();
    work.end(outcome.ok ? ending : outcome);
  }

  const step =
    (isLeaving: boolean): Interceptor =>
    (args, proceed) => {
      if (steps++ === 0) stop = work.wait();
      let result: unknown;
      try {
        result = work.run(() => proceed(args));
      } catch (error) {
        endStep(isLeaving, { ok: false, error });
        return rethrow(error);
      }
      if (isPlainPromiseOfAnyRealm(result)) {
        if (!work.watcher?.watch) return observe(endStep, isLeaving, result);
        work.watcher.watch(result, (outcome) => endIfDone(isLeaving, outcome), stopStep);
        return result;
      }
      if (isObject(result) && has(result, "then")) work.watcher?.setMeasured(false);
      endStep(isLeaving, { ok: true, value: result });
      return result;
    };

  const restoreNext = intercept(iterator, "next", step(false));
  const restore = restoreAll(
    restoreNext,
    intercept(iterator, "throw", step(false)),
    // A loop that is left early tells only an iterator that has `return`.
    intercept(iterator, "return", step(true), (value) => resolve({ done: true, value })),
  );

  work.follow(iterator);
  work.consumers = ["next", "throw", "return"];
  work.watcher?.setMeasured(restoreNext !== undefined);
  return restoreNext && restore;
}
