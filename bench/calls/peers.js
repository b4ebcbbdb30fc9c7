// The other ways to run hooks around a call. Each gets the objects, and may return others for the program to call.
import diagnostics from "node:diagnostics_channel";
import { adviceAt, ADVICES } from "./advices.js";

const withHooks = (original, { before, after }) =>
  function (...args) {
    before();
    try {
      return original.apply(this, args);
    } finally {
      after();
    }
  };

const withAfterAwait = (original, { after }) =>
  async function (...args) {
    try {
      return await original.apply(this, args);
    } finally {
      after();
    }
  };

const withAround = (original, { around }) =>
  function (...args) {
    return around({ target: this, args, proceed: (given = args) => original.apply(this, given) });
  };

const WRAPPERS = { work: withHooks, load: withAfterAwait };

// As people write them: a class for each class, so that the engine sees one shape in each.
export function handWritten({ objects, member }) {
  const body = {
    work: "before(); try { return this.inner.work(n); }",
    load: "try { return await this.inner.load(n); }",
  };
  return objects.map((inner, index) => {
    const { before, after } = adviceAt(index);
    const method = `${member === "load" ? "async" : ""} ${member}(n) { ${body[member]} finally { after(); } }`;
    const source = `return class Wrapper${index} { constructor(inner) { this.inner = inner; } ${method} }`;
    return new (new Function("before", "after", source)(before, after))(inner);
  });
}

export function proxy({ objects, member }) {
  return objects.map((object, index) => {
    const cache = new Map();
    return new Proxy(object, {
      get(target, key) {
        if (!cache.has(key)) cache.set(key, WRAPPERS[member](target[key], adviceAt(index)).bind(target));
        return cache.get(key);
      },
    });
  });
}

export async function shimmer({ classes, member }, wrapper = WRAPPERS[member]) {
  const { default: library } = await import("shimmer");
  for (const [index, { prototype }] of classes.entries()) {
    library.wrap(prototype, member, (original) => wrapper(original, adviceAt(index)));
  }
}

export const shimmerAround = (program) => shimmer(program, withAround);

export function tracingChannel({ classes, member }) {
  for (const [index, { prototype }] of classes.entries()) {
    const { before, after } = adviceAt(index);
    const channel = diagnostics.tracingChannel(`bench${index}`);
    channel.subscribe(member === "load" ? { asyncEnd: after } : { start: before, end: after });
    const original = prototype[member];
    prototype[member] = function (...args) {
      if (member === "load") return channel.tracePromise(original, {}, this, ...args);
      return channel.traceSync(original, {}, this, ...args);
    };
  }
}

export async function aspectjs({ classes, member }) {
  const { AnnotationFactory } = await import("@aspectjs/common");
  const { After, Around, Aspect, Before, getWeaver, on } = await import("@aspectjs/core");
  const decorate = (decorator, prototype, key) => {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
    Object.defineProperty(prototype, key, decorator(prototype, key, descriptor) ?? descriptor);
  };
  const Counted = new AnnotationFactory("bench").create("Counted");
  // One advice for all classes: which hook it calls is lost in its other costs.
  const [{ before, after }] = ADVICES;
  class Counter {
    before() {
      before();
    }
    after() {
      after();
    }
    // Its `After` does not wait for a promise.
    async settled({ args }, joinpoint) {
      try {
        return await joinpoint(...args);
      } finally {
        after();
      }
    }
  }
  for (const [key, Advice] of Object.entries(
    member === "load" ? { settled: Around } : { before: Before, after: After },
  )) {
    decorate(Advice(on.methods.withAnnotations(Counted)), Counter.prototype, key);
  }
  getWeaver().enable(new (Aspect()(Counter) ?? Counter)());
  for (const { prototype } of classes) decorate(Counted(), prototype, member);
}

// The floor for any timer.
export function clockReads({ classes, member }) {
  const clock = performance;
  const [{ after }] = ADVICES;
  for (const { prototype } of classes) {
    const original = prototype[member];
    prototype[member] = function (n) {
      const start = clock.now();
      const result = original.call(this, n);
      if (clock.now() >= start) after();
      return result;
    };
  }
}
