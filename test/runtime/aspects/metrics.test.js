import test from "ava";
import client from "prom-client";
import { advise } from "ts-around";
import { metrics } from "ts-around/aspects";
import { adviseDuring, site, stopClock } from "../../support/calls.js";

test.serial("each method has its own series, in seconds, with failures apart", async (t) => {
  const pass = stopClock(t);
  const registry = new client.Registry();
  adviseDuring(t, "pantry", metrics(client, { name: "calls", buckets: [0.1, 1], registers: [registry] }));
  const jar = { fill: async (time) => (await 0, pass(time)), pour: () => Promise.reject(new Error("empty")) };
  await site("jar.fill", { className: "Jar" })(jar, 50);
  await site("jar.fill", { className: "Jar", line: 2 })(jar, 450);
  await t.throwsAsync(site("pour")(jar));

  const lines = (await registry.metrics()).split("\n");
  const fill = 'module="pantry",class="Jar",member="fill",outcome="ok"';
  t.deepEqual(lines.slice(2, 7), [
    `calls_bucket{le="0.1",${fill}} 1`,
    `calls_bucket{le="1",${fill}} 2`,
    `calls_bucket{le="+Inf",${fill}} 2`,
    `calls_sum{${fill}} 0.5`,
    `calls_count{${fill}} 2`,
  ]);
  t.true(lines.includes('calls_count{module="pantry",class="",member="pour",outcome="error"} 1'));
  t.is(client.register.getSingleMetric("calls"), undefined);
});

test.serial("by default the histogram joins the global registry", (t) => {
  t.is(metrics(client).histogram, client.register.getSingleMetric("ts_around_call_duration_seconds"));
});

test("wrong arguments are refused at once", (t) => {
  t.throws(() => metrics(client.register), { message: /^metrics: expected the prom-client module/ });
  t.throws(() => metrics(client, { buckets: [2, 1] }), { message: /a rising list of seconds as buckets/ });
});

test.serial("a second metrics() goes on with the histogram, or replaces one with other buckets", async (t) => {
  const registers = [new client.Registry()];
  const feed = (options) => {
    const { dispose } = advise("pantry", metrics(client, { registers, ...options }));
    site("jar.query")({ query: () => ({ then() {} }) });
    dispose();
  };
  const count = async () => (await registers[0].metrics()).match(/_count\{.*\} (\d+)/)[1];
  feed();
  feed();
  t.is(await count(), "2");
  feed({ buckets: [1] });
  t.is(await count(), "1");

  new client.Counter({ name: "theirs", help: "Not ours.", registers });
  t.throws(() => metrics(client, { name: "theirs", registers }), { message: /already been registered/ });
});
