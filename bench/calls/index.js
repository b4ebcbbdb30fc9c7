// What a call costs at run time.
import path from "node:path";
import { findNode } from "../../test/support/nodes.js";
import { execute, expectSuccess } from "../../test/support/project.js";
import { printTable } from "../table.js";
import { CONTENDERS } from "./contenders.js";
import { buildWorkload } from "./workload.js";

const NODES = [20, 22, 24];
const TYPES = { module: "ESM", commonjs: "CJS" };
const TITLES = {
  work: "Synchronous call, ns",
  load: "Awaited call, ns",
  crowd: "Twelve sites in one loop, ns",
  matrix: "Six calls of gl-matrix in one loop, ns",
  read: "Read of a field, ns",
};
const PROCESSES = 3;

const ratio = (workload, name, to) => (it) => it[workload][name].nanoseconds / it[workload][to].nanoseconds;
const TARGETS = [
  ["no advice ÷ direct", 1.25, ratio("work", "woven, no advice", "direct")],
  ["no advice, bytes allocated", 0, (it) => Math.round(it.work["woven, no advice"].bytes)],
  ["after dispose() ÷ direct", 1.25, ratio("work", "woven, after dispose()", "direct")],
  ["before + after ÷ shimmer", 1.5, ratio("work", "woven, before + after", "shimmer, before + after")],
  ["around ÷ shimmer", 1.15, ratio("work", "woven, around", "shimmer, around")],
  ["awaited after ÷ tracePromise", 1, ratio("load", "woven, after", "tracingChannel")],
  [
    "timing() − two clock reads, ns",
    80,
    ({ work }) => work["woven, timing()"].nanoseconds - work["two clock reads"].nanoseconds,
  ],
  ["twelve sites, no advice ÷ direct", 1.5, ratio("crowd", "woven, no advice", "direct")],
  ["twelve sites, before + after ÷ shimmer", 4, ratio("crowd", "woven, before + after", "shimmer, before + after")],
  ["gl-matrix, no advice ÷ direct", 1.15, ratio("matrix", "woven, no advice", "direct")],
  ["a read with no advice ÷ direct", 1.25, ratio("read", "woven, no advice", "direct")],
  ["1,000 unmatched ÷ none", 1, ratio("work", "woven, 1,000 advices that do not match", "woven, no advice")],
];

export async function benchCalls() {
  const columns = [];
  for (const [type, format] of Object.entries(TYPES)) {
    const directory = await buildWorkload(type);
    for (const major of NODES) {
      columns.push({ title: `${major}, ${format}`, results: await measureAll(findNode(major), directory, type) });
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
  const results = { work: {}, load: {}, crowd: {}, matrix: {}, read: {} };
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
