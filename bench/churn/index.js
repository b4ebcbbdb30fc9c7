// Advice that is added and disposed for each request must not make a program slower and slower.
import path from "node:path";
import { findNode } from "../../test/support/nodes.js";
import { execute, expectSuccess } from "../../test/support/project.js";
import { buildWorkload } from "../calls/workload.js";
import { printTable } from "../table.js";

const PROCESSES = 5;

export async function benchChurn() {
  const directory = await buildWorkload("module");
  const rows = [];
  for (const major of [20, 22, 24]) {
    const runs = [];
    while (runs.length < PROCESSES) {
      const args = ["--expose-gc", path.join(import.meta.dirname, "measure.js"), directory];
      runs.push(JSON.parse(expectSuccess(await execute(findNode(major), args)).stdout));
    }
    const least = (tenth, figure) => Math.min(...runs.map((tenths) => tenths.at(tenth)[figure]));
    const [first, last] = [0, -1].map((tenth) => least(tenth, "microseconds"));
    rows.push([`Node ${major}`, first, last, last / first, least(0, "megabytes"), least(-1, "megabytes")]);
  }
  printTable(
    ["Advice for each request", "First tenth, µs", "Last, µs", "Last ÷ first", "First heap, MB", "Last"],
    rows,
  );
}
