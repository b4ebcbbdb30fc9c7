// Under `--watch --runInBand`, Jest runs tests in its own process. There it keeps a file's code, and asks for no cache
// key, while that file and the configuration's JSON stay the same. The transform's options are part of that JSON.
import { isRecord } from "../../options/options.js";

const EXPIRY = "ts-around.generation";

/** Makes the JSON of `options` change whenever something that weaving depends on does. */
export function expireInMemory(options: object, cache: { refresh(): number }): void {
  const toJSON = (): object => ({ ...options, [EXPIRY]: cache.refresh() });
  Reflect.defineProperty(options, "toJSON", { value: toJSON, configurable: true });
}

/** A worker gets its options through that JSON. */
export function withoutExpiry<Options>(options: Options): Options {
  if (!isRecord(options)) return options;
  return Object.fromEntries(Object.entries(options).filter(([name]) => name !== EXPIRY)) as Options;
}
