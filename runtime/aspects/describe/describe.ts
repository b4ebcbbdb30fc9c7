// Any value as one short line. Node's `inspect` will not do: browsers lack it, and it runs some getters.
import { isProxy, peek } from "../../advice/peek.js";
import { isObject } from "../../dispatch/built-ins.js";
import { oneLine } from "../text.js";
import { builtInText } from "./built-ins.js";
import { builtIn, classesOf, nameOf } from "./classes.js";

export const REDACTED = "[redacted]";

const MOST_LEVELS = 3;
const MOST_ITEMS = 10;
const MOST_CHARACTERS = 200;
/** Once a description is this long, the lists in it end early. */
const BUDGET = 500;

interface Walk {
  readonly parents: object[];
  readonly isSecret: (key: string) => boolean;
  spent: number;
}

/** Never throws, and runs no getter, `toString` or `toJSON`. */
export function describe(value: unknown, isSecret: Walk["isSecret"] = () => false): string {
  return visit(value, { parents: [], isSecret, spent: 0 });
}

/** Describes the first few values, with commas between. */
export function describeEach(values: readonly unknown[], describeOne: (value: unknown, at: number) => string): string {
  return withRest(values.slice(0, MOST_ITEMS).map(describeOne), values.length);
}

function visit(value: unknown, walk: Walk): string {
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
  if (typeof value === "string") return shorten(value, JSON.stringify);
  // Printing a huge one takes seconds.
  if (typeof value === "bigint") return BigInt.asIntN(600, value) === value ? `${value}n` : "[huge bigint]";
  return Object.is(value, -0) ? "-0" : shorten(String(value));
}

function shorten(text: string, quote: (text: string) => string = String): string {
  const shown = oneLine(quote(text.slice(0, MOST_CHARACTERS)));
  return text.length > MOST_CHARACTERS ? `${shown}… ${text.length - MOST_CHARACTERS} more` : shown;
}

function describeObject(object: object, walk: Walk): string {
  if (isProxy(object)) return "[Proxy]";
  if (typeof object === "function") return `[function ${shorten(nameOf(object)) || "anonymous"}]`;

  const classes = classesOf(object);
  const name = shorten(classes[0] ?? "Object");
  try {
    const text = describeBuiltIn(object, classes, name, walk);
    if (text !== undefined) return text;
  } catch {
    // A class of the program's own that is called `Map` or `Date`.
  }
  const keys = Object.keys(object);
  const members = list(keys, keys.length, walk, (key) => `${describeKey(key)}: ${describeProperty(object, key, walk)}`);
  return `${name === "Object" ? "" : `${name} `}${braces(members)}`;
}

function describeBuiltIn(object: object, classes: readonly string[], name: string, walk: Walk): string | undefined {
  if (Array.isArray(object) || classes.includes("TypedArray")) {
    const length = (Array.isArray(object) ? peek(object, "length") : builtIn(Uint8Array, "length", object)) as number;
    const indices = Array.from({ length: Math.min(length, MOST_ITEMS) }, (_, index) => String(index));
    const items = list(indices, length, walk, (index) => describeProperty(object, index, walk));
    return name === "Array" ? `[${items}]` : `${name}(${length}) [${items}]`;
  }

  const collection = [Map, Set].find((type) => classes.includes(type.name));
  if (collection) {
    const size = builtIn(collection, "size", object) as number;
    const entries = builtIn(collection, "entries", object) as Iterable<[unknown, unknown]>;
    const items = list(entries, size, walk, ([key, value]) => {
      if (collection === Set) return visit(key, walk);
      return `${visit(key, walk)} => ${typeof key === "string" && walk.isSecret(key) ? REDACTED : visit(value, walk)}`;
    });
    return `${name}(${size}) ${braces(items)}`;
  }

  const text = builtInText(object, classes);
  return text && shorten(text);
}

function describeKey(key: string): string {
  return key.length <= MOST_CHARACTERS && /^[\w$]+$/.test(key) ? key : describePrimitive(key);
}

function describeProperty(object: object, key: string, walk: Walk): string {
  if (walk.isSecret(key)) return REDACTED;
  const property = Reflect.getOwnPropertyDescriptor(object, key);
  if (!property) return "[empty]";
  if ("value" in property) return visit(property.value, walk);
  return property.get ? "[getter]" : "[setter]";
}

function list<Item>(items: Iterable<Item>, count: number, walk: Walk, describeItem: (item: Item) => string): string {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.length === MOST_ITEMS || walk.spent > BUDGET || walk.parents.length > MOST_LEVELS) break;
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
