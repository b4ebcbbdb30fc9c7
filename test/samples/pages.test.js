import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { timing } from "ts-around/aspects";
import { blocks } from "./pages.js";
import { ROOT } from "./samples.js";

const snapshot = blocks.find(({ code }) => code.includes('"format"'));

function sourcesOf(sample) {
  const folder = path.join(ROOT, "samples", sample);
  const files = ["tsconfig.json", ...fs.readdirSync(path.join(folder, "src")).map((file) => `src/${file}`)];
  return files.map((file) => fs.readFileSync(path.join(folder, file), "utf8"));
}

test("each example is an excerpt of the sample that its page links to", (t) => {
  const examples = blocks.filter((block) => ["ts", "json"].includes(block.language) && block !== snapshot);
  t.not(examples.length, 0);
  for (const { code, sample } of examples) {
    t.true(
      sourcesOf(sample).some((source) => source.includes(code)),
      `samples/${sample} lacks:\n${code}`,
    );
  }
});

test("the snapshot that shows the format opens", (t) => {
  const timer = timing();
  timer.merge(snapshot.code);
  t.like(timer.stats(), [{ label: "kitchen.Oven.bake", calls: 2, max: 4 }]);
  t.is(timer.stats()[0].p50.toFixed(2), "1.00");
});
