// Prints the spans of Drizzle queries as JSON. Drizzle's logger and the driver each make a span of their own.
import { setImmediate } from "node:timers/promises";
import { SpanStatusCode, trace } from "@opentelemetry/api";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import { sql } from "drizzle-orm"; // @wrap
import { drizzle } from "drizzle-orm/node-postgres";
import pg from "pg";
import { advise } from "ts-around";
import { tracing } from "ts-around/aspects";
import { DELAY } from "./support/scenarios.js";

const exporter = new InMemorySpanExporter();
const open = new Set<unknown>();
const countOpen = {
  onStart: (span: unknown) => void open.add(span),
  onEnd: (span: unknown) => void open.delete(span),
  forceFlush: async () => {},
  shutdown: async () => {},
};
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter), countOpen] }).register();
const tracer = trace.getTracer("shop");

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const query = pool.query.bind(pool) as (...args: unknown[]) => Promise<unknown>;
Object.assign(pool, {
  query: (...args: unknown[]) => tracer.startActiveSpan("driver", (span) => query(...args).finally(() => span.end())),
});
const db = drizzle(pool, { logger: { logQuery: () => tracer.startSpan("logger").end() } });

const one = { one: sql`1` };
const sleep = sql`pg_sleep(${DELAY / 1000})`;
const REQUESTS: Record<string, () => PromiseLike<unknown>> = {
  "awaited at the site": async () => await db.select(one).from(sleep).limit(1),
  "returned to unwoven code": () => db.select(one).from(sleep).limit(1),
  failing: () =>
    db
      .select({ failure: sql`1 / (count(*) - 1)` })
      .from(sleep)
      .limit(1),
  "never run": async () => void db.select(one).from(sleep).limit(1),
};

advise("drizzle-orm", tracing(tracer));
for (const [name, request] of Object.entries(REQUESTS)) {
  await tracer.startActiveSpan(name, async (span) => {
    await Promise.allSettled([request()]);
    tracer.startSpan("afterwards").end();
    span.end();
  });
}
await pool.end();
// The span of a query that nobody runs ends with this turn of the event loop.
await setImmediate();

const milliseconds = ([seconds, nanoseconds]: [number, number]): number => seconds * 1e3 + nanoseconds / 1e6;
const spans = exporter.getFinishedSpans().map((span) => ({
  name: span.name,
  trace: span.spanContext().traceId,
  id: span.spanContext().spanId,
  parent: span.parentSpanContext?.spanId,
  duration: milliseconds(span.duration),
  failed: span.status.code === SpanStatusCode.ERROR,
}));
console.log(JSON.stringify({ spans, open: open.size }));
