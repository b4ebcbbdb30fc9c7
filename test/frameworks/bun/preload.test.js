import fs from "node:fs";
import test from "ava";
import { linesOf, SOURCES, WOVEN } from "../../hosts/support/app.js";
import * as barrel from "../../support/barrel.js";
import { expectSuccess } from "../../support/project.js";
import { BunApp } from "./app.js";

const PRELOAD = "Running and testing";

const run = async (app, env) => linesOf(expectSuccess(await app.bun(["run", "src/main.ts"], env)));

for (const typescript of ["6.0", "7.1"]) {
  test.serial(`bun run on TypeScript ${typescript}: advises each call once, also from the cache`, async (t) => {
    const app = new BunApp(PRELOAD, { typescript });
    t.deepEqual(await run(app), WOVEN);
    t.deepEqual(await run(app), WOVEN);
  });

  test.serial(`bun test on TypeScript ${typescript}: advises each call once in each file`, async (t) => {
    const testFile = (call) => `import { expect, test } from "bun:test";
import * as garden from "garden";
test("grows", () => expect(garden.${call}).toBeTruthy());`;
    const files = { "src/a.test.ts": testFile("sum(1, 2)"), "src/b.test.tsx": testFile("prune()") };
    const { stdout, stderr } = expectSuccess(await new BunApp(PRELOAD, { typescript, files }).bun(["test"]));
    t.deepEqual(stdout.match(/^garden.*/gm).sort(), ["garden.prune src/b.test.tsx:3", "garden.sum src/a.test.ts:3"]);
    t.regex(stderr, /2 pass/);
  });
}

test.serial("TypeScript 7 needs no Node, and a second run needs no compiler", async (t) => {
  const app = new BunApp(PRELOAD);
  const mkfifo = process.env.PATH.split(":")
    .map((folder) => `${folder}/mkfifo`)
    .find(fs.existsSync);
  app.link(".bin/mkfifo", mkfifo);
  t.deepEqual(await run(app, { PATH: app.path(".bin") }), WOVEN);
  t.deepEqual(await run(app, { PATH: app.path(".empty") }), WOVEN);

  app.write({ "src/new.ts": "" });
  const { status, stderr } = await app.bun(["src/main.ts"], { PATH: app.path(".empty") });
  t.not(status, 0);
  t.regex(stderr, /ts-around: cannot start TypeScript 7 inside Bun: .*mkfifo.* install TypeScript 6/);
});

test.serial("weaves CommonJS, require(), import() and workers, and keeps the lines of a stack", async (t) => {
  const app = new BunApp(PRELOAD, {
    files: {
      "src/old.cjs": `const { sum } = require("garden");\nmodule.exports = sum(1, 1);`,
      "src/required.ts": `import { sum } from "garden";\nexport const four = sum(2, 2);`,
      "src/late.mts": `import { sum } from "garden";\nexport const six = sum(3, 3);`,
      "src/job.ts": `import { sum } from "garden";\npostMessage(sum(4, 4));`,
      "src/main.ts": `\uFEFFimport { raise } from "garden";
const results = [require("./old.cjs"), require("./required.ts").four, (await import("./late.mts?fresh")).six];
const job = new Worker(import.meta.resolve("./job.ts"), { preload: ["ts-around/bun"] });
console.log(...results, await new Promise((resolve) => (job.onmessage = ({ data }) => resolve(data))));
raise(Error("wilted"));`,
    },
  });
  const result = await app.bun(["src/main.ts"]);
  t.deepEqual(linesOf(result), [
    ...["old.cjs", "required.ts", "late.mts", "job.ts"].map((name) => `garden.sum src/${name}:2`),
    "2 4 6 8",
    "garden.raise src/main.ts:5",
  ]);
  t.regex(result.stderr, /error: wilted\n +at .*src\/main\.ts:5:/);
});

test.serial("the cache follows types in other files, options and TS_AROUND", async (t) => {
  const app = new BunApp(PRELOAD, { files: barrel.FILES });
  t.deepEqual(await run(app), barrel.LOCAL);
  app.write({ "src/barrel.ts": barrel.TO_LIBRARY });
  t.deepEqual(await run(app), barrel.LIBRARY);
  t.deepEqual(await run(app, { TS_AROUND: "off" }), ["pruned"]);
  app.write({ "tsconfig.json": app.read("tsconfig.json").replace('"garden"', '"weather"') });
  t.deepEqual(await run(app), ["pruned"]);
});

for (const flag of ["--watch", "--hot"]) {
  test.serial(`${flag} follows a barrel, and a woven file`, async (t) => {
    const app = new BunApp(PRELOAD, { files: barrel.FILES });
    const bun = await app.start(t, [flag, "--no-clear-screen", "src/main.ts"]);
    t.is(await bun.until(/by hand\n/), "by hand\n");
    barrel.save(app, "src/barrel.ts", barrel.TO_LIBRARY);
    t.is(await bun.until(/pruned\n/), "garden.prune\npruned\n");
    barrel.save(app, "src/main.ts", `import { sum } from "garden";\nconsole.log(sum(40, 2));`);
    t.regex(await bun.until(/42\n/), /(?<!garden\.sum\n)garden\.sum\n42\n$/);
  });
}

test.serial("a preload of the user's own passes options", async (t) => {
  const app = new BunApp("Options in code", { plugin: { wrap: [] } });
  t.deepEqual(linesOf(expectSuccess(await app.bun(["--preload", "./preload.ts", "src/main.ts"]))), WOVEN);
});

test.serial("a mistake stops the run", async (t) => {
  const { status, stdout, stderr } = await new BunApp(PRELOAD, { plugin: { wrap: ["gardne"] } }).bun(["src/main.ts"]);
  t.not(status, 0);
  t.is(stdout, "");
  t.regex(stderr, /tsconfig\.json: ts-around: wrap\[0\]: cannot find module "gardne"\. Did you mean "garden"\?/);
  t.notRegex(stderr, /transformer\/\w+/);
});

test.serial("each run gives each warning once", async (t) => {
  const files = { "src/main.ts": SOURCES["src/main.ts"].replace("@wrap", "@wrap dig") };
  const app = new BunApp(PRELOAD, { plugin: { wrap: ["garden", "weather"] }, files });
  for (const run of ["first", "cached"]) {
    const { stderr } = expectSuccess(await app.bun(["src/main.ts"]));
    const expected = [`@wrap dig on "garden-tools" matches no call`, `wrap[1] "weather" matches no call`];
    t.deepEqual(stderr.match(/(?<=warning: ).*?no call/g), expected, run);
  }
});
