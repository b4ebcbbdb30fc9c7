// What following costs the call that is followed, and the plain promises of the rest of the process.
import path from "node:path";
import { findNode } from "../../test/support/nodes.js";
import { execute, expectSuccess } from "../../test/support/project.js";
import { printTable } from "../table.js";
import { buildWorkload, KINDS } from "./workload.js";

const PROCESSES = 3;
const TIMINGS = { "No advice": "", "follow: false": '{ "follow": false }', "timing()": "{}" };

export async function benchCost() {
  const directory = await buildWorkload();
  const titles = Object.keys(TIMINGS);

  const kinds = [];
  for (const kind of Object.keys(KINDS)) {
    const [plain, unfollowed, followed] = await measure(process.execPath, directory, kind, [kind]);
    kinds.push([kind, plain[0], unfollowed[0], followed[0], followed[0] - unfollowed[0]]);
  }
  printTable(["A call and its result, ns", ...titles, "Following adds"], kinds);

  const bystanders = [];
  const uses = ["await", "then", "Promise.all of ten"];
  for (const major of [20, 22, 24]) {
    const columns = await measure(findNode(major), directory, "Promise subclass", uses);
    for (const [index, use] of uses.entries()) {
      const [plain, unfollowed, followed] = columns.map((column) => column[index]);
      bystanders.push([`${use}, Node ${major}`, plain, unfollowed, followed, followed / plain]);
    }
  }
  printTable(["Plain promises elsewhere, ns", ...titles, "timing() ÷ no advice"], bystanders);
}

/** For each timing, the least nanoseconds of each workload. In rounds, so that a slow spell falls on all alike. */
async function measure(node, directory, kind, workloads) {
  const columns = Object.values(TIMINGS).map((options) => ({ options, least: workloads.map(() => Infinity) }));
  for (let round = 0; round < PROCESSES; round++) {
    for (const column of columns) {
      const args = [path.join(import.meta.dirname, "measure.js"), directory, column.options, kind, ...workloads];
      const figures = JSON.parse(expectSuccess(await execute(node, args)).stdout);
      column.least = column.least.map((least, index) => Math.min(least, figures[index]));
    }
  }
  return columns.map(({ least }) => least);
}
