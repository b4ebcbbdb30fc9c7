import { spellMember } from "../dispatch/site.js";

export type PropertyDefinition = readonly [key: string | symbol, descriptor: PropertyDescriptor];

/** Defines every property or, with an error that says why, none. */
export function defineAll(caller: string, object: object, definitions: readonly PropertyDefinition[]): void {
  const done: [key: PropertyKey, previous: PropertyDescriptor | undefined][] = [];
  try {
    for (const [key, descriptor] of definitions) {
      const previous = Reflect.getOwnPropertyDescriptor(object, key);
      if (!Reflect.defineProperty(object, key, descriptor)) {
        throw new TypeError(`${caller}: cannot define "${spellMember(key)}": ${explainRefusal(object, previous)}`);
      }
      done.push([key, previous]);
    }
  } catch (error) {
    for (const [key, previous] of done) restore(object, key, previous);
    throw error;
  }
}

/** Puts an own property back as it was. Without a descriptor, there was none. */
export function restore(object: object, key: PropertyKey, previous: PropertyDescriptor | undefined): void {
  if (previous) Reflect.defineProperty(object, key, previous);
  else Reflect.deleteProperty(object, key);
}

function explainRefusal(object: object, previous: PropertyDescriptor | undefined): string {
  if (Reflect.getOwnPropertyDescriptor(object, Symbol.toStringTag)?.value === "Module") {
    return "a module namespace cannot be changed. Use a copy, { ...namespace }";
  }
  if (Object.isFrozen(object)) return "the object is frozen. Do this before it is frozen, or use a copy";
  if (previous) return "the property is not configurable. Leave it out, or use a copy of the object";
  return "the object is sealed or not extensible. Do this before it is sealed, or use a copy";
}
