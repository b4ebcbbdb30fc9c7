// Reads an error without running its getters.
import { isProxy, peek } from "../../advice/peek.js";
import { isObject } from "../../dispatch/built-ins.js";
import { builtIn, classesOf } from "./classes.js";

export interface ErrorParts {
  readonly name: string;
  readonly message: string;
  /** One, or none. */
  readonly causes: readonly unknown[];
  /** Those of an `AggregateError`, or the two of a `SuppressedError`. */
  readonly members: readonly unknown[];
}

/** Returns nothing for a value that is no `Error`. */
export function readError(value: unknown): ErrorParts | undefined {
  if (!isObject(value) || isProxy(value)) return undefined;
  const classes = classesOf(value);
  if (!classes.includes("Error")) return undefined;

  const [name, message] = ["name", "message"].map((key) => peek(value, key) ?? fromDomException(value, key));
  const cause = peek(value, "cause");
  return {
    // Many subclasses leave `name` as "Error", and then the class says more.
    name: typeof name === "string" && name !== "Error" ? name : (classes[0] as string),
    message: typeof message === "string" ? message : "",
    causes: cause === undefined ? [] : [cause],
    members: name === "SuppressedError" ? [peek(value, "error"), peek(value, "suppressed")] : membersOf(value, classes),
  };
}

function fromDomException(error: object, key: string): unknown {
  try {
    return builtIn(DOMException, key, error);
  } catch {
    return undefined;
  }
}

// Validators have `errors` too, which hold the input that they refused.
function membersOf(error: object, classes: readonly string[]): readonly unknown[] {
  const members = classes.includes("AggregateError") ? peek(error, "errors") : undefined;
  return Array.isArray(members) && !isProxy(members) ? members : [];
}
