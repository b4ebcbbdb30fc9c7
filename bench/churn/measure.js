// Prints the time of a request, and the heap, for each tenth of a run: node --expose-gc measure.js <project>
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { advise } from "ts-around";

const REQUESTS_IN_A_TENTH = 20_000;
const ROUNDS = 10;

const { classes, work } = await import(pathToFileURL(`${process.argv[2]}/dist/main.js`).href);
const objects = classes.map((Class) => new Class());

function request() {
  let calls = 0;
  const handle = advise("shapes", { before: () => void calls++ });
  work(objects, ROUNDS);
  handle.dispose();
  assert.equal(calls, objects.length * ROUNDS);
}

const tenths = [];
while (tenths.length < 10) {
  const start = performance.now();
  for (let count = 0; count < REQUESTS_IN_A_TENTH; count++) request();
  const microseconds = ((performance.now() - start) * 1000) / REQUESTS_IN_A_TENTH;
  await new Promise(setImmediate);
  globalThis.gc();
  tenths.push({ microseconds, megabytes: process.memoryUsage().heapUsed / 2 ** 20 });
}
console.log(JSON.stringify(tenths));
