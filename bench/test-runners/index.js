// What weaving adds to the CPU time of a test suite.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { installOnce } from "../../test/support/install.js";
import { root } from "../../test/support/project.js";
import { withCpuTime } from "../cpu-time.js";
import { printTable } from "../table.js";
import { createSuite, RUNNERS, TESTED } from "./workload.js";

const COMPILERS = [6, 7];

export async function benchTestRunners() {
  const rows = [];
  for (const [name, runner] of Object.entries(RUNNERS)) {
    installOnce(path.join(root, runner.tools));
    // ts-jest does not run on TypeScript 7, and plain Vitest uses no TypeScript at all.
    const plain = createSuite(runner, { compiler: 6, isWoven: false });
    const measurePlain = () => measure(runner, plain, []);
    // Fills the runner's own cache.
    await measurePlain();

    for (const compiler of COMPILERS) {
      const woven = createSuite(runner, { compiler, isWoven: true });
      const measureWoven = () => measure(runner, woven, TESTED);
      const [cold, base, warm] = [await measureWoven(), await measurePlain(), await measureWoven()];
      rows.push([`${name}, TypeScript ${compiler}`, base, cold / base, warm / base]);
    }
  }
  printTable(["CPU time of 20 test files", "Plain, seconds", "Cold ÷ plain", "Warm ÷ plain"], rows);
}

/** Fails unless every test passes, and the advice has fired once in each of the `advised` features. */
async function measure({ command }, suite, advised) {
  suite.write({ "advised.txt": "" });
  const { seconds, output } = await withCpuTime((env) => suite.node(command, env));
  assert.doesNotMatch(output, /ts-around:/);
  const files = fs.readFileSync(suite.path("advised.txt"), "utf8").split("\n").slice(0, -1);
  assert.deepEqual(files.sort(), advised.map((name) => `src/${name}/repository.ts`).sort());
  return seconds;
}
