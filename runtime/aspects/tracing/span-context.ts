// What a call starts keeps the call's context: a server that `listen` has opened hands it to every request.
// So in this context the span is the active one only until it ends. From then on, its parent is.
import { type Context, SPAN_KEY } from "./api.js";

/** A span, and while that is open the way to the one that takes its place. */
interface Link {
  span: unknown;
  parent: Link | undefined;
}

export class SpanContext implements Context {
  readonly #values: Context;
  readonly #link: Link;

  private constructor(values: Context, link: Link) {
    this.#values = values;
    this.#link = link;
  }

  /** `inner` is the context that the tracer has made of `outer`. */
  static between(outer: Context, inner: Context): SpanContext {
    const parent = #link in outer ? firstOpen(outer.#link) : { span: outer.getValue(SPAN_KEY), parent: undefined };
    return new SpanContext(inner.deleteValue(SPAN_KEY), { span: inner.getValue(SPAN_KEY), parent });
  }

  end(): void {
    this.#link.span = undefined;
    // A call that starts the next, as in polling, must not make an ever longer chain.
    this.#link.parent = firstOpen(this.#link.parent);
  }

  getValue(key: symbol): unknown {
    return key === SPAN_KEY ? firstOpen(this.#link)?.span : this.#values.getValue(key);
  }

  setValue(key: symbol, value: unknown): Context {
    return this.#derive(key, this.#values.setValue(key, value));
  }

  deleteValue(key: symbol): Context {
    return this.#derive(key, this.#values.deleteValue(key));
  }

  #derive(key: symbol, values: Context): Context {
    return key === SPAN_KEY ? values : new SpanContext(values, this.#link);
  }
}

function firstOpen(link: Link | undefined): Link | undefined {
  while (link && link.span === undefined) link = link.parent;
  return link;
}
