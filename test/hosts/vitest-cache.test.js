// A second run of Vitest takes the woven files from the cache, and must give all that a first run would.
import test from "ava";
import { FILES, LIBRARY, LOCAL, PLUGIN, save, TO_LIBRARY } from "../support/barrel.js";
import { expectSuccess } from "../support/project.js";
import { startWatcher } from "../support/watcher.js";
import { BundledApp } from "./support/bundlers.js";

const COMPILER = /node_modules.typescript(-7)?.(lib|dist)/;

const SUITE = {
  ...FILES,
  "src/main.test.ts": `import { test } from "vitest";\ntest("runs", async () => void (await import("./main.js")));`,
  "spy.cjs": `process.on("exit", () => require("node:fs").appendFileSync("loaded.txt", Object.keys(require.cache).join()));`,
};

class Suite extends BundledApp {
  constructor({ files, plugin, ...settings } = {}) {
    super("Vite", { typescript: "7.1", ...settings, plugin: { ...PLUGIN, ...plugin }, files: { ...SUITE, ...files } });
  }

  async vitest(env) {
    this.write({ "loaded.txt": "" });
    const result = await this.npx(["vitest", "run", "--reporter=default"], { NODE_OPTIONS: "-r ./spy.cjs", ...env });
    return { ...result, hasLoadedCompiler: COMPILER.test(this.read("loaded.txt")) };
  }

  async printed(env) {
    return printedIn(expectSuccess(await this.vitest(env)));
  }

  edit(name, from, to) {
    this.write({ [name]: this.read(name).replace(from, to) });
  }
}

const printedIn = ({ stdout }) => /^stdout \|.*\n([^]*?)\n\n/m.exec(stdout)[1].split("\n");

for (const typescript of ["6.0", "7.1"]) {
  test.serial(`a second run on TypeScript ${typescript} loads no compiler, and advises and warns`, async (t) => {
    const suite = new Suite({
      typescript,
      plugin: { wrap: ["garden", { module: "garden", member: "sum" }] },
      files: {
        "src/barrel.ts": `${TO_LIBRARY}import "garden-tools"; // @wrap`,
        "src/tend.ts": "export {};",
      },
    });
    for (const isFirst of [true, false]) {
      const result = expectSuccess(await suite.vitest());
      t.is(result.hasLoadedCompiler, isFirst);
      t.deepEqual(printedIn(result), LIBRARY);
      t.regex(result.output, /tsconfig\.json: ts-around: warning: .*matches no call/);
      t.regex(result.output, /src\/barrel\.ts:2.* ts-around: warning: .*matches no call/);
    }
  });
}

test.serial("the cache follows a barrel, the options and the aspects", async (t) => {
  const suite = new Suite({
    edit: (text) => text.replace("around()", `around(JSON.parse(process.env.GIVEN ?? "{}"))`),
  });
  t.deepEqual(await suite.printed(), LOCAL);
  suite.write({ "src/barrel.ts": TO_LIBRARY });
  t.deepEqual(await suite.printed(), LIBRARY);
  t.deepEqual(await suite.printed({ GIVEN: `{ "exclude": ["src/main.ts"] }` }), ["pruned"]);

  suite.edit("src/aspects.ts", `"*"`, `"garden-tools"`);
  t.regex((await suite.vitest()).output, /the advice for "garden-tools" matches no woven call/);

  suite.edit("tsconfig.json", `"garden"`, `"gardne"`);
  for (const { status, output } of [await suite.vitest(), await suite.vitest()]) {
    t.is(status, 1);
    t.regex(output, /module "gardne"/);
  }
});

test.serial("the cache follows a file of types, and a library's declarations", async (t) => {
  const suite = new Suite({
    files: {
      "node_modules/shed/package.json": { name: "shed", types: "index.d.ts" },
      "node_modules/shed/index.d.ts": "export type Bed = { count(): number };",
      "src/types.ts": `export type { Bed } from "garden";`,
      "src/count.ts": `import type { Bed } from "./types.js";\nexport const count = (bed: Bed) => bed.count();`,
      "src/main.ts": `import { makeBed } from "garden";\nimport { count } from "./count.js";\nconsole.log(count(makeBed(2)));`,
    },
  });
  const counted = ["garden.makeBed", "garden.Bed.count", "2"];
  t.deepEqual(await suite.printed(), counted);
  suite.edit("src/types.ts", "garden", "shed");
  t.deepEqual(await suite.printed(), ["garden.makeBed", "2"]);
  suite.write({ "node_modules/shed/index.d.ts": `export type { Bed } from "garden";` });
  t.deepEqual(await suite.printed(), counted);
});

test.serial("a watcher that starts from the cache follows a file of types outside its root", async (t) => {
  const suite = new Suite({
    edit: (text) => text.replace("plugins:", `root: "src", plugins:`),
    files: {
      "types.ts": "export type Bed = { count(): number };",
      "src/main.ts": `import { makeBed } from "garden";\nimport type { Bed } from "../types.js";
        console.log(((bed: Bed) => bed.count())(makeBed(2)));`,
    },
  });
  const args = [suite.bin("vitest"), "--config", suite.path("vite.config.js"), "--reporter=default"];
  expectSuccess(await suite.node([...args, "--run"]));
  const watcher = await startWatcher(t, suite, [...args, "--watch"]);
  t.regex(await watcher.until(/Waiting for file changes/), /^garden\.makeBed\n2$/m);
  save(suite, "types.ts", `export type { Bed } from "garden";`);
  await t.notThrowsAsync(watcher.until(/^garden\.Bed\.count$[^]*1 passed/m));
});
