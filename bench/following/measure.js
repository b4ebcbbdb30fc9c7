// Consumes one result of a kind, then prints the nanoseconds of each workload, which is that kind or plain promises:
// node measure.js <project> <options of timing, or nothing> <kind> <workload>...
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { advise } from "ts-around";
import { timing } from "ts-around/aspects";
import { KINDS } from "./workload.js";

const SAMPLES = 30;
const SAMPLE_MS = 2;
const WARM_UP_MS = 150;

const [directory, options, kind, ...workloads] = process.argv.slice(2);
const { consumers } = await import(pathToFileURL(`${directory}/dist/main.js`).href);
const timer = options && timing(JSON.parse(options));
if (timer) advise("kinds", timer);

let calls = 0;
const one = async () => 1;
const WORKLOADS = {
  async [kind](rounds) {
    calls += rounds;
    assert.equal(await consumers[kind](rounds), rounds * KINDS[kind].items);
  },
  async await(rounds) {
    for (let n = 0; n < rounds; n++) await one();
  },
  then(rounds) {
    let promise = one();
    for (let n = 0; n < rounds; n++) promise = promise.then(one);
    return promise;
  },
  async "Promise.all of ten"(rounds) {
    for (let n = 0; n < rounds; n++) await Promise.all(Array.from({ length: 10 }, one));
  },
};

async function fastest(workload) {
  async function sample(rounds) {
    const start = performance.now();
    await workload(rounds);
    // Streams close in later ticks, and that is part of their cost.
    await new Promise(setImmediate);
    return performance.now() - start;
  }

  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) await sample(100);
  const least = async (count, rounds) => {
    const samples = [];
    while (samples.length < count) samples.push(await sample(rounds));
    return Math.min(...samples);
  };
  let rounds = 100;
  while ((await least(2, rounds)) < SAMPLE_MS) rounds *= 2;
  return ((await least(SAMPLES, rounds)) * 1e6) / rounds;
}

await WORKLOADS[kind](1);
const figures = [];
for (const name of workloads) figures.push(await fastest(WORKLOADS[name]));
if (timer) {
  const [row] = timer.stats();
  assert.equal(row.calls, calls, `${kind}: not every call was timed`);
  if (JSON.parse(options).follow !== false) assert.equal(row.unmeasured, 0, `${kind}: not every result was followed`);
}

// Last, as it would change the figures. Work that is followed ends after the call has left an outer advice.
const order = [];
advise("kinds", { after: () => void order.push("call") });
advise("kinds", { afterCompletion: () => void order.push("work") });
await WORKLOADS[kind](1);
await new Promise(setImmediate);
assert.deepEqual(order, KINDS[kind].endsWithCall ? ["work", "call"] : ["call", "work"], `${kind}: not followed`);

console.log(JSON.stringify(figures));
