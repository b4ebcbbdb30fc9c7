import { badArgument } from "../advice/bad-argument.js";

/** What an option must be, in words and as a test. */
export type OptionRule = readonly [expected: string, accepts: (value: unknown) => boolean];

export const A_BOOLEAN: OptionRule = ["true or false", (value) => typeof value === "boolean"];
export const A_NUMBER: OptionRule = ["a number", (value) => typeof value === "number" && !Number.isNaN(value)];
export const A_FUNCTION: OptionRule = ["a function", (value) => typeof value === "function"];

/** Refuses a wrong or misspelt option when the aspect is made, as it may not throw once calls arrive. */
export function checkAspectOptions<Options extends object>(
  aspect: string,
  options: Options,
  rules: Record<keyof Options, OptionRule>,
): void {
  const given: unknown = options;
  if (typeof given !== "object" || given === null) throw badArgument("an object of options", given, aspect);
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules).join(", ");
      throw new TypeError(`${aspect}: unknown option ${JSON.stringify(name)}. The options are ${known}`);
    }
    const [expected, accepts] = rules[name as keyof Options];
    if (value !== undefined && !accepts(value)) throw badArgument(`${expected} as ${name}`, value, aspect);
  }
}

export function offersMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown> | null | undefined)?.[name] === "function";
}
