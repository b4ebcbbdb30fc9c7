// Reads objects without running any of the program's code.
import { nodeProcess } from "../../advice/node-process.js";
import { apply } from "../../dispatch/built-ins.js";
import { findDescriptor } from "../../objects/find-descriptor.js";

/** The value of a data property, own or inherited. A getter yields `undefined`. */
export function peek(object: object, key: PropertyKey): unknown {
  return findDescriptor(object, key)?.value;
}

/** Runs the host's own getter or method on the object, passing over any that a subclass has put in its place. */
export function builtIn(type: { prototype: object }, key: PropertyKey, object: object): unknown {
  const member: { get?: unknown; value?: unknown } | undefined = findDescriptor(type.prototype, key);
  return member && apply(member.get ?? member.value, object, []);
}

/** Looking at a proxy runs its traps. Only Node can tell one from an object. */
export function isProxy(value: object): boolean {
  return nodeProcess()?.getBuiltinModule?.("node:util").types.isProxy(value) ?? false;
}

export function nameOf(callable: unknown): string {
  const name = typeof callable === "function" && !isProxy(callable) ? peek(callable, "name") : "";
  return typeof name === "string" ? name : "";
}

/** The names of the object's classes, nearest first. Names hold across realms, where `instanceof` does not. */
export function classesOf(object: object): string[] {
  const prototype = Reflect.getPrototypeOf(object);
  if (prototype === null || isProxy(prototype)) return [];
  const own = (key: PropertyKey): unknown => Reflect.getOwnPropertyDescriptor(prototype, key)?.value;
  const name = nameOf(own("constructor")) || own(Symbol.toStringTag);
  return typeof name === "string" ? [name, ...classesOf(prototype)] : classesOf(prototype);
}
