// What is used of @opentelemetry/api. It is spelled out, so that the other aspects compile without that package.

export type Attributes = Record<string, string | number | boolean | string[] | number[] | boolean[] | undefined>;

export interface SpanOptions {
  readonly attributes: Attributes;
  readonly kind?: number | undefined;
  readonly startTime?: number | undefined;
}

export interface Tracer {
  startActiveSpan(name: string, options: SpanOptions, run: (span: Span) => void): unknown;
}

export interface Span {
  setAttribute(key: string, value: NonNullable<Attributes[string]>): unknown;
  setStatus(status: { code: number; message?: string }): unknown;
  recordException(exception: Error | string): void;
  end(endTime?: number): void;
}

export interface Context {
  getValue(key: symbol): unknown;
  setValue(key: symbol, value: unknown): Context;
  deleteValue(key: symbol): Context;
}

interface ContextManager {
  active(): Context;
  with(context: Context, task: () => void): unknown;
}

/** `SpanStatusCode.ERROR` */
export const ERROR = 2;

/** Under which a context holds its span. */
export const SPAN_KEY = /* @__PURE__ */ Symbol.for("OpenTelemetry Context Key SPAN");

/** A tracer cannot make a span active twice. The manager can, and all copies of the API keep it here. */
export function contextManager(): ContextManager | undefined {
  const host = globalThis as Record<symbol, { context?: ContextManager } | undefined>;
  return host[Symbol.for("opentelemetry.js.api.1")]?.context;
}
