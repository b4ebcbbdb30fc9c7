// Each way to run two hooks around a call. A contender gets the objects and returns what the program is to call.
import diagnostics from "node:diagnostics_channel";

/** Every hook counts here, which is the proof that it ran. */
export const counts = { hooks: 0 };
const before = () => void counts.hooks++;
const after = () => void counts.hooks++;

const wrap = (original) =>
  function (...args) {
    before();
    try {
      return original.apply(this, args);
    } finally {
      after();
    }
  };

const wrapAsync = (original) =>
  async function (...args) {
    try {
      return await original.apply(this, args);
    } finally {
      after();
    }
  };

// As people write them: a class for each class, so that the engine sees one shape in each.
function handWritten({ objects, member }) {
  const body = {
    work: "before(); try { return this.inner.work(n); }",
    load: "try { return await this.inner.load(n); }",
  };
  return objects.map((inner, index) => {
    const method = `${member === "load" ? "async" : ""} ${member}(n) { ${body[member]} finally { after(); } }`;
    const source = `return class Wrapper${index} { constructor(inner) { this.inner = inner; } ${method} }`;
    return new (new Function("before", "after", source)(before, after))(inner);
  });
}

function proxy({ objects, member }) {
  return objects.map((object) => {
    const cache = new Map();
    return new Proxy(object, {
      get(target, key) {
        if (!cache.has(key)) cache.set(key, (member === "load" ? wrapAsync : wrap)(target[key]).bind(target));
        return cache.get(key);
      },
    });
  });
}

async function shimmer({ classes, member }) {
  const { default: library } = await import("shimmer");
  for (const { prototype } of classes) library.wrap(prototype, member, member === "load" ? wrapAsync : wrap);
}

function tracingChannel({ classes, member }) {
  const channel = diagnostics.tracingChannel("bench");
  channel.subscribe(member === "load" ? { asyncEnd: after } : { start: before, end: after });
  for (const { prototype } of classes) {
    const original = prototype[member];
    prototype[member] = function (...args) {
      if (member === "load") return channel.tracePromise(original, {}, this, ...args);
      return channel.traceSync(original, {}, this, ...args);
    };
  }
}

async function aspectjs({ classes, member }) {
  const { AnnotationFactory } = await import("@aspectjs/common");
  const { After, Around, Aspect, Before, getWeaver, on } = await import("@aspectjs/core");
  const decorate = (decorator, prototype, key) => {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
    Object.defineProperty(prototype, key, decorator(prototype, key, descriptor) ?? descriptor);
  };
  const Counted = new AnnotationFactory("bench").create("Counted");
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
function clockReads({ classes, member }) {
  const clock = performance;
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

const advised =
  (advice) =>
  async ({ load }) =>
    void (await load("ts-around")).advise("shapes", advice);

async function unmatched({ load }) {
  const { advise } = await load("ts-around");
  for (let index = 0; index < 1000; index++) advise({ module: "shapes", member: `other${index}` }, { before });
}

async function timing({ load }) {
  const timer = (await load("ts-around/aspects")).timing();
  (await load("ts-around")).advise("shapes", timer);
  Object.defineProperty(counts, "hooks", { get: () => timer.stats().reduce((sum, { calls }) => sum + calls, 0) });
}

const around = (call) => {
  before();
  try {
    return call.proceed();
  } finally {
    after();
  }
};

/** `hooks` is how many must run for each call. */
export const CONTENDERS = {
  work: {
    direct: { hooks: 0 },
    "woven, no advice": { woven: true, hooks: 0 },
    "woven, 1,000 advices that do not match": { woven: true, hooks: 0, setUp: unmatched },
    "woven, before + after": { woven: true, hooks: 2, setUp: advised({ before, after }) },
    "woven, around": { woven: true, hooks: 2, setUp: advised({ around }) },
    "hand-written wrapper": { hooks: 2, setUp: handWritten },
    shimmer: { hooks: 2, setUp: shimmer },
    "caching Proxy": { hooks: 2, setUp: proxy },
    tracingChannel: { hooks: 2, setUp: tracingChannel },
    "@aspectjs/core": { hooks: 2, setUp: aspectjs },
    "two clock reads": { hooks: 1, setUp: clockReads },
    "woven, timing()": { woven: true, hooks: 1, setUp: timing },
  },
  crowd: {
    direct: { hooks: 0 },
    "woven, no advice": { woven: true, hooks: 0 },
    "woven, before + after": { woven: true, hooks: 2, setUp: advised({ before, after }) },
    "woven, around": { woven: true, hooks: 2, setUp: advised({ around }) },
    shimmer: { hooks: 2, setUp: shimmer },
    "caching Proxy": { hooks: 2, setUp: proxy },
  },
  load: {
    direct: { hooks: 0 },
    "woven, no advice": { woven: true, hooks: 0 },
    "woven, after": { woven: true, hooks: 1, setUp: advised({ after }) },
    "hand-written wrapper": { hooks: 1, setUp: handWritten },
    shimmer: { hooks: 1, setUp: shimmer },
    "caching Proxy": { hooks: 1, setUp: proxy },
    tracingChannel: { hooks: 1, setUp: tracingChannel },
    "@aspectjs/core": { hooks: 1, setUp: aspectjs },
  },
};
