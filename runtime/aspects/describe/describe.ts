// Any value as one short line. Node's `inspect` will not do: browsers lack it, and it runs some getters.
import { isProxy, peek } from "../../advice/peek.js";
import { isObject } from "../../dispatch/built-ins.js";
import { oneLine } from "../text.js";
import { builtInText, PAIRS, pairsOf } from "./built-ins.js";
import { builtIn, classesOf, classNameOf } from "./classes.js";
import { type ErrorParts, readError } from "./errors.js";
import { HIDDEN, REDACTED, Secrets } from "./secrets.js";

const MOST_LEVELS = 3;
const MOST_ITEMS = 10;
const MOST_CHARACTERS = 200;
/** Once a description is this long, the lists in it end early. */
const BUDGET = 500;

/** So much of a text is searched for secrets: a password that begins in what is shown may end beyond it. */
const MOST_MASKED = 2000;
const MOST_CAUSES = 6;
/** The headers that HTTP itself has for credentials. */
const CREDENTIALS = /^((proxy-)?authorization|(set-)?cookie)$/i;

interface Walk {
  readonly parents: object[];
  readonly secrets: Secrets;
  /** Gives what to show in the place of an error's cause or member. */
  readonly replace: (value: unknown) => unknown;
  /** How many of the parents are errors, which may lie deeper than other values. */
  errors: number;
  spent: number;
}

/** Never throws, and runs no getter, `toString` or `toJSON`. */
export function describe(value: unknown, secrets = new Secrets(), replace: Walk["replace"] = (it) => it): string {
  return visit(value, { parents: [], secrets, replace, errors: 0, spent: 0 });
}

/** An object without its contents: `[object Response]`. */
export function describeKind(object: object): string {
  return isProxy(object) ? "[Proxy]" : `[object ${shorten(classesOf(object)[0] ?? "Object")}]`;
}

/** Describes the first few values, with commas between. */
export function describeEach(values: readonly unknown[], describeOne: (value: unknown, at: number) => string): string {
  return withRest(values.slice(0, MOST_ITEMS).map(describeOne), values.length);
}

function visit(value: unknown, walk: Walk): string {
  if (value === HIDDEN) return REDACTED;
  if (typeof value === "string") return shortenMasked(value, walk, JSON.stringify);
  if (!isObject(value)) return describePrimitive(value);
  if (walk.parents.includes(value)) return "[circular]";
  walk.parents.push(value);
  try {
    return describeObject(value, walk);
  } catch {
    return "[unreadable]";
  } finally {
    walk.parents.pop();
  }
}

function describePrimitive(value: unknown): string {
  // Printing a huge one takes seconds.
  if (typeof value === "bigint") return BigInt.asIntN(600, value) === value ? `${value}n` : "[huge bigint]";
  return Object.is(value, -0) ? "-0" : shorten(String(value));
}

function shorten(text: string, quote: (text: string) => string = String, unread = 0): string {
  const shown = oneLine(quote(text.slice(0, MOST_CHARACTERS)));
  const more = Math.max(text.length - MOST_CHARACTERS, 0) + unread;
  return more > 0 ? `${shown}… ${more} more` : shown;
}

function shortenMasked(text: string, { secrets }: Walk, quote?: (text: string) => string): string {
  return shorten(secrets.mask(text.slice(0, MOST_MASKED)), quote, Math.max(text.length - MOST_MASKED, 0));
}

function describeObject(object: object, walk: Walk): string {
  if (isProxy(object)) return "[Proxy]";
  if (typeof object === "function") return `[function ${shorten(classNameOf(object)) || "anonymous"}]`;

  const error = readError(object);
  if (error) return describeError(error, walk);

  const classes = classesOf(object);
  const name = shorten(classes[0] ?? "Object");
  try {
    const text = describeBuiltIn(object, classes, name, walk);
    if (text !== undefined) return text;
  } catch {
    // A class of the program's own that is called `Map` or `Date`.
  }
  const keys = Object.keys(object);
  // { name: "Authorization", value: "…" }
  const isSecretPair = ["name", "key"].some((key) => holdsSecretKey(object, key, walk));
  const members = list(keys, keys.length, walk, (key) => {
    const isSecret = walk.secrets.isKey(key) || (isSecretPair && key === "value");
    return `${describeKey(key, walk)}: ${isSecret ? REDACTED : describeProperty(object, key, walk)}`;
  });
  return `${name === "Object" ? "" : `${name} `}${braces(members)}`;
}

