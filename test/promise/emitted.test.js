// What woven code looks like. For a reader, see snapshots/emitted.test.js.md; the other tests show that it works.
import fs from "node:fs";
import test from "ava";
import { BUILDERS, expectSuccess, Project, root } from "../support/project.js";
import { sitesIn } from "../support/tables.js";

const SOURCE = `// @wrap
import { Bed, label, makeBed, sum } from "garden";

export function tend(size: number, spare?: Bed) {
    const bed = new Bed(size);
    bed.count();
    makeBed().plant(sum(size, 1));
    spare?.plant(size).builtAs;
    return label\`\${size} plants\`;
}

export class Shed {
    bed = makeBed().plant(1);
}
`;

test("what each printer emits", async (t) => {
  const outputs = [];
  for (const builder of BUILDERS) {
    const project = new Project({ builder, files: { "src/main.ts": SOURCE } });
    expectSuccess(await project.build());
    outputs.push(project.read("dist/main.js"));
  }
  t.snapshot(SOURCE, "source");
  for (const [index, builder] of BUILDERS.entries()) t.snapshot(outputs[index], builder);
});

const SPELLINGS = `// @wrap
import * as garden from "garden";
import { advise } from "ts-around";
const { sum } = garden;
advise("garden", { before: ({ site }) => console.log(site.callee) });
sum(1, 2); garden.sum(1, 2); await garden.sum(1, 2); garden.makeBed(); garden.sum(1, 2); sum(1, 2);
`;

for (const builder of BUILDERS) {
  test(`the table spells a callee only when that changes, and each site still has its own (${builder})`, async (t) => {
    const project = new Project({ builder, files: { "src/main.ts": SPELLINGS } });
    const callees = ["sum", "garden.sum", "garden.sum", "garden.makeBed", "garden.sum", "sum"];
    t.deepEqual(await project.buildAndRun(), callees);
    t.is(project.read("dist/main.js").match(/"garden\.sum"/g).length, 1);
  });
}

const fixture = (version) => fs.readFileSync(`${root}/test/fixtures/emitted/table-v${version}.js`, "utf8");

test("JavaScript that was emitted with version 1 of the table still runs", async (t) => {
  const project = new Project({ files: { "main.js": fixture(1) } });
  t.deepEqual(await project.run("main.js"), [
    "new garden.Bed.constructor garden.Bed 10 13 true",
    "call garden.sum sum 14 1 true",
    "call garden.sum garden.sum 15 1 true",
    "call garden.sum garden.sum 16 1 true",
    "tag garden.label garden.label 17 1 true",
    "call garden.Bed.count …?.count 18 1 true",
    "call garden.Bed.count bed[key] 19 48 true",
    "call garden.Bed.plant bed[key] 19 48 true",
    "call garden.Bed.[Symbol.iterator] bed[Symbol.iterator] 20 1 true",
    "call garden.same garden.same 21 13 false",
    "call garden.same garden.same 22 26 false",
  ]);
});

test("version 1 of the table gives chains too, without the calls whose arguments it cannot leave out", (t) => {
  t.deepEqual(
    sitesIn(fixture(1))
      .slice(0, 7)
      .map(({ site }) => site.chain),
    ["new garden.Bed(…)", "sum(…)", "garden.sum(…)", "garden.sum(…)", "garden.label`…`", "…?.count(…)", "bed[key](…)"],
  );
});

test("JavaScript that was emitted with version 2 of the table still runs", async (t) => {
  t.deepEqual(await new Project({ files: { "main.js": fixture(2) } }).run("main.js"), [
    "garden.Bed.constructor new garden.Bed(…)",
    "garden.makeBed garden.makeBed()",
    "garden.sum garden.sum(…)",
    "garden.Bed.plant garden.makeBed().plant(…)",
    "garden.Bed.count garden.makeBed().plant(…).count()",
    "garden.label garden.label`…`",
    "garden.Bed.count spare(…)[key]()",
    "garden.same garden.same(…)",
    "node:fs.stat stat(…)",
  ]);
  t.deepEqual(
    sitesIn(fixture(2))
      .slice(-3)
      .map(({ use, takesCallback }) => [use, takesCallback]),
    [
      ["dropped", false],
      ["awaited", false],
      ["dropped", true],
    ],
  );
});

test("the first release's runtime runs version 2 of the table", async (t) => {
  const runtime = fs.readFileSync(`${root}/test/fixtures/runtimes/first-release.js`);
  const files = { "main.js": fixture(2), "old.js": fixture(2).replaceAll('"ts-around"', '"./runtime.js"') };
  const project = new Project({ files: { ...files, "runtime.js": runtime } });
  const labels = async (file) => (await project.run(file)).map((line) => line.split(" ")[0]);
  t.deepEqual(await labels("old.js"), await labels("main.js"));
});

test("reads, writes, passed functions and an aspects module that were emitted with version 2 still run", async (t) => {
  const read = (name) => fs.readFileSync(`${root}/test/fixtures/emitted/table-v2-reach/${name}`, "utf8");
  const files = {
    "main.js": read("main.js"),
    "aspects.js": read("aspects.js"),
    "twice.js": `await import("./aspects.js?first"); await import("./main.js");`,
  };
  t.is(
    (await new Project({ files }).run("twice.js")).join(", "),
    "new constructor, get host, get hash, get port, set hash, get port, get canParse, call canParse",
  );
});

test("JavaScript that was emitted with version 3 of the table still runs", async (t) => {
  t.deepEqual(await new Project({ files: { "main.js": fixture(3) } }).run("main.js"), [
    "garden.makeBed makeBed",
    "garden.Bed.plant makeBed().plant",
    "garden.sum sum",
    "2",
  ]);
  const sites = sitesIn(fixture(3));
  t.true(sites.every(({ isAmongAllWaits }) => isAmongAllWaits));
  t.deepEqual(
    sites.filter(({ isProfileOnly }) => isProfileOnly).map(({ site, isLoop }) => [site.chain, isLoop]),
    [
      ["load(…)", false],
      ["new Promise(…)", false],
      ["loose.grow()", false],
      ["for await (… of rows())", true],
    ],
  );
});
