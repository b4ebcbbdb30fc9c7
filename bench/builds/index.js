// What weaving costs at build time, and in bytes.
import path from "node:path";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { expectSuccess } from "../../test/support/project.js";
import { printTable } from "../table.js";
import { createHeavyWorkload, HEAVY_PLUGIN } from "./heavy-types.js";
import { configure, createWorkload, readOutput, selectorOf } from "./workload.js";

const NODE_OPTIONS = `--max-old-space-size=8192 --require ${JSON.stringify(path.join(import.meta.dirname, "peak-memory.cjs"))}`;

const oneModule = (copies) => ({ wrap: Array.from({ length: copies }, (_, copy) => selectorOf(copy)) });

export async function benchBuilds() {
  const [small, large, native] = [{}, { copies: 10 }, { builder: "native" }].map(createWorkload);
  const [plain, nothing, oneCall, woven, everything, onNative] = await measureAll(5, [
    [small],
    [small, {}],
    [small, { wrap: ["garden"] }],
    [small, oneModule(1)],
    [small, { wrap: ["*"] }],
    [native, oneModule(1)],
  ]);
  const [largePlain, largeWoven] = await measureAll(2, [[large], [large, oneModule(10)]]);
  const heavy = createHeavyWorkload();
  const [heavyPlain, heavyWoven, heavyEverything] = await measureAll(4, [
    [heavy],
    [heavy, HEAVY_PLUGIN],
    [heavy, { wrap: ["*"] }],
  ]);

  const row = (title, it, base) => [
    title,
    it.seconds,
    it.seconds / base.seconds,
    it.megabytes,
    it.megabytes / base.megabytes,
  ];
  printTable(
    ["Build", "Seconds", "÷ plain", "Peak MB", "÷ plain"],
    [
      row("tspc, no plugin", plain, plain),
      row("tspc, nothing selected", nothing, plain),
      row("tspc, a package that zod never calls", oneCall, plain),
      row("tspc, one module", woven, plain),
      row("tspc, every call", everything, plain),
      // The compiler is a process of its own there, so the figure would leave out most of the memory.
      [...row("ts-around build on TypeScript 7, one module", onNative, plain).slice(0, 3), "", ""],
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

/** The fastest of some rounds, taken in turns so that a slow spell of the machine does not fall on one build alone. */
async function measureAll(rounds, builds) {
  const results = builds.map(() => ({ seconds: Infinity, megabytes: Infinity }));
  for (let round = 0; round < rounds; round++) {
    for (const [index, [project, plugin]] of builds.entries()) {
      configure(project, plugin);
      const start = performance.now();
      const { stdout } = expectSuccess(await project.build([], { NODE_OPTIONS }));
      const seconds = Math.min(results[index].seconds, (performance.now() - start) / 1000);
      const megabytes = Math.min(results[index].megabytes, stdout.match(/peak kB: (\d+)/)[1] / 1024);
      results[index] = { seconds, megabytes, plugin, output: readOutput(project) };
    }
  }
  return results;
}
