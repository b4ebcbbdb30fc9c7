import { badArgument } from "../advice/bad-argument.js";
import type { Outcome } from "../advice/types.js";
import { isObject } from "../dispatch/built-ins.js";
import type { Site } from "../dispatch/site.js";
import { type AnyCall, type Aspect, functionName } from "./aspect.js";
import { createContainer } from "./contain.js";
import { errorName } from "./describe/built-ins.js";
import { describe } from "./describe/describe.js";
import { classesOf } from "./describe/peek.js";
import { A_FUNCTION, checkOptions, hasMethod } from "./options.js";

// What is used of @opentelemetry/api. It is spelled out, so that the other aspects compile without that package.

type Attributes = Record<string, string | number | boolean | string[] | number[] | boolean[] | undefined>;

interface Tracer {
  startActiveSpan(name: string, options: { attributes: Attributes }, run: (span: Span) => void): unknown;
}

interface Span {
  setAttribute(key: string, value: string): unknown;
  setStatus(status: { code: number; message?: string }): unknown;
  recordException(exception: Error | string): void;
  end(): void;
}

/** `SpanStatusCode.ERROR` */
const ERROR = 2;

/** The options of {@link tracing}. */
export interface TracingOptions {
  /** More attributes for a call's span, which a sampler sees too. No argument is recorded unless this returns it. */
  readonly attributes?: (call: AnyCall) => Attributes;
}

/**
 * Makes an OpenTelemetry span of each call. The span is active during the call, so spans inside it are its children.
 *
 * @example
 * advise("pg", tracing(trace.getTracer("shop")));
 */
export function tracing(tracer: Tracer, options: TracingOptions = {}): Aspect {
  if (!hasMethod(tracer, "startActiveSpan")) throw badArgument("a tracer from trace.getTracer()", tracer, "tracing");
  checkOptions("tracing", options, { attributes: A_FUNCTION });
  const contain = createContainer("tracing");
  const spans = new WeakMap<AnyCall, Span>();

  return {
    around<Result>(call: AnyCall & { readonly proceed: () => Result }): Result {
      const attributes = codeAttributes(call.site);
      contain(() => Object.assign(attributes, options.attributes?.(call)));

      // The tracer sees neither result nor error: it could start a lazy thenable, or fail in the call's place.
      let replay = call.proceed;
      contain(() =>
        tracer.startActiveSpan(functionName(call.site), { attributes }, (span) => {
          spans.set(call, span);
          replay = capture(call.proceed);
        }),
      );
      return replay();
    },

    after(call, outcome) {
      const span = spans.get(call);
      if (!span) return;
      contain(() => recordFailure(span, outcome));
      contain(() => span.end());
    },
  };
}

function codeAttributes({ label, file, line, column }: Site): Attributes {
  const place = file ? { "code.file.path": file, "code.line.number": line, "code.column.number": column } : {};
  return { "code.function.name": label, ...place };
}

/** Runs the task now, and returns a function that returns or throws what it did. */
function capture<Result>(task: () => Result): () => Result {
  try {
    const result = task();
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

function recordFailure(span: Span, outcome: Outcome): void {
  if (outcome.ok) return;
  const { error } = outcome;
  const message = describe(error);
  span.setStatus({ code: ERROR, message });

  const classes = isObject(error) ? classesOf(error) : [];
  const isError = classes.includes("Error");
  span.setAttribute("error.type", isError ? errorName(error as Error, classes[0] as string) : "_OTHER");
  span.recordException(isError ? (error as Error) : message);
}
