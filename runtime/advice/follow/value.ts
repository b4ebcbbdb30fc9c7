// What a call returned, or its promise gave: is it the end of the work, or where the work goes on?
import { getPrototypeOf, hasOwn, isObject } from "../../dispatch/built-ins.js";
import { has, isProxy, peek } from "../peek.js";
import { followIterable, mayBeIterated } from "./iterator.js";
import { followObservable, isObservable } from "./observable.js";
import { followStream, isStream } from "./stream.js";
import type { Work } from "./work.js";

/** Returns whether the work goes on. A stream or an iterator stays with the call that started it. */
export function followValue(work: Work, value: unknown, isHandedBack?: (value: object) => boolean): boolean {
  if (!isObject(value) || work.all.has(value)) return false;
  try {
    return followObject(work, value, isHandedBack);
  } catch {
    // A getter or a trap of the program's has thrown, at a question that only we have asked.
    return false;
  }
}

function followObject(work: Work, value: object, isHandedBack?: (value: object) => boolean): boolean {
  if (isProxy(value)) {
    const goesOn = has(value, Symbol.asyncIterator);
    if (goesOn) work.giveUp(value);
    return goesOn;
  }
  if (isStream(value)) return !isHandedBack?.(value) && followStream(work, value);
  if (isObservable(value)) {
    if (isHandedBack?.(value)) return false;
    followObservable(work, value);
    return true;
  }
  if (work.watcher && isResponse(value) && value.body) followIterable(work, value.body);
  return mayBeIterated(value) && !isHandedBack?.(value) && followIterable(work, value);
}

/**
 * A response is complete with its headers, and `text()` is a call of its own. But a loop over its body makes no call,
 * so aspects count that here. Servers have look-alikes that change when their body is read.
 */
function isResponse(value: object): value is { body: object | null } {
  return (
    "bodyUsed" in value &&
    peek(value, Symbol.toStringTag) === "Response" &&
    hasOwn(getPrototypeOf(value) as object, Symbol.toStringTag)
  );
}
