// Jest keeps what a transform returns, on disk and in memory. Neither may outlive what the weaving depends on.
import test from "ava";
import { startWatcher } from "../../support/watcher.js";
import { barrel, COUNT_SPEC, COUNTED, COUNTED_WITH_SUM, Suite, tsconfig } from "./suite.js";

const RESULT = "result 3";

for (const typescript of [6, 7]) {
  test.serial(`the cache follows types, options and TS_AROUND, on TypeScript ${typescript}`, async (t) => {
    const suite = new Suite({ typescript, files: COUNT_SPEC });
    t.deepEqual(await suite.notes(), [...COUNTED, RESULT]);
    t.deepEqual(await suite.notes([], { TS_AROUND: "off" }), [RESULT]);

    suite.write({ "spy.cjs": `process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));` });
    const { notes, stdout } = await suite.jest([], { NODE_OPTIONS: "--require ./spy.cjs" });
    t.deepEqual(notes, [...COUNTED, RESULT]);
    t.regex(stdout, /jest\.js/);
    const again = await suite.jest([], { NODE_OPTIONS: "--require ./spy.cjs" });
    t.notRegex(again.stdout, /node_modules.typescript(-7)?.(lib|dist)/, "an unchanged project loads no compiler");

    suite.write(barrel("garden"));
    t.deepEqual(await suite.notes(), [...COUNTED_WITH_SUM, RESULT]);

    suite.write(tsconfig({ wrap: [{ module: "garden", member: "sum" }] }));
    t.deepEqual(await suite.notes(), ["garden.sum src/count.ts:4", RESULT]);
  });
}

test.serial("a watcher that runs the tests in its own process follows types in other files", async (t) => {
  const suite = new Suite({ files: COUNT_SPEC });
  const watcher = await startWatcher(t, suite, [suite.bin, "--no-watchman", "--watchAll", "--runInBand"]);
  async function run() {
    await watcher.until(/Ran all test suites/);
    return suite.takeNotes();
  }
  t.deepEqual(await run(), [...COUNTED, RESULT]);
  suite.write(barrel("garden"));
  t.deepEqual(await run(), [...COUNTED_WITH_SUM, RESULT]);
  suite.write(barrel("./own"));
  t.deepEqual(await run(), [...COUNTED, RESULT]);
});
