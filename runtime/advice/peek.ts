// Tells what an object is without running the program's code: a lazy query can start on the mere reading of a property.
import { getOwnPropertyDescriptor, getPrototypeOf, PlainPromise } from "../dispatch/built-ins.js";
import { nodeProcess } from "./node-process.js";

/** Only Node can tell a Proxy, or a promise of another realm. */
const types = /* @__PURE__ */ (() => nodeProcess()?.getBuiltinModule?.("util").types)();

/** Finds a property on the object or its prototypes. */
export function findDescriptor(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  if (object === null) return undefined;
  return getOwnPropertyDescriptor(object, key) ?? findDescriptor(getPrototypeOf(object), key);
}

/** The value of a data property, own or inherited. A getter yields `undefined`. */
export function peek(object: object, key: PropertyKey): unknown {
  try {
    return findDescriptor(object, key)?.value;
  } catch {
    return undefined;
  }
}

/** `in`, but a Proxy whose trap throws has nothing. */
export function has(object: object, key: PropertyKey): boolean {
  try {
    return key in object;
  } catch {
    return false;
  }
}

export function hasMethod(object: object, key: PropertyKey): boolean {
  return has(object, key) && typeof peek(object, key) === "function";
}

export const canTellProxies = types !== undefined;

/** Looking at a Proxy runs its traps. */
export function isProxy(value: object): boolean {
  return types?.isProxy(value) === true;
}

/** Instances of subclasses too. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return types ? types.isPromise(value) : isOwnRealmPromise(value);
}

/** `instanceof`, which asks a Proxy for its prototype. */
export function isOwnRealmPromise(value: unknown): value is Promise<unknown> {
  try {
    return value instanceof PlainPromise;
  } catch {
    return false;
  }
}
