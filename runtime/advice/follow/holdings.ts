// Tells a getter from a call that starts work. `context.getRequest()` only hands back a stream that was there before.
import { getOwnPropertyNames, isObject, OwnSet, OwnWeakMap, slice, some } from "../../dispatch/built-ins.js";
import { canTellProxies, isProxy, peek } from "../peek.js";
import type { Call } from "../types.js";

/** Far enough for `this.context.args[0]`, and never long. */
const DEEPEST = 3;
const MOST_OBJECTS = 200;
const MOST_KEYS = 50;

const { isArray } = Array;
// eslint-disable-next-line @typescript-eslint/unbound-method
const { isView } = ArrayBuffer;

/** What one site's receiver held. */
export class Holdings {
  #isFirstCall = true;
  /** What it held before the first call. */
  #before: WeakMap<object, true> | undefined;
  /** The site has been seen to make its result, which it may then keep in its receiver. */
  #makesResults = false;

  /** To look at each call would cost too much, so the first stands for all. */
  beforeCall(target: unknown): void {
    this.#before = undefined;
    if (!this.#isFirstCall) return;
    this.#isFirstCall = false;
    const before = (this.#before = new OwnWeakMap<object, true>());
    search(target, (held) => void before.set(held, true));
  }

  had({ target, args }: Call, result: object): boolean {
    const isResult = (held: object): boolean => held === result;
    const isInArguments = (): boolean => some(args, (arg) => search(arg, isResult));
    if (this.#before) this.#makesResults = !this.#before.has(result) && !isInArguments();
    return !this.#makesResults && (search(target, isResult) || isInArguments());
  }
}

/** Visits what an object holds in its data properties, nearest first, until `visit` returns true. */
function search(root: unknown, visit: (held: object) => unknown): boolean {
  if (!isObject(root) || !canTellProxies) return false;
  const seen = new OwnSet<object>();
  let level = [root];
  for (let depth = 0; depth < DEEPEST; depth++) {
    const next: object[] = [];
    const isFound = some(level, (holder) =>
      some(keysOf(holder), (key, index) => {
        const value: unknown = index < MOST_KEYS && peek(holder, key);
        if (typeof value !== "object" || value === null || seen.has(value) || seen.size === MOST_OBJECTS) return false;
        seen.add((next[next.length] = value));
        return visit(value);
      }),
    );
    if (isFound) return true;
    level = next;
  }
  return false;
}

const FIRST_INDEXES = ["0", "1", "2", "3", "4"];

/** Listing the keys of a large table takes long, and `jobs[id]()` is a new site for each of them. */
const firstKeys = new OwnWeakMap<object, readonly string[]>();

function keysOf(holder: object): readonly string[] {
  if (isProxy(holder) || isView(holder)) return [];
  try {
    const keys = isArray(holder) ? FIRST_INDEXES : (firstKeys.get(holder) ?? getOwnPropertyNames(holder));
    if (keys.length > MOST_OBJECTS) firstKeys.set(holder, slice(keys, 0, MOST_KEYS));
    return keys;
  } catch {
    return [];
  }
}
