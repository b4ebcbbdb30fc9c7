// What the profile costs a script at its worst, and how true its figures are.
import { createRequire } from "node:module";
import { expectSuccess } from "../../test/support/project.js";
import { CLI } from "../../test/support/scripts.js";
import { printTable } from "../table.js";
import { createScripts, lastProfile, lineEndingIn, MAJORS, median } from "./folder.js";
import { HOT_LOOP, PLANTED } from "./workload.js";

const TSX = createRequire(import.meta.url).resolve("tsx/cli");
const ROUNDS = 3;
/** A step makes 120,000 calls. In the longer run, starting up no longer hides the cost of a call. */
const STEPS = [250, 2500];

export async function benchHotLoop() {
  const rows = [];
  for (const major of MAJORS) {
    const scripts = createScripts(major, "module", { "main.ts": HOT_LOOP });
    const run = async (command, steps) => {
      const start = performance.now();
      const { stdout } = expectSuccess(await scripts.node([...command, "main.ts", String(steps)]));
      return { stdout, seconds: (performance.now() - start) / 1000 };
    };
    await run([TSX], 1);
    await run([CLI, "run"], 1);
    for (const steps of STEPS) {
      let [tsx, profiled] = [Infinity, Infinity];
      for (let round = 0; round < ROUNDS; round++) {
        const [plain, woven] = [await run([TSX], steps), await run([CLI, "run"], steps)];
        if (plain.stdout !== woven.stdout) throw new Error("the profiled script printed something else");
        [tsx, profiled] = [Math.min(tsx, plain.seconds), Math.min(profiled, woven.seconds)];
      }
      if ((await lastProfile(scripts)).partlyCounted.length === 0) throw new Error("the loop's calls were not woven");
      rows.push([`Node ${major}`, steps * 0.12, tsx, profiled, profiled / tsx]);
    }
  }
  printTable(["Hot loop", "Million calls", "tsx, seconds", "Profiled", "Profiled ÷ tsx"], rows);
}

export async function benchStopwatch() {
  const rows = [];
  for (const major of MAJORS) {
    const scripts = createScripts(major, "module", { "main.ts": PLANTED });
    const runs = [];
    while (runs.length < ROUNDS) {
      const stopwatch = JSON.parse(expectSuccess(await scripts.run(["main.ts"])).stdout);
      runs.push({ stopwatch, lines: (await lastProfile(scripts)).lines.slowest });
    }
    for (const name of ["wait", "loop"]) {
      const planted = lineEndingIn(scripts, "main.ts", `// ${name}`);
      const selfOf = (lines) => lines.find(({ line }) => line === planted)?.self ?? 0;
      const ratios = runs.map(({ stopwatch, lines }) => selfOf(lines) / stopwatch[name]);
      const length = median(runs.map(({ stopwatch }) => stopwatch[name]));
      rows.push([`Node ${major}, ${name}`, length, Math.min(...ratios), Math.max(...ratios)]);
    }
  }
  printTable(["Planted line", "Stopwatch, ms", "Profile ÷ stopwatch, lowest", "Highest"], rows);
}
