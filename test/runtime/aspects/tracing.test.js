import { once } from "node:events";
import http from "node:http";
import { setTimeout as delay } from "node:timers/promises";
import { context, propagation, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import * as conventions from "@opentelemetry/semantic-conventions";
import test from "ava";
import { advise } from "ts-around";
import { tracing } from "ts-around/aspects";
import { adviseDuring, catchWarnings, site } from "../../support/calls.js";

const exporter = new InMemorySpanExporter();
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
const tracer = trace.getTracer("test");
test.beforeEach(() => exporter.reset());

const call = (name, task) => site(`it.${name}`, { awaited: true })({ [name]: task });

test.serial("a span has the code attributes of the current conventions, and the user's", (t) => {
  adviseDuring(t, "pantry", tracing(tracer, { attributes: ({ args }) => ({ grams: args[0] }) }));
  t.is(site("jar.fill", { className: "Jar", line: 12 })({ fill: (grams) => grams + 1 }, 5), 6);
  const [span] = exporter.getFinishedSpans();
  t.like(span, { name: "pantry.Jar.fill", status: { code: SpanStatusCode.UNSET } });
  t.deepEqual(span.attributes, {
    "ts_around.callee": "pantry.Jar.fill",
    [conventions.ATTR_CODE_FILE_PATH]: "src/main.ts",
    [conventions.ATTR_CODE_LINE_NUMBER]: 12,
    [conventions.ATTR_CODE_COLUMN_NUMBER]: 5,
    grams: 5,
  });
});

test.serial("parents are right across await, with calls that overlap", async (t) => {
  adviseDuring(t, "pantry", tracing(tracer));
  const cook = (dish, wait) =>
    call(dish, async () => {
      await delay(wait);
      await call(`${dish}Bake`, () => delay(wait));
      tracer.startSpan(`${dish} by the library`).end();
    });
  await tracer.startActiveSpan("request", async (request) => {
    await Promise.all([cook("pie", 4), cook("tart", 1)]);
    call("serve", () => {});
    request.end();
  });

  const spans = exporter.getFinishedSpans();
  const nameOf = (context) => spans.find((span) => span.spanContext().spanId === context?.spanId)?.name;
  t.deepEqual(Object.fromEntries(spans.map((span) => [span.name, nameOf(span.parentSpanContext)])), {
    request: undefined,
    "pantry.pie": "request",
    "pantry.pieBake": "pantry.pie",
    "pie by the library": "pantry.pie",
    "pantry.tart": "request",
    "pantry.tartBake": "pantry.tart",
    "tart by the library": "pantry.tart",
    "pantry.serve": "request",
  });
});

test.serial("a rejection is recorded, and so is a thrown value that is no error", async (t) => {
  adviseDuring(t, "pantry", tracing(tracer));
  const error = new RangeError("empty");
  await t.throwsAsync(
    call("pour", () => Promise.reject(error)),
    { is: error },
  );
  await t.throwsAsync(
    call("pour", () => Promise.reject(0)),
    { any: true },
  );

  const [first, second] = exporter.getFinishedSpans();
  t.deepEqual(first.status, { code: SpanStatusCode.ERROR, message: "empty" });
  t.is(first.attributes[conventions.ATTR_ERROR_TYPE], "RangeError");
  t.like(first.events[0].attributes, { "exception.message": "empty", "exception.stacktrace": error.stack });
  t.is(second.attributes[conventions.ATTR_ERROR_TYPE], conventions.ERROR_TYPE_VALUE_OTHER);
  t.like(second.events[0].attributes, { "exception.message": "0" });
});

for (const hook of ["onStart", "onEnd"]) {
  test.serial(`the call runs once though a span processor throws in ${hook}`, (t) => {
    const warnings = catchWarnings(t);
    const processor = { onStart() {}, onEnd() {}, [hook]: () => JSON.parse("") };
    adviseDuring(t, "pantry", tracing(new NodeTracerProvider({ spanProcessors: [processor] }).getTracer("broken")));
    t.is(site("items.push")([], "a"), 1);
    t.is(warnings.length, 1);
  });
}

test("anything but a tracer is refused", (t) => {
  t.throws(() => tracing(trace), { message: /^tracing: expected a tracer from trace\.getTracer\(\)/ });
});

/** The span of a call that is rejected with this. */
async function spanOfFailure(t, error, options) {
  const { dispose } = advise("pantry", tracing(tracer, options));
  await t.throwsAsync(
    call("pour", () => Promise.reject(error)),
    { any: true },
  );
  dispose();
  const { status, attributes, events } = exporter.getFinishedSpans().at(-1);
  return { status, attributes, exception: events[0]?.attributes };
}

test.serial("a rejected object's contents are not recorded, unless redact chooses some", async (t) => {
  const response = { status: 401, token: "s3cret" };
  const plain = await spanOfFailure(t, response);
  t.is(plain.status.message, "[object Object]");
  t.notRegex(
    JSON.stringify([plain, await spanOfFailure(t, new Error("refused", { cause: response }))]),
    /s3cret|401\b(?!:)/,
  );
  const chosen = await spanOfFailure(t, response, { redact: (value) => ({ ...value }), redactKeys: ["token"] });
  t.is(chosen.status.message, "{ status: 401, token: [redacted] }");
});

test.serial("messages, stacks, causes and attributes are redacted", async (t) => {
  const url = "postgres://app:s3cret@db.test/shop?token=s3cret";
  const attributes = () => ({ "url.full": url, "http.request.header.token": ["s3cret"] });
  const masked = await spanOfFailure(t, new Error(`cannot reach ${url}`), { attributes, redactKeys: ["token"] });
  t.is(masked.status.message, "cannot reach postgres://app:[redacted]@db.test/shop?token=[redacted]");

  const error = new TypeError("refused", { cause: new Error("wrong s3cret") });
  const inner = await spanOfFailure(t, error, { redact: (value) => (value === error ? value : "***") });
  t.regex(inner.exception["exception.stacktrace"], /\nCaused by: \*\*\*$/);
  const whole = await spanOfFailure(t, new TypeError("s3cret"), { redact: () => "***" });
  t.like(whole, { status: { message: "***" }, attributes: { "error.type": "TypeError" } });
  catchWarnings(t);
  const broken = await spanOfFailure(t, new Error("s3cret"), { redact: () => JSON.parse("") });
  t.notRegex(JSON.stringify([masked, inner, whole, broken]), /s3cret/);
});

test.serial("a time-out or an abort has its name for a type", async (t) => {
  const signal = AbortSignal.timeout(0);
  await Promise.all([once(signal, "abort"), delay(1)]);
  for (const [error, name] of [
    [signal.reason, "TimeoutError"],
    [AbortSignal.abort().reason, "AbortError"],
  ]) {
    const { status, attributes, exception } = await spanOfFailure(t, error);
    t.deepEqual([attributes["error.type"], exception["exception.type"], status.message], [name, name, error.message]);
  }
});

test.serial("causes and members are in the stack trace, and a cycle ends", async (t) => {
  const members = [new Error("port closed"), new RangeError("no route")];
  const error = new TypeError("fetch failed", { cause: new AggregateError(members) });
  members[1].cause = error;
  const { exception } = await spanOfFailure(t, error);
  t.deepEqual(exception["exception.stacktrace"].match(/^\w.*/gm), [
    "TypeError: fetch failed",
    "Caused by: AggregateError",
    "Including: Error: port closed",
    "Including: RangeError: no route",
  ]);
});

test.serial("an expected error does not fail the span", async (t) => {
  const isExpected = (error, { member }) => error.code === "ENOENT" && member === "pour";
  const expected = await spanOfFailure(t, { code: "ENOENT" }, { isExpected });
  t.deepEqual(
    [expected.status.code, expected.attributes["error.type"], expected.exception],
    [SpanStatusCode.UNSET, undefined, undefined],
  );
  t.is((await spanOfFailure(t, { code: "EACCES" }, { isExpected })).status.code, SpanStatusCode.ERROR);
});

test.serial("the options name a span, give its kind, and ask for a parent", (t) => {
  const name = ({ name }) => (name === "query" ? "SELECT" : undefined);
  adviseDuring(t, "pantry", tracing(tracer, { name, kind: SpanKind.CLIENT, requireParent: true }));
  t.is(
    call("alone", () => 1),
    1,
  );
  tracer.startActiveSpan("request", () => ["query", "close"].forEach((it) => call(it, () => {})));
  t.deepEqual(
    exporter.getFinishedSpans().map(({ name, kind }) => [name, kind]),
    [
      ["SELECT", SpanKind.CLIENT],
      ["pantry.close", SpanKind.CLIENT],
    ],
  );
  t.throws(() => tracing(tracer, { kind: "client" }), { message: /a SpanKind or a function as kind/ });
});

test.serial("a request is no child of the listen that opened its server, and keeps its baggage", async (t) => {
  adviseDuring(t, "pantry", tracing(tracer));
  const server = http.createServer((_, response) => {
    call("handle", () => response.end(propagation.getActiveBaggage().getEntry("shop").value));
  });
  t.teardown(() => server.close());
  const baggage = propagation.createBaggage({ shop: { value: "north" } });
  context.with(propagation.setBaggage(context.active(), baggage), () => site("server.listen")(server, 0, "127.0.0.1"));
  await once(server, "listening");
  t.is(await (await fetch(`http://127.0.0.1:${server.address().port}`)).text(), "north");
  await delay(1);
  t.deepEqual(
    exporter.getFinishedSpans().map(({ name, parentSpanContext }) => [name, parentSpanContext]),
    [
      ["pantry.listen", undefined],
      ["pantry.handle", undefined],
    ],
  );
});

test.serial("work that outlives its span belongs to that span's parent", async (t) => {
  adviseDuring(t, "pantry", tracing(tracer));
  await tracer.startActiveSpan("request", async (request) => {
    await new Promise((resolve) => call("schedule", () => void setImmediate(() => resolve(call("later", () => {})))));
    t.is(exporter.getFinishedSpans().at(-1).parentSpanContext.spanId, request.spanContext().spanId);
  });
});

test.serial("a callback runs in its caller's trace, not in that of whoever opened the pool's connection", async (t) => {
  adviseDuring(t, "pantry", tracing(tracer));
  const waiting = [];
  const pool = { query: (done) => void waiting.push(done) };
  const query = site("pool.query", { callback: true });
  const request = (name) =>
    tracer.startActiveSpan(name, (span) =>
      new Promise((end) => query(pool, () => end(tracer.startSpan(`after ${name}`).end()))).then(() => span.end()),
    );

  const requests = [request("first"), request("second")];
  tracer.startActiveSpan("opener", () => waiting.forEach((done) => done(null)));
  await Promise.all(requests);
  const named = (name) => exporter.getFinishedSpans().find((span) => span.name === name);
  for (const name of ["first", "second"]) {
    t.is(named(`after ${name}`).parentSpanContext.spanId, named(name).spanContext().spanId);
  }
});

test.serial("a result gives attributes, which are masked like the others, and cannot fail the call", async (t) => {
  const warnings = catchWarnings(t);
  const resultAttributes = ({ rows }, { member }) => ({ rows: rows.length, token: "hunter2", member });
  adviseDuring(t, "pantry", tracing(tracer, { resultAttributes, redactKeys: ["token"] }));
  await call("select", async () => ({ rows: [1, 2] }));
  site("pool.query", { callback: true })({ query: (done) => done(null, { rows: [] }) }, () => {});
  t.is(await call("count", async () => 7), 7);
  await t.throwsAsync(call("fail", () => Promise.reject(new Error("refused"))));
  t.deepEqual(
    exporter.getFinishedSpans().map(({ attributes: { rows, token, member } }) => [rows, token, member]),
    [[2, "[redacted]", "select"], [0, "[redacted]", "query"], Array(3).fill(), Array(3).fill()],
  );
  t.is(warnings.length, 1);
});
