// Reads an object's classes, and their built-in members, without running any of the program's code.
import { findDescriptor, isProxy, peek } from "../../advice/peek.js";
import { apply } from "../../dispatch/built-ins.js";

/** Runs the host's own getter or method on the object, passing over any that a subclass has put in its place. */
export function builtIn(type: { prototype: object }, key: PropertyKey, object: object): unknown {
  const member: { get?: unknown; value?: unknown } | undefined = findDescriptor(type.prototype, key);
  return member && apply(member.get ?? member.value, object, []);
}

export function classNameOf(callable: unknown): string {
  const name = typeof callable === "function" && !isProxy(callable) ? peek(callable, "name") : "";
  return typeof name === "string" ? name : "";
}

/** The names of the object's classes, nearest first. Names hold across realms, where `instanceof` does not. */
export function classesOf(object: object): string[] {
  const prototype = Reflect.getPrototypeOf(object);
  if (prototype === null || isProxy(prototype)) return [];
  const own = (key: PropertyKey): unknown => Reflect.getOwnPropertyDescriptor(prototype, key)?.value;
  const name = classNameOf(own("constructor")) || own(Symbol.toStringTag);
  return typeof name === "string" ? [name, ...classesOf(prototype)] : classesOf(prototype);
}
