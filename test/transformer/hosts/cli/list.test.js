import test from "ava";
import { blocksIn, readPage } from "../../../support/pages.js";
import { BUILDERS, Project } from "../../../support/project.js";

const blocks = blocksIn(readPage("docs/cli.md").split("\n## list\n")[1]);
const shown = (wanted) => blocks.find(({ language }) => language === wanted).code;
const EXAMPLE = { plugin: { wrap: ["garden", "weather"] }, files: { "src/main.ts": shown("ts") } };

const MISSES = `import * as garden from "garden";
import { prune, Bed, type Visitor } from "garden";
declare const bed: Bed, key: "count" | "rake", visit: Visitor;
const own = () => 1;
export const handlers = { onEnd: garden.sum, prune, own, label: bed.builtAs };
export const bound = bed.count.bind(bed);
const loose: any = bed;
loose.plant(1);
(own as any).count();
// @nowrap
prune();
bed[key]();
new Bed();
export const alias = prune;
alias();
export const either = [key ? prune : own];
`;

for (const builder of BUILDERS) {
  test(`it prints what the docs show, and writes nothing (${builder})`, async (t) => {
    const project = new Project({ ...EXAMPLE, builder });
    t.like(await project.cli(["list"]), { status: 0, stdout: shown("text"), stderr: "" });
    t.false(project.has("dist"));
  });

  test(`it tells sites from near misses, and both from the user's own functions (${builder})`, async (t) => {
    const project = new Project({ builder, plugin: { wrap: ["garden"] }, files: { "src/main.ts": MISSES } });
    const { sites, nearMisses } = JSON.parse((await project.cli(["list", "--json"])).stdout);
    t.deepEqual(
      sites.map(({ line, label }) => `${line} ${label}`),
      ["12 garden.Bed.[…]", "13 garden.Bed.constructor", "15 garden.prune"],
    );
    t.deepEqual(
      nearMisses.map(({ line, label, kind }) => `${line} ${label} ${kind}`),
      [
        "5 garden.sum value",
        "5 garden.prune value",
        "6 garden.Bed.count value",
        "8 garden.Bed.plant any",
        "11 garden.prune left",
        "16 garden.prune value",
      ],
    );
  });

  test(`it lists each referenced project once, under its own options (${builder})`, async (t) => {
    const config = (wrap, references) => ({
      compilerOptions: { composite: true, lib: ["es5"], plugins: [{ transform: "ts-around/transformer", wrap }] },
      references,
    });
    const project = new Project({
      builder,
      files: {
        "tsconfig.json": { files: [], references: [{ path: "app" }] },
        "app/tsconfig.json": config(["garden"], [{ path: "../lib" }]),
        "app/main.ts": `import { sum } from "garden";\nimport "../lib/index.js";\nsum(1, 2);`,
        "lib/tsconfig.json": config([{ module: "garden", member: "prune" }]),
        "lib/index.ts": `import { prune, sum } from "garden";\nsum(1, 2);\nprune();`,
      },
    });
    t.is((await project.cli(["list"])).output, "app/main.ts:3:1  garden.sum\nlib/index.ts:3:1  garden.prune\n");
  });
}

const create = (settings) => new Project({ ...EXAMPLE, builder: "native", ...settings });

test("--json has the fields that the docs show", async (t) => {
  const { enabled, sites, unmatched, unmatchedAdvice, nearMisses } = JSON.parse(
    (await create().cli(["list", "--json"])).stdout,
  );
  t.deepEqual(
    { enabled, sites: [sites[0]], unmatched, unmatchedAdvice, nearMisses: [nearMisses[1]] },
    JSON.parse(shown("json")),
  );
});

test("a selector that projects share is unmatched only if none of them matches it", async (t) => {
  const plugins = [{ transform: "ts-around/transformer", ...EXAMPLE.plugin }];
  const project = create({
    files: {
      "tsconfig.json": { files: [], compilerOptions: { plugins }, references: [{ path: "a" }, { path: "b" }] },
      "a/tsconfig.json": {},
      "a/main.ts": `import { prune } from "garden";\nprune();`,
      "b/tsconfig.json": {},
      "b/main.ts": "export {};",
    },
  });
  const { unmatched } = JSON.parse((await project.cli(["list", "--json"])).stdout);
  t.deepEqual(unmatched, [{ place: "tsconfig.json", selector: `wrap[1] "weather"` }]);
});

test("a mistake in the options is one line, and the exit code 1", async (t) => {
  t.like(await create({ plugin: { wrap: [{ module: "garden", class: "Bedd" }] } }).cli(["list", "--json"]), {
    status: 1,
    stdout: "",
    stderr: `tsconfig.json: ts-around: wrap[0].class: "garden" has no class "Bedd". Did you mean "Bed"?\n`,
  });
});

test("it says when nothing is woven, and when weaving is off", async (t) => {
  const { stdout } = await create({ plugin: { enabled: false } }).cli(["list"]);
  t.regex(stdout, /^No call is woven\.\n\nWeaving is switched off/);
});

test("a name with a line break stays on its line", async (t) => {
  const files = { "src/main.ts": `// @wrap\nimport * as wild from "wild";\nwild["a\\nb"]();` };
  t.regex((await create({ plugin: {}, files }).cli(["list"])).stdout, /^src\/main\.ts:3:\d+ {2}wild\.a\\u000ab\n$/);
});
