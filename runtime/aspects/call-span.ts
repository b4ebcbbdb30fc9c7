// The span of one call, which is active again for each step of its work.
import type { Contain } from "../advice/contain.js";
import type { Stretch } from "./laps/reporter.js";

// What is used of @opentelemetry/api. It is spelled out, so that the other aspects compile without that package.

export type Attributes = Record<string, string | number | boolean | string[] | number[] | boolean[] | undefined>;

export interface Tracer {
  startActiveSpan(
    name: string,
    options: { attributes: Attributes; startTime?: number },
    run: (span: Span) => void,
  ): unknown;
}

export interface Span {
  setAttribute(key: string, value: string | boolean): unknown;
  setStatus(status: { code: number; message?: string }): unknown;
  recordException(exception: Error | string): void;
  end(endTime?: number): void;
}

interface ContextManager {
  active(): unknown;
  with(context: unknown, task: () => void): unknown;
}

/** A tracer cannot make a span active twice. The manager can, and all copies of the API keep it here. */
function contextManager(): ContextManager | undefined {
  const host = globalThis as Record<symbol, { context?: ContextManager } | undefined>;
  return host[Symbol.for("opentelemetry.js.api.1")]?.context;
}

export class CallSpan {
  readonly #tracer: Tracer;
  readonly #name: string;
  readonly #attributes: Attributes;
  readonly #contain: Contain;
  /** None once it has ended. Work that comes later, as of a query that is awaited again, gets another. */
  #open: { span: Span; context: unknown } | undefined;

  constructor(tracer: Tracer, name: string, attributes: Attributes, contain: Contain) {
    this.#tracer = tracer;
    this.#name = name;
    this.#attributes = attributes;
    this.#contain = contain;
  }

  /** The tracer sees neither result nor error: it could start a lazy thenable, or fail in the task's place. */
  readonly run = <Result>(task: () => Result): Result => {
    let replay = task;
    const runTask = (): void => void (replay = capture(task));
    const open = this.#open;
    this.#contain(() => (open ? contextManager()?.with(open.context, runTask) : this.#start(undefined, runTask)));
    return replay();
  };

  /** Without a stretch, it ends now. */
  end(stretch: Stretch | undefined, describe: (span: Span) => void): void {
    // A stream that was read late has no step to begin a span in.
    if (!this.#open) this.#contain(() => this.#start(stretch?.start));
    const span = this.#open?.span;
    this.#open = undefined;
    if (!span) return;
    this.#contain(() => describe(span));
    this.#contain(() => span.end(stretch?.end));
  }

  #start(startTime: number | undefined, task?: () => void): void {
    this.#tracer.startActiveSpan(this.#name, { attributes: this.#attributes, startTime }, (span) => {
      this.#open = { span, context: contextManager()?.active() };
      task?.();
    });
  }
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
