// An Observable does its work for each subscriber, so it is followed from each `subscribe` to its end.
import { apply, create, defineProperty, isObject, slice } from "../../dispatch/built-ins.js";
import { has, hasMethod } from "../peek.js";
import { rethrow } from "../rethrow.js";
import type { Outcome } from "../types.js";
import { intercept, type Method, restoreAll } from "./intercept.js";
import type { Work } from "./work.js";

type End = (outcome?: Outcome) => void;

/** A Subject has `next`. It only passes on what others give it. */
export function isObservable(value: object): boolean {
  const key = (Symbol as { observable?: symbol }).observable ?? "@@observable";
  return hasMethod(value, "subscribe") && (has(value, key) || has(value, "@@observable")) && !has(value, "next");
}

export function followObservable(work: Work, observable: object): void {
  const restore = intercept(observable, "subscribe", (args, proceed) => {
    const end = beginSubscription(work, observable);
    try {
      const subscription = work.run(() => proceed(watchObserver(args, end)));
      if (isObject(subscription) && subscription !== args[0]) endAt(subscription, end, "unsubscribe");
      return subscription;
    } catch (error) {
      end({ ok: false, error });
      return rethrow(error);
    }
  });
  if (!restore) return work.giveUp(observable);
  // A subscription can be open all day, as a stream can.
  work.isUntouched = () => false;
  work.isPassedOn = true;
  work.follow(observable);
  work.onRelease(restore);
}

/** Returns what ends it. Only the first time counts. */
function beginSubscription(work: Work, value: object): End {
  let stop: (() => void) | undefined = work.wait();
  return (outcome = { ok: true, value }) => {
    const stopNow = stop;
    stop = undefined;
    stopNow?.();
    if (stopNow) work.end(outcome);
  };
}

function watchObserver(args: unknown[], end: End): unknown[] {
  const observer = args[0];
  // An operator's subscriber must stay the same object, or its source would not hear that it has had enough.
  if (typeof observer === "object" && observer !== null && hasMethod(observer, "unsubscribe")) {
    endAt(observer, end, "error", "complete", "unsubscribe");
    return args;
  }

  const given = slice(args);
  const isObserver = typeof observer === "object" && observer !== null;
  const handlers = (isObserver ? observer : { error: args[1], complete: args[2] }) as Record<string, unknown>;
  const callOn = (key: string, values: unknown[]): unknown =>
    typeof handlers[key] === "function" ? apply(handlers[key], isObserver ? observer : undefined, values) : undefined;
  const error: Method = (...values) => {
    end({ ok: false, error: values[0] });
    // To throw is how a handler says that the error is unhandled.
    if (typeof handlers.error !== "function") throw values[0];
    return callOn("error", values);
  };
  const complete: Method = (...values) => (end(), callOn("complete", values));
  if (!isObserver) return ((given[1] = error), (given[2] = complete), given);

  const standIn = (given[0] = create(observer) as object);
  defineProperty(standIn, "next", { value: (...values: unknown[]) => callOn("next", values) });
  defineProperty(standIn, "error", { value: error });
  defineProperty(standIn, "complete", { value: complete });
  return given;
}

/** Ends the subscription when one of these methods of the object is called. */
function endAt(object: object, end: End, ...keys: string[]): void {
  let restore = restoreAll();
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    const restoreKey = intercept(object, key, (args, proceed) => {
      restore();
      end(key === "error" ? { ok: false, error: args[0] } : undefined);
      return proceed(args);
    });
    restore = restoreAll(restore, restoreKey);
  }
}
