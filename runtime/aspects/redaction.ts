// The options by which logs and spans keep secrets out.
import type { Contain } from "../advice/contain.js";
import type { Site } from "../dispatch/site.js";
import { HIDDEN, Secrets } from "./describe/secrets.js";
import { A_FUNCTION, type OptionRule } from "./options.js";

export type ValuePosition = number | "result" | "error";

/** Options of the aspects that show values. The password of a URL is never shown, with or without them. */
export interface RedactionOptions {
  /**
   * Returns what to show in the place of an argument (`position` counts from 0), the result or the error, and of each
   * cause and member of an error. The program keeps the real value.
   *
   * @example
   * (value, position, site) => (site.member === "signIn" && position === 1 ? "***" : value)
   */
  readonly redact?: (value: unknown, position: ValuePosition, site: Site) => unknown;
  /** Names of properties, keys, headers and parameters whose values are hidden at any depth, whatever their case. */
  readonly redactKeys?: readonly string[];
}

export const REDACTION_RULES: Record<keyof RedactionOptions, OptionRule> = {
  redact: A_FUNCTION,
  redactKeys: ["a list of names", (value) => Array.isArray(value) && value.every((key) => typeof key === "string")],
};

export interface Redaction {
  readonly secrets: Secrets;
  readonly replacerFor: (position: ValuePosition, site: Site) => (value: unknown) => unknown;
}

export function createRedaction({ redact, redactKeys }: RedactionOptions, contain: Contain): Redaction {
  return {
    secrets: new Secrets(redactKeys),
    replacerFor: (position, site) => (value) => {
      if (!redact) return value;
      // If `redact` throws, the value may be the very secret that it was to hide.
      let shown: unknown = HIDDEN;
      contain(() => void (shown = redact(value, position, site)));
      return shown;
    },
  };
}
