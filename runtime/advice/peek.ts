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
  return findDescriptor(object, key)?.value;
}

export function hasMethod(object: object, key: PropertyKey): boolean {
  return key in object && typeof peek(object, key) === "function";
}

/** Looking at a Proxy runs its traps. */
export function isProxy(value: object): boolean {
  return types?.isProxy(value) === true;
}

/** Instances of subclasses too. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return types ? types.isPromise(value) : value instanceof PlainPromise;
}
