import { badArgument } from "../advice/bad-argument.js";
import { isObject } from "../dispatch/built-ins.js";
import { spellMember } from "../dispatch/site.js";
import { defineAll, type PropertyDefinition } from "./define-all.js";

/** Makes a member that the object has already a compile error, and one that says what to do. */
type NoneOf<Target, Members> = {
  [Key in keyof Members & DeclaredKey<Target>]: "exists already: pass { override: true } to hide it";
};

// An index signature allows every name, but declares none.
type DeclaredKey<Type> = keyof { [Key in keyof Type as string extends Key ? never : Key]: unknown };

/**
 * Adds methods and accessors to an object that someone else made, and returns that same object with their types.
 * Nothing enumerable is added, so it serialises as before. In the members, `this` is the extended object.
 *
 * @throws A `TypeError` if a member exists already or the object is frozen. The object is then left as it was.
 * @example
 * const jar = extend(makeJar(), {
 *   get empty() { return this.weigh() === 0; },
 * });
 */
export function extend<Target extends object, Members extends object>(
  object: Target,
  members: Members & ThisType<Target & Members> & NoneOf<Target, Members>,
  options?: { readonly override?: false },
): Target & Members;
/**
 * Adds methods and accessors to an object that someone else made, hiding any that it has of the same name.
 *
 * @example
 * extend(jar, { toString: () => "a jar" }, { override: true });
 */
export function extend<Target extends object, Members extends object>(
  object: Target,
  members: Members & ThisType<Members & Target>,
  options: { readonly override: boolean },
): Members & Target;
export function extend(object: unknown, members: unknown, options: unknown = {}): unknown {
  if (!isObject(object)) throw badArgument("an object", object, "extend");
  if (!isLiteral(members)) throw badArgument("an object literal of members", members, "extend");
  const { override = false, ...unknown } = { ...(options as { override?: unknown }) };
  if (!isObject(options) || typeof override !== "boolean" || Object.keys(unknown).length > 0) {
    throw badArgument("{ override?: boolean } as options", options, "extend");
  }

  const definitions = Reflect.ownKeys(members).flatMap((key): PropertyDefinition[] => {
    const member = Reflect.getOwnPropertyDescriptor(members, key);
    if (!member?.enumerable) return [];
    if (key in object && !override) {
      const name = JSON.stringify(spellMember(key));
      throw new TypeError(`extend: the object has ${name} already. Choose another name, or pass { override: true }`);
    }
    const enumerable = Reflect.getOwnPropertyDescriptor(object, key)?.enumerable ?? false;
    return [[key, { ...member, enumerable, configurable: true }]];
  });
  defineAll("extend", object, definitions);
  return object;
}

// The methods of a class instance are on its prototype: they would be in the type, and missing from the object.
function isLiteral(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Reflect.getPrototypeOf(value);
  return prototype === null || Reflect.getPrototypeOf(prototype) === null;
}
