// The programs that are profiled. Each is an ordinary script, which tsx can run as it is.

export const HOT_LOOP = `import { vec3 } from "gl-matrix";

const BODIES = 200;
const positions = Array.from({ length: BODIES }, (_, i) => vec3.fromValues(Math.sin(i), Math.cos(i * 3), i / BODIES));
const velocities = positions.map(() => vec3.create());
const between = vec3.create();

function step(): void {
  for (let i = 0; i < BODIES; i++) {
    for (let j = 0; j < BODIES; j++) {
      vec3.subtract(between, positions[j], positions[i]);
      const squared = vec3.squaredLength(between) + 0.01;
      vec3.scaleAndAdd(velocities[i], velocities[i], between, 1e-6 / (squared * Math.sqrt(squared)));
    }
  }
  for (let i = 0; i < BODIES; i++) vec3.add(positions[i], positions[i], velocities[i]);
}

for (let round = 0; round < Number(process.argv[2]); round++) step();
console.log(vec3.str(positions[0]));
`;

/** CommonJS, which OpenTelemetry can patch without a loader of its own. */
export const SERVER = `import type { AddressInfo } from "node:net";
import { setImmediate as turn } from "node:timers/promises";
import express from "express";

async function loadItem(id: string, item: number) {
  await turn();
  return { id, item, price: item * 3 };
}

async function descend(depth: number): Promise<number> {
  if (depth > 0) return 1 + (await descend(depth - 1));
  await turn();
  return 0;
}

const app = express();
app.get("/figures", (request, response) => {
  if (request.query.collect) gc!();
  const { user, system } = process.cpuUsage();
  const { heapUsed, rss } = process.memoryUsage();
  response.json({ cpu: user + system, heapUsed, rss, spans: Reflect.get(globalThis, "spans") });
});
app.use(express.json());
app.use((_request, response, next) => {
  response.setHeader("cache-control", "no-store");
  next();
});
app.get("/orders/:id", async (request, response) => {
  const items = [];
  for (let item = 0; item < 3; item++) items.push(await loadItem(request.params.id, item));
  response.json({ items });
});
app.use(async (request, response) => {
  response.json(await descend(Number(request.query.depth)));
});

const server = app.listen(0, "127.0.0.1", () => console.log((server.address() as AddressInfo).port));
`;

/** The spans are batched as in production, and then only counted, which leaves out the cost of sending them. */
export const TELEMETRY = `const { registerInstrumentations } = require("@opentelemetry/instrumentation");
const { ExpressInstrumentation } = require("@opentelemetry/instrumentation-express");
const { HttpInstrumentation } = require("@opentelemetry/instrumentation-http");
const { BatchSpanProcessor, NodeTracerProvider } = require("@opentelemetry/sdk-trace-node");

globalThis.spans = 0;
const exporter = {
  export(batch, done) {
    globalThis.spans += batch.length;
    done({ code: 0 });
  },
  async shutdown() {},
};
new NodeTracerProvider({ spanProcessors: [new BatchSpanProcessor(exporter)] }).register();
registerInstrumentations({ instrumentations: [new HttpInstrumentation(), new ExpressInstrumentation()] });
`;

export const PLANTED = `import { setTimeout as sleep } from "node:timers/promises";

const stopwatch = { wait: 0, loop: 0 };

function mix(): number {
  let sum = 0;
  for (let i = 0; i < 3e7; i++) sum = (Math.imul(sum, 31) + i) % 1000003; // loop
  return sum;
}

let total = 0;
for (let round = 0; round < 10; round++) {
  const start = performance.now();
  await sleep(100); // wait
  const middle = performance.now();
  total += mix();
  stopwatch.loop += performance.now() - middle;
  stopwatch.wait += middle - start;
}
console.log(JSON.stringify({ ...stopwatch, total }));
`;
