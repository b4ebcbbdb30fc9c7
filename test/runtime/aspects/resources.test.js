import test from "ava";
import { resources } from "ts-around/aspects";
import { run } from "../../support/run.js";
import { adviseDuring, site } from "../../support/calls.js";

const cpuTime = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;

test.serial("CPU time goes to the function that used it", (t) => {
  const seen = [];
  const usage = adviseDuring(t, "pantry", resources({ onCall: (call, { cpu }) => seen.push([call.name, cpu]) }));
  const cook = {
    knead() {
      for (const end = cpuTime() + 30; cpuTime() < end;);
    },
  };
  site("cook.knead")(cook);
  site("cook.knead")(cook);

  const [knead] = usage.stats();
  t.like(knead, { label: "pantry.knead", calls: 2, cpu: seen[0][1] + seen[1][1], cpuPerCall: knead.cpu / 2 });
  t.true(knead.cpu >= 59);
  t.regex(usage.report(), /^function +calls +cpu +cpu\/call +heap +heap\/call +shrank\npantry\.knead +2 /);
  usage.reset();
  t.deepEqual(usage.stats(), []);
});

test("heap growth is what the call took, and a collection during a call does not spoil the mean", async (t) => {
  const { stdout } = await run(
    `import { advise } from "ts-around";
     import { resources } from "ts-around/aspects";
     const usage = resources();
     advise("pantry", usage);
     const shelf = { stock() { this.jars = new Array(1e6).fill(0.5); }, clear() { delete this.jars; gc(); } };
     gc();
     site("shelf.stock")(shelf);
     site("shelf.clear")(shelf);
     console.log(JSON.stringify(Object.fromEntries(usage.stats().map((row) => [row.label, row]))));`,
    { flags: ["--expose-gc"] },
  );
  const { "pantry.stock": stock, "pantry.clear": clear } = JSON.parse(stdout);
  t.true(stock.heapPerCall > 7e6 && stock.heapPerCall < 17e6, `${stock.heapPerCall} bytes`);
  t.like(clear, { calls: 1, shrank: 1, heap: 0, heapPerCall: 0 });
});
