import test from "ava";
import { build } from "esbuild";
import around from "ts-around/esbuild";
import { BUILDERS, expectSuccess, Project } from "../../support/project.js";

const MAIN = `import { Bed, makeBed, prune, row, sum } from "garden"; // @wrap !row
import { sharpen } from "garden-tools";
import { makePond } from "garden/pond"; // @wrap
import { hoe } from "./shed/tools.js"; // @wrap
import { pond } from "./pond.js";
declare const key: "count" | "plant";
sum(1, 2); row(); sharpen(); hoe(); pond.drain();
new Bed()[key](1 as never);
makePond();
export const later = [prune];
// @nowrap
makeBed();
`;

const PRELUDE = `import { advise, advise as on, attach, type Selector } from "ts-around";
import * as around from "ts-around";
import { imported, Modules, renamed } from "./barrel.js";
declare const require: (name: string) => any, unknown: string;
attach({ load() {} }, ["load"]);`;

const FILES = {
  "src/main.ts": MAIN,
  "src/shed/tools.ts": "export function hoe() {}",
  "src/pond.ts": `import { makePond } from "garden/pond";\nexport const pond = makePond();`,
  "src/excluded.ts": `import { whoAmI } from "garden";\nwhoAmI();`,
  "src/computed.ts": `import * as wild from "wild"; // @wrap\ndeclare const name: string;\nwild[name]();`,
  "src/wild.d.ts": `declare module "wild";`,
  "src/barrel.ts": `export { advise as renamed } from "ts-around";
export const imported = { module: "gardne" };
export enum Modules { Garden = "gardne" }`,
};

const GARDEN = 'Did you mean "garden"?';

/** Each line of an aspects file, and its hint if it has a warning. */
const LINES = {
  'advise("gardne", {})': GARDEN,
  "on(`gardne`, {})": GARDEN,
  'renamed("gardne", {})': GARDEN,
  'around.advise({ module: "gardne" } as const, {})': GARDEN,
  'around["advise"]({ "module": "gardne" } satisfies Selector, {})': GARDEN,
  'require("ts-around").advise("gardne", {})': GARDEN,
  'const { advise: taken } = require("ts-around"); taken("gardne", {})': GARDEN,
  'const held = around.advise; held("gardne", {})': GARDEN,
  'const typed: Selector = "gardne"; advise(typed, {})': GARDEN,
  "advise(imported, {})": GARDEN,
  "advise(Modules.Garden, {})": GARDEN,
  'const all = { db: { module: "gardne" } }; advise({ ...all.db, member: "sum" }, {})': GARDEN,
  'const member = ["summ"]; advise({ module: "garden", member }, {})': 'Did you mean "sum"?',
  'advise({ module: "garden", class: "Bedd" }, {})': 'Did you mean "Bed"?',
  'advise({ module: "garden", member: "cuont*" }, {})': 'Did you mean "count*"?',
  'advise({ module: "garden", class: "Bed", member: "new" }, {})': 'Did you mean "constructor"?',
  'advise({ module: "garden", member: "Bed" }, {})': 'Did you mean {"class":"Bed"}?',
  'advise({ module: "garden", class: "sum" }, {})': 'Did you mean {"member":"sum"}?',
  'advise({ module: "garden", class: "Bed", member: "sum" }, {})': 'Did you mean garden.sum? Its class is not "Bed".',
  'advise("garden.sum", {})': 'Did you mean {"module":"garden","member":"sum"}?',
  'advise("./tools.js", {})': 'Did you mean "./src/shed/tools"?',
  'advise("./src/pond.ts", {})': 'pond.drain belongs to "garden/pond". Wrap and advise that.',
  'advise({ module: "garden-tools", member: "sharpen" }, {})':
    'The call at src/main.ts:7:19 is not woven: put // @wrap on that file\'s import of "garden-tools", or add "garden-tools" to "wrap".',
  'advise({ module: "garden", member: "row" }, {})':
    'The call at src/main.ts:7:12 is not woven, because @wrap !row on "garden" leaves out garden.row.',
  'advise({ module: "garden", member: "whoAmI" }, {})':
    'The call at src/excluded.ts:2:1 is not woven, because "exclude" or "aspects" names its file.',
  'advise({ module: "garden", member: "makeBed" }, {})': "Its use at src/main.ts:12:1 is a near miss: under @nowrap.",
  'advise({ module: "garden", member: "prune" }, {})':
    "Its use at src/main.ts:10:23 is a near miss: passed as a value: calls made through it elsewhere are not woven.",
  'advise({ module: "./src/shed/tools.ts", member: "harvest" }, {})':
    'Of "./src/shed/tools.ts", these are: ./src/shed/tools.hoe.',
  'advise("weather", {})': 'The project makes no such call of "weather".',
  'advise("no\\nwhere", {})': 'There is no module "no\\nwhere".',

  'advise("*", {})': undefined,
  'advise({ module: "garden", member: ["sum", "unused"] }, {})': undefined,
  'advise("./src/shed/tools.js", {})': undefined,
  'advise({ module: "garden", class: "Bed", member: "plant" }, {})': undefined,
  'advise({ module: "wild", member: "anything" }, {})': undefined,
  'advise({ class: "Dataset", member: "load" }, {})': undefined,
  "advise(unknown, {})": undefined,
  'advise({ module: "gardne", member: unknown }, {})': undefined,
  'let changing = "gardne"; changing = "garden"; advise(changing, {})': undefined,
  'const grown = ["summ"]; grown.push("sum"); advise({ module: "garden", member: grown }, {})': undefined,
  'const moved = { module: "gardne" }; moved.module = "garden"; advise(moved, {})': undefined,
  '{ const advise = (name: string, _: object) => name; advise("gardne", {}); }': undefined,
  'advise({ module: "gardne" }, "*", {})': undefined,
  "advise({}, {})": undefined,
};

