// What a call costs at run time.
import path from "node:path";
import { execute, expectSuccess } from "../../test/support/project.js";
import { printTable } from "../table.js";
import { CONTENDERS } from "./contenders.js";
import { buildWorkload } from "./workload.js";

const NODES = [process.execPath, path.join(import.meta.dirname, "../node_modules/node/bin/node")];
const TYPES = { module: "ESM", commonjs: "CommonJS" };
const TITLES = { work: "Synchronous call, ns", load: "Awaited call, ns", crowd: "Twelve sites in one loop, ns" };
const PROCESSES = 6;

const ratio = (workload, name, to) => (it) => it[workload][name].nanoseconds / it[workload][to].nanoseconds;
const TARGETS = [
  ["no advice ÷ direct", 1.25, ratio("work", "woven, no advice", "direct")],
  ["no advice, bytes allocated", 0, (it) => Math.round(it.work["woven, no advice"].bytes)],
  ["before + after ÷ Proxy", 0.5, ratio("work", "woven, before + after", "caching Proxy")],
  ["around ÷ Proxy", 0.75, ratio("work", "woven, around", "caching Proxy")],
  ["awaited after ÷ tracePromise", 1, ratio("load", "woven, after", "tracingChannel")],
  [
    "timing() − two clock reads, ns",
    40,
    ({ work }) => work["woven, timing()"].nanoseconds - work["two clock reads"].nanoseconds,
  ],
  ["1,000 unmatched ÷ none", 1, ratio("work", "woven, 1,000 advices that do not match", "woven, no advice")],
];

export async function benchCalls() {
  const columns = [];
  for (const [type, format] of Object.entries(TYPES)) {
    const directory = await buildWorkload(type);
    for (const node of NODES) {
      const version = expectSuccess(await execute(node, ["--version"])).stdout.match(/\d+/)[0];
      columns.push({ title: `Node ${version}, ${format}`, results: await measureAll(node, directory, type) });
    }
  }

  const titles = columns.map(({ title }) => title);
  for (const [workload, title] of Object.entries(TITLES)) {
    const row = (name) => [name, ...columns.map(({ results }) => results[workload][name].nanoseconds)];
    printTable([title, ...titles], Object.keys(CONTENDERS[workload]).map(row));
  }
  const row = ([title, target, compute]) => [title, String(target), ...columns.map(({ results }) => compute(results))];
  printTable(["Ratio", "Target", ...titles], TARGETS.map(row));
}

// In rounds, so that a slow spell of the machine does not fall on one contender alone.
async function measureAll(node, directory, type) {
  const results = { work: {}, load: {}, crowd: {} };
  for (let round = 0; round < PROCESSES; round++) {
    for (const [workload, contenders] of Object.entries(CONTENDERS)) {
      for (const name of Object.keys(contenders)) {
        const args = ["--expose-gc", path.join(import.meta.dirname, "measure.js"), directory, type, workload, name];
        const result = JSON.parse(expectSuccess(await execute(node, args)).stdout);
        if (!(results[workload][name]?.nanoseconds < result.nanoseconds)) results[workload][name] = result;
      }
    }
  }
  return results;
}
