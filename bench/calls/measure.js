// Measures one contender, in a process of its own: node measure.js <project> <type> <workload> <contender>
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { countHooks } from "./advices.js";
import { CONTENDERS } from "./contenders.js";

const SAMPLES = 60;
const SAMPLE_MS = 4;
const WARM_UP_MS = 400;

const [directory, type, workload, name] = process.argv.slice(2);
const member = workload === "load" ? "load" : "work";
const { woven, hooks, setUp } = CONTENDERS[workload][name];
const require = createRequire(`${directory}/`);
const load = (specifier) => (type === "commonjs" ? require(specifier) : import(specifier));
const file = `${directory}/${woven ? "dist" : "plain"}/main.js`;
const program = await load(type === "commonjs" ? file : pathToFileURL(file).href);

const { classes } = program;
let objects = classes.map((Class) => new Class());
let calls = 0;

async function sample(rounds) {
  const heap = process.memoryUsage().heapUsed;
  const start = performance.now();
  await program[workload](objects, rounds);
  const elapsed = performance.now() - start;
  const count = rounds * objects.length;
  calls += count;
  return { elapsed, nanoseconds: (elapsed * 1e6) / count, bytes: (process.memoryUsage().heapUsed - heap) / count };
}

// Many short runs, so that the function is optimised as a whole and not in the middle of its loop.
async function warmUp() {
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) await sample(100);
}

objects = (await setUp?.({ objects, classes, member, load, warmUp })) ?? objects;
calls = 0;
await warmUp();
let rounds = 100;
while ((await sample(rounds)).elapsed < SAMPLE_MS) rounds *= 2;

const samples = [];
while (samples.length < SAMPLES) samples.push(await sample(rounds));
assert.equal(countHooks(), calls * hooks, `${name} did not run its hooks on every call`);

// Other processes only ever add time, and a collection only ever hides bytes. So allocation gets a short run of its own.
globalThis.gc();
const { bytes } = await sample(200);
console.log(JSON.stringify({ nanoseconds: Math.min(...samples.map((it) => it.nanoseconds)), bytes }));
