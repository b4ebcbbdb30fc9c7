// A failed call, as OpenTelemetry's conventions for errors have it.
import { peek } from "../../advice/peek.js";
import { isObject } from "../../dispatch/built-ins.js";
import { describe, describeKind } from "../describe/describe.js";
import { readError } from "../describe/errors.js";
import type { Secrets } from "../describe/secrets.js";
import { ERROR, type Span } from "./api.js";

/** Of an error's causes and members, at every depth together. */
const MOST_INNER_ERRORS = 10;

type Replace = (value: unknown) => unknown;

interface Failure {
  readonly message: string;
  readonly stack?: string;
  readonly inner: readonly (readonly [relation: string, error: unknown])[];
}

export function recordFailure(span: Span, error: unknown, secrets: Secrets, replace: Replace): void {
  const name = readError(error)?.name;
  const { message, stack, inner } = readFailure(error, secrets, replace);
  span.setStatus({ code: ERROR, message });
  span.setAttribute("error.type", name ?? "_OTHER");
  if (name === undefined) return span.recordException(message);

  const lines = [stack ?? `${name}: ${message}`];
  const pending = [...inner];
  const seen = new Set([error]);
  for (const [relation, next] of pending) {
    if (seen.has(next) || seen.add(next).size > MOST_INNER_ERRORS + 1) continue;
    const failure = readFailure(next, secrets, replace);
    lines.push(`${relation}: ${failure.stack ?? failure.message}`);
    pending.push(...failure.inner);
  }
  // The SDK takes a `code` for the exception's type. A DOMException's is a number, behind a getter.
  const exception = { name, code: peek(error as object, "code"), message, stack: lines.join("\n") };
  span.recordException(exception);
}

function readFailure(error: unknown, secrets: Secrets, replace: Replace): Failure {
  const shown = replace(error);
  const parts = readError(shown);
  if (!parts) return { message: describeOther(shown, error, secrets), inner: [] };
  const { stack } = shown as Error;
  return {
    message: secrets.mask(parts.message),
    stack: secrets.mask(typeof stack === "string" ? stack : `${parts.name}: ${parts.message}`),
    inner: [
      ...parts.causes.map((cause) => ["Caused by", cause] as const),
      ...parts.members.slice(0, MOST_INNER_ERRORS).map((member) => ["Including", member] as const),
    ],
  };
}

/** A rejected object is often a whole response. Its contents are shown only if `redact` has chosen them. */
function describeOther(shown: unknown, error: unknown, secrets: Secrets): string {
  if (typeof shown === "string") return secrets.mask(shown);
  return isObject(shown) && shown === error ? describeKind(shown) : describe(shown, secrets);
}
