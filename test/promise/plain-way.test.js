// While no advice applies, a site makes the plain call. It must not miss advice that comes at the last moment.
import fs from "node:fs";
import test from "ava";
import { BUILDERS, expectSuccess, Project, root } from "../support/project.js";

/** Each has `arm()` run after the site has begun to evaluate, and before the call. */
const LATE = {
  "a call": "sum(arm(1), one)",
  "a getter": "sum(one, late.value)",
  "a getter before a name": "bed.plant(late.value) && 0",
  "a computed key": "sum(list[late.value], one)",
  valueOf: "sum(+late + 1, one)",
  "a template": "same(`${late}`)",
  "a spread": "row(...late)",
  "an await": "same(await Promise.resolve().then(() => arm(1)))",
  "the receiver": "late.bed.count()",
};

const FRAMELESS = ["same(frames())", "holder.measure()", "holder.inner.measure(one, 2)", "measure(list[0] + one)"];

const SOURCE = `import { advise } from "ts-around";
import { Bed, row, same, sum, whoAmI } from "garden"; // @wrap
const [one, list, bed] = [1, [1, 2], new Bed()];
let [seen, handle] = [0, { dispose() {} }];
function arm<Value>(value: Value): Value {
  handle = advise("garden", { before: () => void seen++ });
  return value;
}
const late = {
  get value() { return arm(1); },
  get bed() { return arm(bed); },
  valueOf: () => arm(1),
  toString: () => arm(""),
  *[Symbol.iterator]() { yield arm(1); },
};
const frames = () => new Error().stack!.split("\\n").filter((it) => /[/\\\\]runtime[/\\\\]/.test(it)).length;
const measure = frames as never as typeof sum & typeof same & typeof whoAmI;
const holder = { measure, inner: { measure } };
console.log(${FRAMELESS.map((code) => `(() => ${code})()`)});

for (const call of [${Object.values(LATE).map((code) => `async () => ${code}`)}]) {
  // Often enough for the file to pin its sites again.
  for (let n = 0; n < 2 ** 8; n++) same(n);
  seen = 0;
  await call();
  handle.dispose();
  console.log(seen);
}

function order(x: number) {
  return [row(x, x++, x, (x = 7), x), row<unknown>(x, "a\\n\\u2028\${", -x)];
}
console.log(JSON.stringify(order(1)));
const broken = { bed: {} as Bed };
for (const call of [() => broken.bed.plant(list[0]), (({ bed }) => () => bed.plant(one))(broken)]) {
  try { call(); } catch (error) { console.log(String(error)); }
}
`;

for (const builder of BUILDERS) {
  let lines;
  const output = () => (lines ??= new Project({ builder, files: { "src/main.ts": SOURCE } }).buildAndRun());

  test(`even a site's first call has no frame of ours (${builder})`, async (t) => {
    t.is((await output())[0], FRAMELESS.map(() => 0).join(" "));
  });

  for (const [index, title] of Object.keys(LATE).entries()) {
    test(`advice that ${title} registers sees the call that it is part of (${builder})`, async (t) => {
      t.is((await output())[index + 1], "1");
    });
  }

  test(`arguments keep their order, and errors their text (${builder})`, async (t) => {
    t.deepEqual((await output()).slice(-3), [
      '[[1,1,2,7,7],[7,"a\\n\u2028${",-7]]',
      "TypeError: broken.bed.plant is not a function",
      "TypeError: bed.plant is not a function",
    ]);
  });

  test(`there is one way only where a comment matters, and for what cannot be repeated (${builder})`, async (t) => {
    const files = {
      "src/main.ts": `import { same } from "garden"; // @wrap
        export const pure = /* @__PURE__ */ same(1);
        export const others = () => [same({}), same(() => 1), same("${"long".repeat(9)}")];
        export const twice = () => same(2);`,
    };
    const project = new Project({ builder, files });
    const ways = () => project.read("dist/main.js").match(/\$\d+ === null/g);
    expectSuccess(await project.build());
    t.deepEqual(ways(), ["$4 === null"]);
    project.write({ "tsconfig.json": project.read("tsconfig.json").replace('"strict"', '"removeComments": true, $&') });
    expectSuccess(await project.build());
    t.is(ways(), null);
  });
}

test("JavaScript that was emitted with plain ways still runs", async (t) => {
  const files = { "main.js": fs.readFileSync(`${root}/test/fixtures/emitted/table-v3-plain-ways.js`) };
  t.deepEqual(await new Project({ files }).run("main.js"), [
    "2 3",
    "garden.sum",
    "garden.Bed.plant",
    "garden.Bed.count",
    "4 3",
    "6 3",
  ]);
});
