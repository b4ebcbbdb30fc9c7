// What the aspects make of work that goes on after the call.
import { Writable } from "node:stream";
import { trace } from "@opentelemetry/api";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import test from "ava";
import client from "prom-client";
import { logging, metrics, resources, timing, tracing } from "ts-around/aspects";
import { adviseDuring, stopClock } from "../../support/calls.js";
import { call, createLibrary, drain, turn } from "../../support/results.js";
import { run } from "../../support/run.js";
import { SET_UP } from "./fixtures/set-up.js";

const exporter = new InMemorySpanExporter();
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
const tracer = trace.getTracer("test");
test.beforeEach(() => exporter.reset());

const AWAITED = { awaited: true };
const ignore = () => {};

/** Each program gets the library and the clock, and is held against `member calls errors total [unmeasured]`. */
const PROGRAMS = {
  "a chain": [(it) => call(call(call(it, "select"), "where"), "limit"), "limit 1 0 100, select 1 0 0, where 1 0 0"],
  "a chain awaited at its site": [(it) => call(call(it, "select"), "where", AWAITED), "where 1 0 100, select 1 0 0"],
  "a link that awaits the builder": [
    (it) => call(call(it, "select"), "execute", AWAITED),
    "execute 1 0 100, select 1 0 0",
  ],
  "a woven catch": [(it) => call(call(it, "select", {}, true), "catch", {}, ignore), "select 1 1 100, catch 1 0 0"],
  "a catch that passes over then": [(it) => call(it, "order", {}, true).catch(ignore), "order 1 1 100"],
  "a result whose properties are copied": [(it) => call(it, "order").json().then(ignore), "order 1 0 100"],
  "a write with a callback": [
    (_, pass) => {
      const write = (_chunk, _encoding, done) => void turn().then(() => done(pass(100)));
      const stream = call({ open: () => new Writable({ write }) }, "open");
      return new Promise((done) => call(stream, "end", { callback: true }, "tea", done));
    },
    "open 1 0 100, end 1 0 0",
  ],
  "two woven thens": [(it) => call(call(call(it, "pay"), "then"), "then"), "pay 1 0 100, then 2 0 0"],
  "a query awaited late, and twice": [
    async (it, pass) => {
      const query = call(it, "select");
      for (let round = 0; round < 2; round++) await turn().then(() => (pass(1000), query));
    },
    "select 1 0 200",
  ],
  "a query that nobody awaits": [(it) => void call(it, "select"), "select 1 0 0"],
  "a subclass, with two handlers": [
    (it) => ((receipt) => Promise.allSettled([receipt, receipt]))(call(it, "pay", {}, true)),
    "pay 1 1 100",
  ],
  "a promise whose `then` an await passes over": [async (it) => void (await call(it, "request")), "request 1 0 0 1"],
  "the same in Promise.all": [(it) => Promise.all([call(it, "request")]), "request 1 0 100"],
  "a frozen query": [(it) => call(it, "frozen"), "frozen 1 0 0 1"],
  "a frozen link before an awaited one": [
    (it) => call(call(it, "frozen"), "limit", AWAITED),
    "limit 1 0 100, frozen 1 0 0",
  ],
  "a Proxy": [(it) => call(it, "proxy"), "proxy 1 0 0 1"],
  "a dropped promise": [(it) => void call(it, "subscribe", { dropped: true }), "subscribe 1 0 0 1"],
  "a loop with a slow body": [(it, pass) => drain(call(it, "pages"), () => pass(1000)), "pages 1 0 200"],
  "a generator that fails": [(it) => drain(call(it, "rows", {}, true)).catch(ignore), "rows 1 1 200"],
  "steps that overlap": [
    (it) => ((pages) => Promise.all([pages.next(), pages.next()]))(call(it, "pages")),
    "pages 1 0 200",
  ],
  "a woven next": [(it) => call(call(it, "pages"), "next", AWAITED), "pages 1 0 100, next 1 0 0"],
  "a stream's toArray": [(it) => call(call(it, "download"), "toArray", AWAITED), "download 1 0 200, toArray 1 0 0"],
  "a stream that nobody reads": [(it) => void call(it, "download"), "download 1 0 0 1"],
  "a response's body": [
    async (it) => {
      const pages = it.pages();
      const body = new ReadableStream(
        { pull: async (to) => ((await pages.next()).done ? to.close() : to.enqueue(1)) },
        { highWaterMark: 0 },
      );
      await drain((await call({ fetch: async () => new Response(body) }, "fetch", AWAITED)).body);
    },
    "fetch 1 0 200",
  ],
  "a callback": [(it) => new Promise((done) => call(it, "load", { callback: true }, true, done)), "load 1 1 100"],
};

const summarize = (timer) =>
  timer
    .stats()
    .map(({ label, calls, errors, total, unmeasured }) =>
      [label.slice(7), calls, errors, total, unmeasured || []].flat().join(" "),
    );

