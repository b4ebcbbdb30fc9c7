import { badArgument } from "../../advice/bad-argument.js";
import { createContainer } from "../../advice/contain.js";
import type { Site } from "../../dispatch/site.js";
import { type AnyCall, type Aspect, type FollowOption, functionName, type OrderOption } from "../aspect.js";
import { REDACTED, type Secrets } from "../describe/secrets.js";
import { type Report, Reporter } from "../laps/reporter.js";
import { stopwatch } from "../laps/stopwatch.js";
import { A_BOOLEAN, A_FUNCTION, A_NUMBER, checkAspectOptions, offersMethod } from "../options.js";
import { createRedaction, REDACTION_RULES, type RedactionOptions } from "../redaction.js";
import { createRowFinder } from "../rows.js";
import { type Attributes, contextManager, type Span, SPAN_KEY, type Tracer } from "./api.js";
import { CallSpan, keepContext } from "./call-span.js";
import { recordFailure } from "./failure.js";

/** The options of {@link tracing}. */
export interface TracingOptions extends FollowOption, OrderOption, RedactionOptions {
  /** More attributes for a call's span, which a sampler sees too. No argument is recorded unless this returns it. */
  readonly attributes?: (call: AnyCall) => Attributes;
  /** Attributes from what a call has given, such as a count of rows. No result is recorded unless this returns it. */
  readonly resultAttributes?: (result: unknown, site: Site) => Attributes;
  /** The name of a call's span. The default, also where this returns nothing, is the site's label. */
  readonly name?: (call: AnyCall) => string | undefined;
  /** A `SpanKind`, such as `SpanKind.CLIENT`, or a function that gives a call's. The default is `INTERNAL`. */
  readonly kind?: number | ((call: AnyCall) => number | undefined);
  /** With `true`, a call gets a span only while another is active, so that none begins a trace. */
  readonly requireParent?: boolean;
  /** Whether an error is an answer that the program expects, such as a missing file. Its span then has not failed. */
  readonly isExpected?: (error: unknown, site: Site) => boolean;
}

/**
 * Makes an OpenTelemetry span of each call. The span is active during its work, so spans inside it are its children.
 *
 * @example
 * advise("pg", tracing(trace.getTracer("shop"), { kind: SpanKind.CLIENT, requireParent: true }));
 */
export function tracing(tracer: Tracer, options: TracingOptions = {}): Aspect {
  if (!offersMethod(tracer, "startActiveSpan")) throw badArgument("a tracer from trace.getTracer()", tracer, "tracing");
  checkAspectOptions("tracing", options, {
    follow: A_BOOLEAN,
    order: A_NUMBER,
    attributes: A_FUNCTION,
    resultAttributes: A_FUNCTION,
    name: A_FUNCTION,
    kind: [
      "a SpanKind or a function",
      (value) => typeof value === "function" || [0, 1, 2, 3, 4].includes(value as number),
    ],
    requireParent: A_BOOLEAN,
    isExpected: A_FUNCTION,
    ...REDACTION_RULES,
  });
  const { follow = true, kind } = options;
  const contain = createContainer("tracing()");
  const { secrets, replacerFor } = createRedaction(options, contain);
  const rowOf = createRowFinder();
  const reporter = new Reporter();
  const spans = new WeakMap<AnyCall, CallSpan>();

  /** An option that fails counts as not given. */
  function ask<Answer>(question: () => Answer): Answer | undefined {
    let answer: Answer | undefined;
    contain(() => (answer = question()));
    return answer;
  }

  function createSpan(call: AnyCall): CallSpan | undefined {
    if (options.requireParent && !ask(() => contextManager()?.active().getValue(SPAN_KEY))) return undefined;
    const name = ask(() => options.name?.(call)) ?? functionName(rowOf(call.site));
    const attributes = { ...codeAttributes(call.site), ...ask(() => mask(options.attributes?.(call), secrets)) };
    return new CallSpan(
      tracer,
      name,
      { attributes, kind: typeof kind === "function" ? ask(() => kind(call)) : kind },
      contain,
    );
  }

  function describeResult(span: Span, result: unknown, site: Site): void {
    const attributes = ask(() => mask(options.resultAttributes?.(result, site), secrets));
    for (const [key, value] of Object.entries(attributes ?? {})) if (value !== undefined) span.setAttribute(key, value);
  }

  const end =
    (callSpan: CallSpan, site: Site, isFollowed: boolean): Report =>
    (stretch, outcome) =>
      callSpan.end(isFollowed ? stretch : undefined, (span) => {
        if (follow && !stretch.isMeasured) span.setAttribute("ts_around.measured", false);
        if (outcome?.ok && !outcome.pending) describeResult(span, outcome.value, site);
        if (!outcome || outcome.ok || ask(() => options.isExpected?.(outcome.error, site))) return;
        recordFailure(span, outcome.error, secrets, replacerFor("error", site));
      });

  const watch = stopwatch({
    follow,
    order: options.order,
    note: createSpan,
    onLap({ site }, lap, outcome) {
      if (lap.note) reporter.add(lap, outcome, end(lap.note, site, lap.isFollowed));
    },
  });

  return {
    ...watch,
    before(call) {
      const lap = watch.before(call);
      if (lap.note) spans.set(call, lap.note);
      lap.within = lap.note?.run;
      lap.asCaller = keepContext();
      return lap;
    },
    around(call) {
      const span = spans.get(call);
      return span ? span.run(call.proceed) : call.proceed();
    },
  };
}

/** By the conventions, `code.function.name` is the function that the line lies in. We know only the one that it calls. */
function codeAttributes({ label, file, line, column, package: name }: Site): Attributes {
  const place = file ? { "code.file.path": file, "code.line.number": line, "code.column.number": column } : {};
  return { "ts_around.callee": label, ...place, ...(name && { "ts_around.package": name }) };
}

/** The key `"authorization"` stands for `http.request.header.authorization` too. */
function mask(attributes: Attributes | undefined, secrets: Secrets): Attributes {
  const maskText = (value: unknown): unknown => (typeof value === "string" ? secrets.mask(value) : value);
  const entries = Object.entries(attributes ?? {}).map(([key, value]) => {
    if (secrets.isKey(key) || secrets.isKey(key.split(".").at(-1))) return [key, REDACTED];
    return [key, Array.isArray(value) ? value.map(maskText) : maskText(value)];
  });
  return Object.fromEntries(entries) as Attributes;
}
