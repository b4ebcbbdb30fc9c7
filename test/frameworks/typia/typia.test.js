// typia finds its calls through the checker and replaces them. Left as they are, they throw.
import path from "node:path";
import test from "ava";
import { blocksIn, readPage } from "../../support/pages.js";
import { expectSuccess, Project } from "../../support/project.js";

const TYPIA = { transform: "typia/lib/transform" };

const ASPECTS = `
import { advise } from "ts-around";
import typia from "typia";

const isLabel = typia.createIs<"garden.sum" | "garden.same">();
advise("*", { before: ({ site }) => void (isLabel(site.label) && console.log(site.label)) });
console.log("aspects", typia.is<number>("1"));`;

const main = (directive = "") => `
${directive}
import { same, sum } from "garden";
${directive}
import typia, { is } from "typia";

interface Seed { kind: string }
const isSeed = typia.createIs<Seed>();
const bad: Seed = JSON.parse('{ "kind": 1 }');

function sow(input: unknown) {
  const size = sum(1, 2);
  return [size, isSeed(input), is<Seed>(input)].join();
}
console.log("inside", same(typia.assert<Seed>({ kind: "pea" })).kind);
console.log("around", typia.is<Seed>(same(bad)));
console.log("inferred", typia.validate(same(bad)).success);
console.log("beside", sow({ kind: "pea" }));
console.log("chained", typia.json.stringify<Seed>({ kind: "pea" }).toUpperCase());`;

const PRINTED = ["inside pea", "around false", "inferred false", "beside 3,true,true", 'chained {"KIND":"PEA"}'];
const ADVICE = ["garden.same", "garden.same", "garden.same", "garden.sum"];

function createProject(plugins, source, type) {
  const project = new Project({
    type,
    compilerOptions: { plugins },
    files: { "src/aspects.ts": ASPECTS, "src/main.ts": source },
  });
  project.link("node_modules/typia", path.join(import.meta.dirname, "node_modules/typia"));
  return project;
}

const ours = (options) => ({ transform: "ts-around/transformer", aspects: ["./src/aspects.ts"], ...options });
const ORDERS = {
  "typia first": (options) => [TYPIA, ours(options)],
  "typia last": (options) => [ours(options), TYPIA],
};
const ALL = ["typia.createIs", "is", "typia.assert", "typia.is", "typia.validate", "typia.json.stringify"];
const SELECTIONS = {
  "every package": { wrap: ["*"], replaced: ALL, advice: ADVICE },
  "typia alone": { wrap: ["typia"], replaced: ALL, advice: [] },
  "another package": { wrap: ["garden"], replaced: [], advice: ADVICE },
  "directives, in CommonJS": { directive: "// @wrap", type: "commonjs", replaced: ALL, advice: ADVICE },
};

for (const [order, pluginsFor] of Object.entries(ORDERS)) {
  for (const [selection, { wrap, directive, type, replaced, advice }] of Object.entries(SELECTIONS)) {
    test(`${order}: ${selection}`, async (t) => {
      const project = createProject(pluginsFor({ wrap }), main(directive), type);
      const { output } = expectSuccess(await project.build());
      const warned = [...output.matchAll(/another plugin replaces this call of (\S+), so/g)].map(([, text]) => text);
      t.deepEqual(warned, replaced);
      t.notRegex(output, /List ts-around/);

      const lines = await project.run("dist/main.js");
      const isAdvice = (line) => line.startsWith("garden.");
      t.deepEqual(lines.filter(isAdvice), advice);
      t.deepEqual(
        lines.filter((line) => !isAdvice(line)),
        ["aspects false", ...PRINTED],
      );
    });
  }
}

test("typia last: its own error is reported, once", async (t) => {
  const source = `${main()}\nexport const check = <T>(input: T) => typia.is<T>(input);`;
  const { status, output } = await createProject(ORDERS["typia last"]({ wrap: ["*"] }), source).build();
  t.not(status, 0);
  t.is(output.match(/non-specified generic argument/g)?.length, 1);
});

test("the manual shows an order that is tested here", (t) => {
  const [, section] = readPage("docs/hosts.md").split("## Beside other transformers");
  const { plugins } = JSON.parse(blocksIn(section)[0].code).compilerOptions;
  t.deepEqual(plugins, [TYPIA, { transform: "ts-around/transformer", wrap: ["*"] }]);
});
