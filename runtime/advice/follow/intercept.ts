// The one change that following makes to a result: a hidden method of its own, which passes each call on.
import {
  apply,
  defineProperty,
  deleteProperty,
  forEach,
  getPrototypeOf,
  hasOwn,
  isObject,
  OwnWeakMap,
} from "../../dispatch/built-ins.js";
import { has, peek } from "../peek.js";

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Gets the call's arguments, and the function that makes the call. */
export type Interceptor = (args: unknown[], proceed: (args: unknown[]) => unknown) => unknown;

/** Takes a hidden method off again. Calling it twice does no harm. */
export type Restore = () => void;

interface Hidden extends Method {
  /** The inherited method that it lies over, also through those of other advice. */
  hides?: Method | undefined;
}

/** Methods that are no longer needed, but lie under that of another advice, and go when it does. */
const buried = new OwnWeakMap<object, Restore>();

/** Returns what restores the object, or nothing if it cannot be changed. `fallback` is for a method that it lacks. */
export function intercept(
  object: object,
  key: PropertyKey,
  interceptor: Interceptor,
  fallback?: Method,
): Restore | undefined {
  const original = (has(object, key) ? peek(object, key) : fallback) as Hidden | undefined;
  if (typeof original !== "function") return undefined;

  let isNeeded = true;
  // As a method, so that it has the name.
  const named: Record<PropertyKey, Method> = {
    [key](this: unknown, ...args: unknown[]): unknown {
      // A library may copy a result's own properties to another object, ours with them. That one has its own method.
      const isCopy = value.hides && this !== object && isObject(this) && hasOwn(this, key);
      const inherited = isCopy ? peek(getPrototypeOf(this) ?? {}, key) : undefined;
      if (inherited && inherited !== value.hides && inherited !== value) return apply(inherited, this, args);

      const proceed = (given: unknown[]): unknown => apply(original, this, given);
      return isNeeded ? interceptor(args, proceed) : proceed(args);
    },
  };
  const value = named[key] as Hidden;
  const wasOwn = hasOwn(object, key);
  value.hides = wasOwn ? original.hides : original;
  // An own method keeps its attributes.
  if (!defineProperty(object, key, wasOwn ? { value } : { value, writable: true, configurable: true })) return;

  return function restore() {
    isNeeded = false;
    if (peek(object, key) !== value) return void buried.set(value, restore);
    if (wasOwn) defineProperty(object, key, { value: original });
    else deleteProperty(object, key);
    buried.get(original)?.();
  };
}

export function restoreAll(...restores: (Restore | undefined)[]): Restore {
  return () => forEach(restores, (restore) => restore?.());
}