// TypeError: fetch failed (cause: AggregateError [Error: port closed])
function describeError({ name, message, causes, members }: ErrorParts, walk: Walk): string {
  const show = (inner: unknown): string => (walk.errors > MOST_CAUSES ? "…" : visit(walk.replace(inner), walk));
  walk.errors++;
  const parts = [
    shortenMasked(message ? `${name}: ${message}` : name, walk),
    ...(members.length > 0 ? [`[${list(members, members.length, walk, show)}]`] : []),
    ...causes.map((cause) => `(cause: ${show(cause)})`),
  ];
  walk.errors--;
  return parts.join(" ");
}

function describeBuiltIn(object: object, classes: readonly string[], name: string, walk: Walk): string | undefined {
  if (Array.isArray(object) || classes.includes("TypedArray")) {
    const length = (Array.isArray(object) ? peek(object, "length") : builtIn(Uint8Array, "length", object)) as number;
    const indices = Array.from({ length: Math.min(length, MOST_ITEMS) }, (_, index) => index);
    // ["Authorization", "…"], also in a flat list of headers
    const items = list(indices, length, walk, (index) =>
      holdsSecretKey(object, index - 1, walk) ? REDACTED : describeProperty(object, String(index), walk),
    );
    return name === "Array" ? `[${items}]` : `${name}(${length}) [${items}]`;
  }

  const collection = [Map, Set].find((type) => classes.includes(type.name));
  if (collection) {
    const size = builtIn(collection, "size", object) as number;
    const entries = builtIn(collection, "entries", object) as Iterable<[unknown, unknown]>;
    const items = list(entries, size, walk, ([key, value]) =>
      collection === Set ? visit(key, walk) : describeEntry(key, value, walk),
    );
    return `${name}(${size}) ${braces(items)}`;
  }

  const type = PAIRS.find((it) => classes.includes(it));
  if (type) {
    const pairs = pairsOf(object, type);
    // They so often hold secrets that their values are shown only to someone who has named those.
    const isHidden = (key: unknown): boolean => !walk.secrets.hasKeys || CREDENTIALS.test(key as string);
    const items = list(pairs, pairs.length, walk, ([key, value]) =>
      describeEntry(key, isHidden(key) ? HIDDEN : value, walk),
    );
    return `${name}(${pairs.length}) ${braces(items)}`;
  }

  const text = builtInText(object, classes);
  return text && shortenMasked(text, walk);
}

function describeEntry(key: unknown, value: unknown, walk: Walk): string {
  return `${visit(key, walk)} => ${walk.secrets.isKey(key) ? REDACTED : visit(value, walk)}`;
}

function holdsSecretKey(object: object, property: PropertyKey, { secrets }: Walk): boolean {
  return secrets.isKey(Reflect.getOwnPropertyDescriptor(object, property)?.value);
}

function describeKey(key: string, walk: Walk): string {
  return key.length <= MOST_CHARACTERS && /^[\w$]+$/.test(key) ? key : visit(key, walk);
}

function describeProperty(object: object, key: string, walk: Walk): string {
  const property = Reflect.getOwnPropertyDescriptor(object, key);
  if (!property) return "[empty]";
  if ("value" in property) return visit(property.value, walk);
  return property.get ? "[getter]" : "[setter]";
}

function list<Item>(items: Iterable<Item>, count: number, walk: Walk, describeItem: (item: Item) => string): string {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.length === MOST_ITEMS || walk.spent > BUDGET || walk.parents.length - walk.errors > MOST_LEVELS) break;
    const { spent } = walk;
    const text = describeItem(item);
    walk.spent = spent + text.length + ", ".length;
    shown.push(text);
  }
  return withRest(shown, count);
}

function withRest(shown: readonly string[], count: number): string {
  if (shown.length === count) return shown.join(", ");
  return shown.length === 0 ? "…" : `${shown.join(", ")}, … ${count - shown.length} more`;
}

function braces(members: string): string {
  return members === "" ? "{}" : `{ ${members} }`;
}
