import { setTimeout as delay } from "node:timers/promises";
import { SpanStatusCode, trace } from "@opentelemetry/api";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import * as conventions from "@opentelemetry/semantic-conventions";
import test from "ava";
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
    [conventions.ATTR_CODE_FUNCTION_NAME]: "pantry.Jar.fill",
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
  t.deepEqual(first.status, { code: SpanStatusCode.ERROR, message: "RangeError: empty" });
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
