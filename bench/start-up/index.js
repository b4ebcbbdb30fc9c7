// How long `ts-around run` takes over a small script, beside tsx.
import fs from "node:fs";
import { createRequire } from "node:module";
import { findNode } from "../../test/support/nodes.js";
import { expectSuccess } from "../../test/support/project.js";
import { CLI, Scripts } from "../../test/support/scripts.js";
import { lastProfile } from "../profile/folder.js";
import { printTable } from "../table.js";

const TSX = createRequire(import.meta.url).resolve("tsx/cli");
const ROUNDS = 10;

const FILES = {
  "package.json": { type: "module" },
  "main.ts": `import { createHash } from "node:crypto";
    import { makeBed } from "garden";
    import { describe } from "./describe.js";
    console.log(createHash("sha256").update(describe(makeBed(3))).digest("hex"));`,
  "describe.ts": `import path from "node:path";
    import type { Bed } from "garden";
    export const describe = (bed: Bed): string => path.join("beds", String(bed.count()));`,
};

export async function benchStartUp() {
  const rows = [];
  for (const major of [20, 22, 24]) {
    const [native, classic] = [7, 6].map(
      (compiler) => new Scripts(FILES, { compiler, node: findNode(major), remembers: true }),
    );
    const [tsx, ...others] = await measureAll([
      () => timeOf(native, [TSX, "main.ts"]),
      () => firstRun(native),
      () => timeOf(native, [CLI, "run", "main.ts"]),
      () => firstRun(classic),
      () => timeOf(classic, [CLI, "run", "main.ts"]),
    ]);
    rows.push([`Node ${major}`, tsx, ...others.map((seconds) => seconds / tsx)]);
  }
  printTable(["Start-up ÷ tsx", "tsx, seconds", "TypeScript 7", "7, unchanged", "TypeScript 6", "6, unchanged"], rows);
}

/** Only ts-around loses its cache. tsx keeps its own. */
function firstRun(scripts) {
  fs.rmSync(scripts.path("node_modules/.cache"), { recursive: true, force: true });
  return timeOf(scripts, [CLI, "run", "main.ts"]);
}

async function timeOf(scripts, args) {
  const start = performance.now();
  expectSuccess(await scripts.node(args));
  const seconds = (performance.now() - start) / 1000;
  // The printed table has only the first few functions.
  if (args[0] === CLI && (await lastProfile(scripts)).functions.length !== 6)
    throw new Error("the script's calls were not all profiled");
  return seconds;
}

/** The fastest of some rounds, taken in turns so that a slow spell of the machine does not fall on one alone. */
async function measureAll(runs) {
  const fastest = runs.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, run] of runs.entries()) fastest[index] = Math.min(fastest[index], await run());
  }
  return fastest;
}