const FIRST_LINE = PRELUDE.split("\n").length + 1;
const EXPECTED = Object.values(LINES).flatMap((hint, index) => (hint ? `${FIRST_LINE + index} ${hint}` : []));
const WARNING = /^src\/aspects\.ts:(\d+):\d+: ts-around: warning: the advice for .* matches no woven call\. (.*)$/;

const createProject = (builder) =>
  new Project({
    builder,
    plugin: { aspects: ["./src/aspects.ts"], exclude: ["src/excluded.ts"] },
    files: { ...FILES, "src/aspects.ts": [PRELUDE, ...Object.keys(LINES).map((line) => `${line};`)].join("\n") },
  });

for (const builder of BUILDERS) {
  test(`a build warns once of each advice that cannot fire, and of no other (${builder})`, async (t) => {
    const { status, output } = await createProject(builder).build();
    const lines = output.trimEnd().split("\n");
    t.deepEqual(
      lines.map((line) => line.replace(WARNING, "$1 $2")),
      EXPECTED,
    );
    t.is(status, 0);
  });
}

test("list has the same, unless weaving is off", async (t) => {
  const project = createProject("native");
  const list = async (env) => JSON.parse(expectSuccess(await project.cli(["list", "--json"], env)).stdout);
  const { unmatchedAdvice } = await list();
  t.deepEqual(
    unmatchedAdvice.map(({ line, hint }) => `${line} ${hint}`),
    EXPECTED,
  );
  t.like(unmatchedAdvice[3], { file: "src/aspects.ts", column: 1, selector: { module: "gardne" } });
  t.deepEqual((await list({ TS_AROUND: "off" })).unmatchedAdvice, []);
  t.like(await project.build([], { TS_AROUND: "off" }), { status: 0, output: "" });
});

const advising = (...selectors) =>
  [`import { advise } from "ts-around";`, ...selectors.map((it) => `advise(${JSON.stringify(it)}, {});`)].join("\n");
const CALLS_GARDEN = `import { sum } from "garden"; // @wrap\nsum(1, 2);`;
const CALLS_TOOLS = `import { sharpen } from "garden-tools";\nsharpen();`;
const selectorsIn = ({ output }) => Array.from(output.matchAll(/advice for (.*) matches/g), ([, it]) => JSON.parse(it));
const PLUGINS = [{ transform: "ts-around/transformer" }];

test("a bundler warns through its own channel", async (t) => {
  const files = {
    "src/main.ts": `import "./advice.js";\n${CALLS_GARDEN}`,
    "src/advice.ts": advising("garden", "gardne"),
  };
  const { directory } = new Project({ builder: "native", files });
  const options = { absWorkingDir: directory, entryPoints: ["src/main.ts"], packages: "external", logLevel: "silent" };
  const { warnings } = await build({ ...options, bundle: true, write: false, plugins: [around()] });
  t.is(warnings.length, 1);
  t.regex(warnings[0].text, /src\/advice\.ts:3:1: ts-around: warning: the advice for "gardne" .* "garden"\?$/);
});

