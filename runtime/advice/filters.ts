// The two ways to say which calls an advice is for.
import {
  endsWith,
  hasOwn,
  includes,
  isObject,
  isPrototypeOf,
  lastIndexOf,
  textFrom,
  toObject,
} from "../dispatch/built-ins.js";
import type { MemberName, Site, SiteFacts } from "../dispatch/site.js";
import { badArgument } from "./bad-argument.js";
import type { Accepts } from "./hooks.js";
import { type Kind, KINDS, matchMembers, normalizeModule, type Selector } from "./selector.js";
import { matchFiles } from "./within.js";

export interface Filter {
  /** Asked once for each site. */
  readonly matches: (facts: SiteFacts) => boolean;
  readonly accepts?: Accepts;
}

type Members = Record<PropertyKey, unknown>;

/** `advise(selector, advice)` */
export function filterBySelector(selector: unknown): Filter {
  const fields = (isName(selector) ? { module: selector } : { ...(selector as object) }) as Exclude<Selector, string>;
  const { module = "*", class: className = "*", member = "*", kind = KINDS, within, ...unknown } = fields;
  if (isEmpty(fields) || !isEmpty(unknown) || ![module, className, member, within ?? "*"].flat().every(isName)) {
    throw badArgument("a module name or { module, class, member, kind, within }", selector);
  }
  const kinds = [kind].flat();
  for (const it of kinds.length > 0 ? kinds : [kind]) {
    if (!includes(KINDS, it)) throw badArgument('"call", "get", "set" or "passed" as kind', it);
  }

  const wanted = normalizeModule(module);
  const asBuiltIn = `node:${wanted}`;
  const matchesMember = matchMembers(member);
  const matchesFile = within === undefined ? undefined : matchFiles(within);
  return {
    matches: ({ site, member: { modules, classes, aliases }, isPassed }) =>
      (wanted === "*" || includes(modules, wanted) || includes(modules, asBuiltIn)) &&
      (className === "*" || includes(classes, className)) &&
      matchesMember(site.member, aliases) &&
      (includes(kinds, kindOf(site)) || (isPassed === true && includes(kinds, "passed"))) &&
      (!matchesFile || (site.file !== "" && matchesFile(site.file))),
  };
}

function kindOf({ kind }: Site): Kind {
  return kind === "get" || kind === "set" ? kind : "call";
}

function isEmpty(object: object): boolean {
  return Object.keys(object).length === 0;
}

function isName(value: unknown): value is string {
  return typeof value === "string" && value !== "";
}

/** `advise(owner, member, advice)` */
export function filterByOwner(owner: unknown, name: unknown): Filter {
  if (!isObject(owner)) throw badArgument("a class or object", owner);
  const isClass = typeof owner === "function";
  const hasOwnTest = (owner as Members)[Symbol.hasInstance] !== (isClass ? Function[Symbol.hasInstance] : undefined);
  const isKey = isName(name) || typeof name === "symbol";
  // A class cannot be asked: its fields exist on instances only.
  if (!isKey || !(name === "*" || isClass || hasOwnTest || name in owner || (owner as Members)[name])) {
    throw badArgument('a member name or "*"', name);
  }

  const prototype = prototypeGivenBy(owner);
  const asWritten = `.${String(name)}`;
  return {
    matches: (facts) =>
      name === "*" ||
      name === facts.member.name ||
      name === exportName(facts) ||
      endsWith(facts.site.callee, asWritten),
    accepts: (facts, target, callee) =>
      target === owner ||
      (isClass && inherits(target, owner)) ||
      inherits(target, prototype) ||
      (hasOwnTest && passesTest(target, owner)) ||
      (facts.member.isExport && holdsExport(owner, facts, facts.site.kind === "new" ? target : callee)),
  };
}

/** What the owner's instances inherit from, if it is a class or a class's prototype. */
function prototypeGivenBy(owner: object): unknown {
  if (typeof owner === "function") return owner.prototype;
  return hasOwn(owner, "constructor") ? owner : undefined;
}

function inherits(target: unknown, prototype: unknown): boolean {
  return isObject(prototype) && isPrototypeOf(prototype, toObject(target));
}

let isTesting = false;

/** `Symbol.hasInstance` is the program's code. It may throw at a target that it never met, or make a woven call. */
function passesTest(target: unknown, owner: object): boolean {
  if (isTesting) return false;
  isTesting = true;
  try {
    return target instanceof (owner as typeof Object);
  } catch {
    return false;
  } finally {
    isTesting = false;
  }
}

// A named import is called without its namespace, and CommonJS interop gives each file a namespace of its own.
function holdsExport(namespace: object, facts: SiteFacts, callee: unknown): boolean {
  const name = exportName(facts);
  return hasOwn(namespace, name) && (namespace as Members)[name] === callee;
}

function exportName({ site, member }: SiteFacts): MemberName {
  return site.kind === "new" && site.class ? textFrom(site.class, lastIndexOf(site.class, ".") + 1) : member.name;
}
