// The span of one call, which is active again for each step of its work.
import type { Contain } from "../../advice/contain.js";
import { rethrow } from "../../advice/rethrow.js";
import type { Lap } from "../laps/lap.js";
import type { Stretch } from "../laps/reporter.js";
import { contextManager, type Span, type SpanOptions, type Tracer } from "./api.js";
import { SpanContext } from "./span-context.js";

export class CallSpan {
  readonly #tracer: Tracer;
  readonly #name: string;
  readonly #options: SpanOptions;
  readonly #contain: Contain;
  /** None once it has ended. Work that comes later, as of a query that is awaited again, gets another. */
  #open: { span: Span; context: SpanContext | undefined } | undefined;

  constructor(tracer: Tracer, name: string, options: SpanOptions, contain: Contain) {
    this.#tracer = tracer;
    this.#name = name;
    this.#options = options;
    this.#contain = contain;
  }

  /** The tracer sees neither result nor error: it could start a lazy thenable, or fail in the task's place. */
  readonly run = <Result>(task: () => Result): Result => {
    let replay = task;
    const runTask = (): void => void (replay = capture(task));
    const open = this.#open;
    this.#contain(() => (open ? this.#enter(runTask) : this.#start(undefined, runTask)));
    return replay();
  };

  /** Without a stretch, it ends now. */
  end(stretch: Stretch | undefined, describe: (span: Span) => void): void {
    // A stream that was read late has no step to begin a span in.
    if (!this.#open) this.#contain(() => this.#start(stretch?.start));
    if (!this.#open) return;
    const { span, context } = this.#open;
    this.#open = undefined;
    context?.end();
    this.#contain(() => describe(span));
    this.#contain(() => span.end(stretch?.end));
  }

  #start(startTime: number | undefined, task?: () => void): void {
    const outer = contextManager()?.active();
    this.#tracer.startActiveSpan(this.#name, { ...this.#options, startTime }, (span) => {
      const inner = contextManager()?.active();
      this.#open = { span, context: outer && inner && SpanContext.between(outer, inner) };
      if (task) this.#enter(task);
    });
  }

  #enter(task: () => void): void {
    const context = this.#open?.context;
    if (context) contextManager()?.with(context, task);
    else task();
  }
}

/** Returns what runs a task in the context of now. A pool calls back in that of whoever opened the connection. */
export function keepContext(): Lap["asCaller"] {
  const manager = contextManager();
  const context = manager?.active();
  return context && (<Result>(task: () => Result) => manager?.with(context, task) as Result);
}

/** Runs the task now, and returns a function that returns or throws what it did. */
function capture<Result>(task: () => Result): () => Result {
  try {
    const result = task();
    return () => result;
  } catch (error) {
    return () => rethrow(error);
  }
}
