// What weaving adds to the CPU time of a test suite.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { installOnce } from "../../test/support/install.js";
import { root } from "../../test/support/project.js";
import { withCpuTime } from "../cpu-time.js";
import { median } from "../profile/folder.js";
import { printTable } from "../table.js";
import { createSuite, RUNNERS, TESTED } from "./workload.js";

const COMPILERS = [6, 7];
const WARM_ROUNDS = 3;

export async function benchTestRunners() {
  const rows = [];
  for (const [name, runner] of Object.entries(RUNNERS)) {
    installOnce(path.join(root, runner.tools));
    // ts-jest does not run on TypeScript 7, and plain Vitest uses no TypeScript at all.
    const plain = createSuite(runner, { compiler: 6, isWoven: false });
    const measures = [
      () => measure(runner, plain, []),
      ...COMPILERS.map((compiler) => {
        const woven = createSuite(runner, { compiler, isWoven: true });
        return () => measure(runner, woven, TESTED);
      }),
    ];

    // In turns, so that a slow spell of the machine does not fall on one alone. The first round fills the caches.
    const times = measures.map(() => []);
    for (let round = 0; round <= WARM_ROUNDS; round++) {
      for (const [index, measureOne] of measures.entries()) times[index].push(await measureOne());
    }
    const [base, ...woven] = times.map(([cold, ...warm]) => ({ cold, warm: median(warm) }));
    for (const [index, { cold, warm }] of woven.entries()) {
      rows.push([`${name}, TypeScript ${COMPILERS[index]}`, base.warm, cold / base.warm, warm / base.warm]);
    }
  }
  printTable(["CPU time of 20 test files", "Plain, seconds", "Cold ÷ plain", "Warm ÷ plain"], rows);
}

/** Fails unless every test passes, and the advice has fired once in each of the `advised` features. */
async function measure({ command }, suite, advised) {
  suite.write({ "advised.txt": "" });
  const { cpuSeconds, output } = await withCpuTime((env) => suite.node(command, env));
  assert.doesNotMatch(output, /ts-around:/);
  const files = fs.readFileSync(suite.path("advised.txt"), "utf8").split("\n").slice(0, -1);
  assert.deepEqual(files.sort(), advised.map((name) => `src/${name}/repository.ts`).sort());
  return cpuSeconds;
}