test("a rebuild of one file sees the sites of the others, and the loss of the last", async (t) => {
  const project = new Project({ compilerOptions: { incremental: true }, files: { "src/main.ts": CALLS_GARDEN } });
  for (const edit of ["first", "second"]) {
    project.write({ "src/advice.ts": `${advising("garden")} // ${edit}` });
    t.like(await project.build(), { status: 0, output: "" });
  }
  project.write({ "src/main.ts": CALLS_GARDEN.replace("// @wrap", "") });
  t.regex((await project.build()).output, /^src\/advice\.ts:2:1: .* put \/\/ @wrap on .*\n$/);
});

const LIBRARIES = {
  exports: { exports: "./dist/advice.js" },
  "a peer dependency": { peerDependencies: { "ts-around": "*" } },
  "main and declarations": { main: "dist/advice.js" },
};
for (const [sign, manifest] of Object.entries(LIBRARIES)) {
  test(`a library, known by ${sign}, is told only of names that exist nowhere`, async (t) => {
    const misspelt = ["gardne", { module: "garden", member: "summ" }];
    const forOthers = ["pg", "garden-tools", { module: "garden", member: "same" }];
    const files = {
      "package.json": { name: "library", type: "module", ...manifest },
      "src/advice.ts": advising(...forOthers, ...misspelt),
      "src/main.ts": `${CALLS_GARDEN}\n${CALLS_TOOLS}`,
    };
    const project = new Project({ builder: "native", compilerOptions: { declaration: true }, files });
    t.deepEqual(selectorsIn(await project.build()), misspelt);
  });
}

test("a project that selects nothing is told only of its own calls", async (t) => {
  const files = { "src/advice.ts": advising("pg", "garden-tools"), "src/main.ts": CALLS_TOOLS };
  t.deepEqual(selectorsIn(await new Project({ builder: "native", files }).build()), ["garden-tools"]);
});

for (const builder of BUILDERS) {
  test(`advice may be for the sites of a package in the workspace, if that weaves (${builder})`, async (t) => {
    const project = new Project({
      builder,
      files: {
        "package.json": { name: "app", type: "module", dependencies: { store: "*" } },
        "src/advice.ts": advising("weather", "gardne", "garden-tools"),
        "src/main.ts": `${CALLS_GARDEN}\n${CALLS_TOOLS}`,
        "store/package.json": { name: "store" },
        "store/tsconfig.json": { extends: "../tsconfig.json" },
        "store/index.ts": `import "weather"; // @wrap`,
      },
    });
    project.link("node_modules/store", project.path("store"));
    t.deepEqual(selectorsIn(await project.build()), ["gardne", "garden-tools"]);
    project.write({ "store/tsconfig.json": {} });
    t.deepEqual(selectorsIn(await project.build()), ["weather", "gardne", "garden-tools"]);
  });
}

test("advice may be for the sites of a referenced project, or of one that refers to it", async (t) => {
  const config = (compilerOptions, references) => ({
    compilerOptions: {
      module: "nodenext",
      lib: ["es2022"],
      types: [],
      skipLibCheck: true,
      plugins: PLUGINS,
      ...compilerOptions,
    },
    references,
  });
  const project = new Project({
    files: {
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "app/tsconfig.json": config({ outDir: "out" }, [{ path: "../lib" }]),
      "app/advice.ts": advising("garden", "weather"),
      "app/main.ts": CALLS_TOOLS.replace(";", "; // @wrap"),
      "lib/tsconfig.json": config({ outDir: "out", composite: true }),
      "lib/advice.ts": advising("garden-tools"),
      "lib/index.ts": CALLS_GARDEN,
    },
  });
  t.like(await project.build(["-b"]), { status: 0, output: "" });
  // `list` sees the sites of all, and so can tell that none has this one.
  const { unmatchedAdvice } = JSON.parse((await project.cli(["list", "--json"])).stdout);
  t.deepEqual(
    unmatchedAdvice.map(({ selector }) => selector),
    ["weather"],
  );
});
