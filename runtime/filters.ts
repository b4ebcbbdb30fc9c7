// The two ways to say which calls an advice is for.
import { badArgument } from "./bad-argument.js";
import type { Filter } from "./layer.js";
import type { Route } from "./route.js";
import { matchMembers, normalizeModule } from "./selector.js";
import { NEW } from "./site-table.js";
import type { Selector } from "./types.js";
import { isObject } from "./values.js";

type Members = Record<PropertyKey, unknown>;

/** `advise(selector, advice)` */
export function filterBySelector(selector: unknown): Filter {
  const fields = (isName(selector) ? { module: selector } : { ...(selector as object) }) as Exclude<Selector, string>;
  const { module = "*", class: className = "*", member = "*", ...unknown } = fields;
  if (isEmpty(fields) || !isEmpty(unknown) || ![module, className, ...[member].flat()].every(isName)) {
    throw badArgument("a module name or { module, class, member }", selector);
  }

  const wanted = normalizeModule(module);
  const matchesMember = matchMembers(member);
  return {
    matches: ({ callee: [name, modules, classes = []] }) =>
      (wanted === "*" || modules.includes(wanted) || modules.includes(`node:${wanted}`)) &&
      (className === "*" || classes.includes(className)) &&
      matchesMember(name),
  };
}

function isEmpty(object: object): boolean {
  return Object.keys(object).length === 0;
}

function isName(value: unknown): value is string {
  return typeof value === "string" && value !== "";
}

/** `advise(owner, member, advice)` */
export function filterByOwner(owner: unknown, member: unknown): Filter {
  if (!isObject(owner)) throw badArgument("a class or object", owner);
  const isClass = typeof owner === "function";
  const isKey = isName(member) || typeof member === "symbol";
  // A class cannot be asked: its fields exist on instances only.
  if (!isKey || !(member === "*" || isClass || member in owner || (owner as Members)[member])) {
    throw badArgument('a member name or "*"', member);
  }

  const prototype = isClass
    ? (owner as { prototype: unknown }).prototype
    : Object.hasOwn(owner, "constructor") && owner;
  return {
    matches: (route) =>
      member === "*" ||
      member === route.name ||
      member === exportName(route) ||
      route.site.callee.endsWith(`.${String(member)}`),
    accepts: (route, target, callee) =>
      target === owner ||
      (isClass && inherits(target, owner)) ||
      inherits(target, prototype) ||
      (route.callee[3] === 1 && holdsExport(owner, route, route.flags & NEW ? target : callee)),
  };
}

function inherits(target: unknown, prototype: unknown): boolean {
  return isObject(prototype) && Object.prototype.isPrototypeOf.call(prototype, Object(target) as object);
}

// A named import is called without its namespace, and CommonJS interop gives each file a namespace of its own.
function holdsExport(namespace: object, route: Route, callee: unknown): boolean {
  const name = exportName(route);
  return Object.hasOwn(namespace, name) && (namespace as Members)[name] === callee;
}

function exportName(route: Route): PropertyKey {
  return route.flags & NEW ? (route.site.class ?? route.name) : route.name;
}
