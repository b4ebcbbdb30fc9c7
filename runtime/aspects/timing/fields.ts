// Checks the fields of a stored snapshot. An error names the field, what it should be and what it is.
import { describe } from "../describe/describe.js";

export type Fields = Record<string, unknown>;

export function readObject(value: unknown, path: string): Fields {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Fields;
  throw mismatch(path, "an object", value);
}

export function readList<Item>(value: unknown, path: string, readItem: (item: unknown, path: string) => Item): Item[] {
  if (Array.isArray(value)) return Array.from(value, (item, index) => readItem(item, `${path}[${index}]`));
  throw mismatch(path, "a list", value);
}

export function readString(value: unknown, path: string): string {
  if (typeof value === "string") return value;
  throw mismatch(path, "a string", value);
}

export function readBoolean(value: unknown, path: string): boolean {
  if (typeof value === "boolean") return value;
  throw mismatch(path, "true or false", value);
}

export function readChoice<Choice>(value: unknown, path: string, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw mismatch(path, `one of ${choices.join(", ")}`, value);
}

export function readInteger(value: unknown, path: string, least: number, most = Infinity): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= least && value <= most) return value;
  throw mismatch(path, `a whole number from ${least}${most === Infinity ? "" : ` to ${most}`}`, value);
}

export function readTime(value: unknown, path: string): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= 0) return value;
  throw mismatch(path, "milliseconds from 0", value);
}

export function mismatch(path: string, expected: string, value: unknown): TypeError {
  return refusal(`${path} should be ${expected}, but is ${describe(value)}`);
}

export function refusal(cause: string): TypeError {
  return new TypeError(`timing: snapshot refused, nothing was merged: ${cause}`);
}
