// Names that come from input make only so many rows.
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import test from "ava";
import client from "prom-client";
import { metrics, resources, timing, tracing } from "ts-around/aspects";
import { adviseDuring, keyedSite, site } from "../../support/calls.js";

test.serial("past 1,000 keys the rest share a row in every aspect, and each call counts", async (t) => {
  const [registry, exporter] = [new client.Registry(), new InMemorySpanExporter()];
  const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  const tables = [timing(), resources()];
  for (const aspect of [...tables, metrics(client, { registers: [registry] }), tracing(provider.getTracer("test"))]) {
    adviseDuring(t, "pantry", aspect);
  }
  const late = [];
  adviseDuring(t, { member: "job1400" }, { before: ({ name, site }) => late.push(name, site.label) });

  const call = keyedSite();
  for (let id = 0; id < 1500; id++) call(`job${id}`);
  call("job0");
  site("it.named")({ named() {} });

  for (const table of tables) {
    const calls = Object.fromEntries(table.stats().map(({ label, calls }) => [label, calls]));
    t.is(table.stats().length, 1002);
    t.like(calls, { "pantry.job0": 2, "pantry.job999": 1, "pantry.[…]": 500, "pantry.named": 1 });
  }
  const counts = (await registry.metrics()).match(/_count\{.*/g);
  t.is(counts.length, 1002);
  t.true(counts.includes('_count{module="pantry",class="",member="[…]",outcome="ok"} 500'));
  t.is(new Set(exporter.getFinishedSpans().map(({ name }) => name)).size, 1002);
  t.deepEqual(late, ["job1400", "pantry.job1400"]);
});
