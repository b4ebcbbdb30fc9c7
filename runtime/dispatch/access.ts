// What a woven read or write becomes. Where `read` and `write` are emitted, they make the access itself, so that private
// names and the strictness of its file hold.
import * as builtIns from "./built-ins.js";
import { fileOf, type TableFunction } from "./file.js";
import type { Pin } from "./pins.js";
import { registry, type Runner } from "./registry.js";

// To V8 these are constants, which imports are not.
const { apply, create, defineProperty, forEach, hasOwn } = builtIns;

type Read = (target: unknown, key: unknown) => unknown;
type Write = (target: unknown, key: unknown, value: unknown) => unknown;

/**
 * `jar.label` → `__around.holder(jar, "label", __sites, 3, __sites.$3).label`
 * Without advice that is `jar` itself, so the site keeps its own read, which V8 makes as fast as a plain one.
 */
export function holder(target: unknown, key: PropertyKey, sites: TableFunction, index: number, pinned?: Pin): unknown {
  return pinned === null ? target : hold(pinned ?? fileOf(sites).lookUp(index, key), target, key);
}

function hold(runner: Runner, target: unknown, key: PropertyKey): unknown {
  if (runner === apply || target === null || target === undefined) return target;
  return { [key]: access(runner, target, key, [], readKey) };
}

/** For a read that only its site can make: `this.#label` → `__around.get(this, "#label", (o) => o.#label, __sites, 3)` */
export function get(target: unknown, key: unknown, read: Read, sites: TableFunction, index: number): unknown {
  return access(runnerAt(sites, index, key), target, key, [], read);
}

function access(runner: Runner, target: unknown, key: unknown, args: unknown[], make: Write): unknown {
  if (runner === apply) return make(target, key, args[0]);
  const makeAdvised = (value: unknown): unknown => {
    const outer = registry.advisedAccess;
    registry.advisedAccess = registry.originals && { target, key };
    try {
      return make(target, key, value);
    } finally {
      registry.advisedAccess = outer;
    }
  };
  return runner(makeAdvised, target, args);
}

/**
 * Stands for a property on the left of an assignment. The language then keeps the order and the value of every form:
 * `jar.kilos += 1` → `__around.place(jar, "kilos", read, write, __sites, 3, 4).value += 1`
 */
class Place {
  constructor(
    private readonly target: unknown,
    private readonly key: unknown,
    private readonly read: Read,
    private readonly write: Write,
    private readonly sites: TableFunction,
    private readonly getIndex: number | undefined,
    private readonly setIndex: number | undefined,
  ) {}

  get value(): unknown {
    return access(runnerAt(this.sites, this.getIndex, this.key), this.target, this.key, [], this.read);
  }

  set value(value: unknown) {
    access(runnerAt(this.sites, this.setIndex, this.key), this.target, this.key, [value], this.write);
  }
}

export function place(...args: ConstructorParameters<typeof Place>): Place {
  return new Place(args[0], args[1], args[2], args[3], args[4], args[5], args[6]);
}

/** A key of a pattern, its site if it has one, and the fields of the pattern that takes its value apart in turn. */
export type Field = readonly [key: string, index?: number | undefined, fields?: readonly Field[]];

/** Stands for an object that a pattern takes apart. The pattern reads each of its fields once, and in order. */
export function view(target: unknown, sites: TableFunction, fields: readonly Field[]): unknown {
  if (target === null || target === undefined) return target;
  let next = 0;
  function readNext(): unknown {
    const { 0: key, 1: index, 2: inner } = fields[next++] as Field;
    const value = access(runnerAt(sites, index, key), target, key, [], readKey);
    return inner ? view(value, sites, inner) : value;
  }
  const getters = create(null) as object;
  forEach(fields, ({ 0: key }) => hasOwn(getters, key) || defineProperty(getters, key, { get: readNext }));
  return getters;
}

const readKey: Read = (target, key) => (target as Record<string, unknown>)[key as string];

function runnerAt(sites: TableFunction, index: number | undefined, key: unknown): Runner {
  return index === undefined ? apply : fileOf(sites).lookUp(index, key);
}
