// The one change that following makes to a result: a hidden method of its own, which passes each call on.
import { apply, isObject } from "../../dispatch/built-ins.js";
import { peek } from "../peek.js";

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Gets the call's arguments, and the function that makes the call. */
export type Interceptor = (args: unknown[], proceed: (args: unknown[]) => unknown) => unknown;

interface Hidden extends Method {
  /** The inherited method that it lies over, also through those of other advice. */
  hides?: Method | undefined;
}

/** Methods that are no longer needed, but lie under that of another advice, and go when it does. */
const buried = new WeakMap<object, () => void>();

/** Returns what restores the object, or nothing if it cannot be changed. `fallback` is for a method that it lacks. */
export function intercept(
  object: object,
  key: PropertyKey,
  interceptor: Interceptor,
  fallback?: Method,
): (() => void) | undefined {
  const original = (key in object ? peek(object, key) : fallback) as Hidden | undefined;
  if (typeof original !== "function") return undefined;

  let isNeeded = true;
  // As a method, so that it has the name.
  const named: Record<PropertyKey, Method> = {
    [key](this: unknown, ...args: unknown[]): unknown {
      // A library may copy a result's own properties to another object, ours with them. That one has its own method.
      const isCopy = value.hides && this !== object && isObject(this) && Object.hasOwn(this, key);
      const inherited = isCopy ? peek(Reflect.getPrototypeOf(this) ?? {}, key) : undefined;
      if (inherited && inherited !== value.hides && inherited !== value) return apply(inherited, this, args);

      const proceed = (given: unknown[]): unknown => apply(original, this, given);
      return isNeeded ? interceptor(args, proceed) : proceed(args);
    },
  };
  const value = named[key] as Hidden;
  const wasOwn = Object.hasOwn(object, key);
  value.hides = wasOwn ? original.hides : original;
  // An own method keeps its attributes.
  if (!Reflect.defineProperty(object, key, wasOwn ? { value } : { value, writable: true, configurable: true })) return;

  return function restore() {
    isNeeded = false;
    if (peek(object, key) !== value) return void buried.set(value, restore);
    if (wasOwn) Reflect.defineProperty(object, key, { value: original });
    else Reflect.deleteProperty(object, key);
    buried.get(original)?.();
  };
}
