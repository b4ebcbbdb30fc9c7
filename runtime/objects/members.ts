// What an object offers, found without running any of its getters.
import { findDescriptor } from "../advice/peek.js";

/** The object and its prototypes, without the ones that every object or function has. */
function lineage(object: object): object[] {
  const parent = Reflect.getPrototypeOf(object);
  return parent === null || isUniversal(parent) ? [object] : [object, ...lineage(parent)];
}

// By shape, because each realm has its own `Object.prototype` and `Function.prototype`.
function isUniversal(prototype: object): boolean {
  const name = ownClassName(prototype);
  return name === "Object" || name === "Function";
}

/** The names of the object's classes, nearest first. A class itself has those of its instances. */
export function classNames(object: object): string[] {
  const names = lineage(object).map((link) => {
    if (typeof link === "function") return ownString(link, "name");
    // Generators and built-in iterators have a tag, and no class.
    return ownClassName(link) ?? ownString(link, Symbol.toStringTag);
  });
  return names.filter((name): name is string => Boolean(name));
}

function ownClassName(prototype: object): string | undefined {
  const constructor: unknown = Reflect.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  return typeof constructor === "function" ? ownString(constructor, "name") : undefined;
}

function ownString(object: object, key: PropertyKey): string | undefined {
  const value: unknown = Reflect.getOwnPropertyDescriptor(object, key)?.value;
  return typeof value === "string" ? value : undefined;
}

/** The keys of the object's methods and accessors, inherited ones included. */
export function callableKeys(object: object): (string | symbol)[] {
  const keys = new Set(lineage(object).flatMap((link) => Reflect.ownKeys(link)));
  keys.delete("constructor");
  return [...keys].filter((key) => isCallable(findDescriptor(object, key)));
}

export function isCallable(descriptor: PropertyDescriptor | undefined): boolean {
  if (!descriptor) return false;
  const value: unknown = descriptor.value;
  return "value" in descriptor ? typeof value === "function" && !isClass(value) : true;
}

// Only a class has a `prototype` that cannot be assigned.
function isClass(value: object): boolean {
  return Reflect.getOwnPropertyDescriptor(value, "prototype")?.writable === false;
}
