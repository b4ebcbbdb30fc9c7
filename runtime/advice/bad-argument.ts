import { isObject } from "../dispatch/built-ins.js";

/** The error for a wrong argument: `advise: expected a member name, got 7`. */
export function badArgument(expected: string, value: unknown, caller = "advise"): TypeError {
  const described = isObject(value) ? `${typeof value} {${Object.keys(value).join()}}` : String(value);
  return new TypeError(`${caller}: expected ${expected}, got ${described}`);
}
