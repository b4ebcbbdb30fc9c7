import { badArgument } from "../advice/bad-argument.js";
import { createContainer } from "../advice/contain.js";
import type { Outcome } from "../advice/types.js";
import { isObject } from "../dispatch/built-ins.js";
import type { Site } from "../dispatch/site.js";
import { type AnyCall, type Aspect, type FollowOption, functionName } from "./aspect.js";
import { type Attributes, CallSpan, type Span, type Tracer } from "./call-span.js";
import { errorName } from "./describe/built-ins.js";
import { describe } from "./describe/describe.js";
import { classesOf } from "./describe/classes.js";
import { type Report, Reporter } from "./laps/reporter.js";
import { stopwatch } from "./laps/stopwatch.js";
import { A_BOOLEAN, A_FUNCTION, checkOptions, hasMethod } from "./options.js";

/** `SpanStatusCode.ERROR` */
const ERROR = 2;

/** The options of {@link tracing}. */
export interface TracingOptions extends FollowOption {
  /** More attributes for a call's span, which a sampler sees too. No argument is recorded unless this returns it. */
  readonly attributes?: (call: AnyCall) => Attributes;
}

/**
 * Makes an OpenTelemetry span of each call. The span is active during its work, so spans inside it are its children.
 *
 * @example
 * advise("pg", tracing(trace.getTracer("shop")));
 */
export function tracing(tracer: Tracer, options: TracingOptions = {}): Aspect {
  if (!hasMethod(tracer, "startActiveSpan")) throw badArgument("a tracer from trace.getTracer()", tracer, "tracing");
  checkOptions("tracing", options, { follow: A_BOOLEAN, attributes: A_FUNCTION });
  const contain = createContainer("tracing()");
  const { follow = true } = options;
  const reporter = new Reporter();
  const spans = new WeakMap<AnyCall, CallSpan>();

  const end =
    (callSpan: CallSpan, isFollowed: boolean): Report =>
    (stretch, outcome) =>
      callSpan.end(isFollowed ? stretch : undefined, (span) => {
        if (follow && !stretch.isMeasured) span.setAttribute("ts_around.measured", false);
        if (outcome) recordFailure(span, outcome);
      });

  const watch = stopwatch({
    follow,
    note(call) {
      const attributes = codeAttributes(call.site);
      contain(() => Object.assign(attributes, options.attributes?.(call)));
      return new CallSpan(tracer, functionName(call.site), attributes, contain);
    },
    onLap: (_call, lap, outcome) => reporter.add(lap, outcome, end(lap.note, lap.isFollowed)),
  });

  return {
    ...watch,
    before(call) {
      const lap = watch.before(call);
      spans.set(call, lap.note);
      lap.within = lap.note.run;
      return lap;
    },
    around: (call) => (spans.get(call) as CallSpan).run(call.proceed),
  };
}

function codeAttributes({ label, file, line, column, package: name }: Site): Attributes {
  const place = file ? { "code.file.path": file, "code.line.number": line, "code.column.number": column } : {};
  return { "code.function.name": label, ...place, ...(name && { "ts_around.package": name }) };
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
