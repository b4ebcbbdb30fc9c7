// `nest start --watch`, which runs the application again after each save.
import test from "ava";
import { startWatcher } from "../../support/watcher.js";
import { barrel, NestApp, printedIn, SOURCES, tsconfig, WOVEN, WOVEN_WITH_SUM } from "./app.js";

const size = (plants) => ({ "src/size.ts": `export const SIZE: number = ${plants};\n` });

async function watch(t, app, args = []) {
  const watcher = await startWatcher(t, app, [app.bin, "start", "--watch", ...args]);
  /** A save can start the application twice, so only the run that ends in this result counts. */
  async function run(result) {
    const lines = printedIn(await watcher.until(new RegExp(`> result ${result}\n`))).slice(0, -1);
    return lines.slice(lines.findLastIndex((line) => line.startsWith("result")) + 1);
  }
  return { watcher, run };
}

const [ADVICE, ADVICE_WITH_SUM] = [WOVEN.slice(0, -1), WOVEN_WITH_SUM.slice(0, -1)];

test.serial("tsc follows saves, types in other files and options, and outlives a mistake", async (t) => {
  const app = new NestApp();
  const { watcher, run } = await watch(t, app);
  t.deepEqual(await run(3), ADVICE);

  app.write(size(3));
  t.deepEqual(await run(4), ADVICE);

  app.write({ "src/sums.ts": barrel("garden"), ...size(4) });
  t.deepEqual(await run(5), ADVICE_WITH_SUM);

  app.write({ ...tsconfig({ wrap: ["gardn"] }), ...size(5) });
  await watcher.until(/Error: tsconfig\.json: ts-around: wrap\[0\].*"gardn"/);

  app.write({
    ...tsconfig({ wrap: [{ module: "garden", member: "sum" }] }),
    "src/own.ts": `${SOURCES["src/own.ts"]};`,
  });
  t.deepEqual(await run(6), ["garden.sum line 9"]);
});

test.serial("webpack follows a save that moves the calls, and types in other files", async (t) => {
  const sources = Object.entries(SOURCES).map(([name, text]) => [name, text.replace(/(?<="\.\/[\w.]+)\.js"/g, '"')]);
  const app = new NestApp({
    cli: 11,
    sources: Object.fromEntries(sources),
    files: tsconfig({}, { baseUrl: ".", ignoreDeprecations: "6.0" }),
  });
  const { run } = await watch(t, app, ["--webpack"]);
  t.deepEqual(await run(3), ADVICE);

  const moved = (lines) => lines.map((line) => line.replace("9", "10"));
  app.write({ "src/bed.service.ts": `// Beds\n${app.read("src/bed.service.ts").replace(", 1)", ", 2)")}` });
  t.deepEqual(await run(4), moved(ADVICE));

  app.write({ "src/sums.ts": barrel("garden"), ...size(3) });
  t.deepEqual(await run(5), moved(ADVICE_WITH_SUM));
});

test.serial("the swc builder's type checker says that nothing is woven", async (t) => {
  const { watcher } = await watch(t, new NestApp(), ["--builder", "swc", "--type-check"]);
  t.regex(await watcher.until(/ts-around: the swc builder.*\n/), /runs no plugins.*--builder tsc/);
});
