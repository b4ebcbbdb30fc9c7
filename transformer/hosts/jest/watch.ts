// Under `--watch --runInBand`, Jest runs tests in its own process. There it keeps a file's code, and asks for no cache
// key, while that file and the configuration's JSON stay the same. The transform's options are part of that JSON.
import { isRecord } from "../../options/options.js";

const EXPIRY = "ts-around.generation";

const refreshedBy = new WeakMap<object, unknown>();

/** For the start of a test file. Makes the JSON of `options` change whenever something that weaving depends on does. */
export function keepFresh(options: object, cache: { refresh(): number }): void {
  // Jest has just asked for that JSON, and a refresh looks at thousands of paths.
  if (refreshedBy.get(options) === cache) return;
  refreshedBy.set(options, cache);
  cache.refresh();
  const toJSON = (): object => ({ ...options, [EXPIRY]: cache.refresh() });
  Reflect.defineProperty(options, "toJSON", { value: toJSON, configurable: true });
}

/** A worker gets its options through that JSON. */
export function withoutExpiry<Options>(options: Options): Options {
  if (!isRecord(options)) return options;
  return Object.fromEntries(Object.entries(options).filter(([name]) => name !== EXPIRY)) as Options;
}
