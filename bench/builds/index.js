// What weaving costs at build time, and in bytes.
import path from "node:path";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { expectSuccess } from "../../test/support/project.js";
import { withCpuTime } from "../cpu-time.js";
import { median } from "../profile/folder.js";
import { printTable } from "../table.js";
import { createHeavyWorkload, HEAVY_PLUGIN } from "./heavy-types.js";
import { configure, createWorkload, readOutput, selectorOf } from "./workload.js";

const NODE_OPTIONS = `--max-old-space-size=8192 --require ${JSON.stringify(path.join(import.meta.dirname, "peak-memory.cjs"))}`;

/** For the two builds that the target is about. Each of the others is made once. */
const TARGET_ROUNDS = 3;

const oneModule = (copies) => ({ wrap: Array.from({ length: copies }, (_, copy) => selectorOf(copy)) });

export async function benchBuilds() {
  const [small, large, native] = [{}, { copies: 10 }, { builder: "native" }].map(createWorkload);
  const [plain, nothing, oneCall, woven, everything, onNative] = await measureAll([
    [small, undefined, TARGET_ROUNDS],
    [small, {}],
    [small, { wrap: ["garden"] }],
    [small, oneModule(1), TARGET_ROUNDS],
    [small, { wrap: ["*"] }],
    [native, oneModule(1)],
  ]);
  const [largePlain, largeWoven] = await measureAll([[large], [large, oneModule(10)]]);
  const heavy = createHeavyWorkload();
  const [heavyPlain, heavyWoven, heavyEverything] = await measureAll([
    [heavy],
    [heavy, HEAVY_PLUGIN],
    [heavy, { wrap: ["*"] }],
  ]);

  const row = (title, it, base) => [
    title,
    it.seconds,
    it.seconds / base.seconds,
    it.cpuSeconds,
    it.cpuSeconds / base.cpuSeconds,
    it.megabytes,
    it.megabytes / base.megabytes,
  ];
  printTable(
    ["Build", "Seconds", "÷ plain", "CPU seconds", "÷ plain", "Peak MB", "÷ plain"],
    [
      row("tspc, no plugin", plain, plain),
      row("tspc, nothing selected", nothing, plain),
      row("tspc, a package that zod never calls", oneCall, plain),
      row("tspc, one module", woven, plain),
      row("tspc, every call", everything, plain),
      // The compiler is a process of its own there, so the figure would leave out most of the memory.
      [...row("ts-around build on TypeScript 7, one module", onNative, plain).slice(0, 5), "", ""],
      row("Ten times the sources, no plugin", largePlain, largePlain),
      row("Ten times the sources, one module each", largeWoven, largePlain),
      row("Drizzle and tRPC, no plugin", heavyPlain, heavyPlain),
      row("Drizzle and tRPC, both selected", heavyWoven, heavyPlain),
      row("Drizzle and tRPC, every call", heavyEverything, heavyPlain),
    ],
  );

  const sizes = ({ output }) => {
    const minified = output.map((code) => transformSync(code, { minify: true }).code).join("");
    return [Buffer.concat(output).length, Buffer.byteLength(minified), gzipSync(minified).length];
  };
  const added = async (title, it) => {
    configure(small, it.plugin);
    const { sites } = JSON.parse(expectSuccess(await small.cli(["list", "--json"])).stdout);
    const before = sizes(plain);
    return [title, String(sites.length), ...sizes(it).map((size, index) => (size - before[index]) / sites.length)];
  };
  printTable(
    ["Bytes added per site", "Sites", "Emitted", "Minified", "And gzipped"],
    [await added("one module", woven), await added("every call", everything)],
  );
}

/** The medians, taken in turns so that a slow spell of the machine does not fall on one build alone. */
async function measureAll(builds) {
  const results = builds.map(() => []);
  for (let round = 0; round < TARGET_ROUNDS; round++) {
    for (const [index, [project, plugin, rounds = 1]] of builds.entries()) {
      if (round < rounds) results[index].push(await measure(project, plugin));
    }
  }
  return results.map((runs) => {
    const medians = ["seconds", "cpuSeconds", "megabytes"].map((key) => [key, median(runs.map((run) => run[key]))]);
    return { ...runs[0], ...Object.fromEntries(medians) };
  });
}

async function measure(project, plugin) {
  configure(project, plugin);
  const start = performance.now();
  const { stdout, cpuSeconds } = await withCpuTime((env) => project.build([], env), NODE_OPTIONS);
  const seconds = (performance.now() - start) / 1000;
  const megabytes = stdout.match(/peak kB: (\d+)/)[1] / 1024;
  return { seconds, cpuSeconds, megabytes, plugin, output: readOutput(project) };
}