for (const [title, [program, expected]] of Object.entries(PROGRAMS)) {
  test.serial(`timing counts the work once: ${title}`, async (t) => {
    const pass = stopClock(t);
    const [outer, inner] = [adviseDuring(t, "pantry", timing()), adviseDuring(t, "pantry", timing())];
    await program(createLibrary(pass), pass);
    await turn();
    t.deepEqual([summarize(outer).join(", "), summarize(inner).join(", ")], [expected, expected]);
  });
}

test.serial("every figure of a call moves with its work, and onSlow hears the whole", async (t) => {
  const library = createLibrary(stopClock(t));
  const slow = [];
  const timer = adviseDuring(t, "pantry", timing({ threshold: 50, onSlow: (_call, duration) => slow.push(duration) }));
  await drain(call(library, "pages"));
  t.like(timer.stats()[0], { calls: 1, total: 200, self: 200, p50: 200, max: 200 });
  t.deepEqual([timer.durations(), timer.durations("pantry.pages"), slow], [[200], [200], [200]]);

  const query = call(library, "select");
  timer.reset();
  await query;
  t.deepEqual(summarize(timer), ["select 1 0 100"]);
});

test.serial("with follow: false a result is not touched, and the report says what is missing", async (t) => {
  const timer = adviseDuring(t, "pantry", timing({ follow: false }));
  const usage = adviseDuring(t, "pantry", resources());
  const query = call(createLibrary(stopClock(t)), "select");
  t.deepEqual(Reflect.ownKeys(query), []);
  await query;
  t.deepEqual(summarize(timer), ["select 1 0 0 1"]);
  for (const it of [timer, usage])
    t.regex(it.report(), /\nCounted, but not measured to the end: pantry\.select \(1\)$/);
});

test.serial("logging writes one line when the work ends, or when the turn ends with no consumer", async (t) => {
  const library = createLibrary(stopClock(t));
  const lines = [];
  adviseDuring(t, "pantry", logging({ logger: (line) => lines.push(line) }));
  await t.throwsAsync(async () => await call(library, "select", {}, true));
  await call(library, "frozen");
  const late = call(library, "select");
  await turn();
  await late;
  t.deepEqual(lines, [
    "it.select(true) threw Error: refused (100 ms)",
    "it.frozen() → pending Query {} (not measured)",
    "it.select() → pending Query {} (0 ns)",
    'it.select() → "rows" (100 ms)',
  ]);
});

test.serial("metrics observe each call once, with its work", async (t) => {
  const library = createLibrary(stopClock(t));
  const { histogram } = adviseDuring(t, "pantry", metrics(client, { registers: [] }));
  const late = call(library, "select");
  await call(library, "frozen");
  await late;
  await drain(call(library, "pages", {}, true)).catch(ignore);
  call(library, "select");
  const { values } = await histogram.get();
  const series = values.filter(({ metricName }) => /_(sum|count)$/.test(metricName));
  t.deepEqual(series.map(({ labels, value }) => `${labels.member} ${labels.outcome} ${value}`).sort(), [
    "frozen not_measured 0",
    "frozen not_measured 1",
    "pages error 0.2",
    "pages error 1",
    "select ok 0.1",
    "select ok 2",
  ]);
});

test.serial("a span covers the work, and the library's spans are its children", async (t) => {
  adviseDuring(t, "pantry", tracing(tracer));
  const library = createLibrary(() => tracer.startSpan("library").end());
  await call(library, "select");
  await call(library, "select", AWAITED);
  await drain(call(library, "pages", {}, true), () => tracer.startSpan("body").end()).catch(ignore);
  const late = call(library, "select");
  await turn();
  await late;

  const spans = exporter.getFinishedSpans();
  const parentOf = (span) => spans.findIndex((it) => it.spanContext().spanId === span.parentSpanContext?.spanId);
  t.deepEqual(
    spans.map((span) => `${span.name} ${parentOf(span)}${span.status.code ? " failed" : ""}`),
    ["library 1", "pantry.select -1", "library 3", "pantry.select -1"]
      .concat(["library 7", "body -1", "library 7", "pantry.pages -1 failed"])
      .concat(["pantry.select -1", "library 10", "pantry.select -1"]),
  );
});

const OBSERVERS = `[aspects.timing(), aspects.timing({ follow: false }), aspects.logging({ logger() {} }), aspects.resources(),
  aspects.metrics(client), tracing(), { afterCompletion() {} }]`;

test("observers of a dropped promise neither report a handled rejection nor hide an unhandled one", async (t) => {
  const program = (handle) => `${SET_UP}
    for (const aspect of ${OBSERVERS}) advise("pantry", aspect);
    const sent = Promise.reject(new Error("offline"));
    ${handle};
    call({ notify: () => sent }, "notify", { dropped: true });`;
  t.like(await run(program("sent.catch(() => {})")), { code: 0, stderr: "" });
  const { code, stderr } = await run(program(""));
  t.is(code, 1);
  t.regex(stderr, /Error: offline/);
});

test.serial("`after` alone still waits for a dropped promise", async (t) => {
  const outcomes = [];
  adviseDuring(t, "pantry", { after: (_call, outcome) => outcomes.push(outcome) });
  call(Promise, "resolve", { dropped: true }, 1);
  await turn();
  t.deepEqual(outcomes, [{ ok: true, value: 1 }]);
});
