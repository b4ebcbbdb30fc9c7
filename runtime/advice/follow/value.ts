// What a call returned, or its promise gave: is it the end of the work, or where the work goes on?
import { getPrototypeOf, hasOwn, isObject } from "../../dispatch/built-ins.js";
import { isProxy, peek } from "../peek.js";
import { followIterable } from "./iterator.js";
import { followStream, isStream } from "./stream.js";
import type { Work } from "./work.js";

/** Returns whether the work goes on. A stream or an iterator stays with the call that first returned it. */
export function followValue(work: Work, value: unknown): boolean {
  if (!isObject(value) || work.all.has(value)) return false;
  if (isProxy(value)) {
    const goesOn = Symbol.asyncIterator in value;
    if (goesOn) work.giveUp(value);
    return goesOn;
  }
  if (isStream(value)) return followStream(work, value);
  if (work.watcher && isResponse(value) && value.body) followIterable(work, value.body);
  return followIterable(work, value);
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
