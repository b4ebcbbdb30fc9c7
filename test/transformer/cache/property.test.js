// After any sequence of edits, what comes from the cache is what a new compiler gives.
import fs from "node:fs";
import test from "ava";
import fc from "fast-check";
import { Scripts } from "../../support/scripts.js";
import { ask, askAnew, openCache, ScriptCompiler, settle, startOf } from "./support.js";

const config = (plugins) => ({
  compilerOptions: {
    module: "preserve",
    lib: ["es5"],
    types: [],
    plugins,
    paths: { "@/*": ["../over/*", "../base/*"] },
  },
});
const entry = (plugin) => [{ transform: "ts-around/transformer", ...plugin }];
const OF_GARDEN = 'import { Bed, makeBed, sum } from "garden";';
const OWN = "{ count() { return 1; } }";

/** The texts that each file can have, the first at the start. With `null`, it is not there. */
const VERSIONS = {
  "src/tsconfig.json": [
    config(),
    config(entry({ wrap: ["garden"] })),
    config(entry({ wrap: ["./barrel.ts", "garden"], awaited: true })),
  ],
  "src/main.ts": ['import "./use.js"; import "./apart.js"; import "./alias.js";'],
  "src/use.ts": [
    'import { make, add } from "./make.js"; make().count(); add(1, 2); spare.count();',
    'import { make } from "./make.js"; export const later = async () => await make();',
  ],
  "src/make.ts": [
    `${OF_GARDEN} export function make() { return makeBed(); } export const add = sum;`,
    `${OF_GARDEN} export function make() { return ${OWN}; } export const add = sum;`,
    `${OF_GARDEN} export function make(): Bed { return ${OWN} as never; } export const add: typeof sum = (a: any) => a;`,
    `${OF_GARDEN} export const make = async () => { return makeBed(); }; export const add = sum;`,
  ],
  "src/apart.ts": [
    `${OF_GARDEN} export { Bed }; sum(1, 2);`,
    `${OF_GARDEN} export { Bed }; sum(1, 2); import.meta.url;`,
    `// @wrap\n${OF_GARDEN} export { Bed }; sum(1, 2);`,
    `${OF_GARDEN} declare global { const spare: Bed }`,
  ],
  "src/alias.ts": [
    'import { tool } from "@/tool"; import { shed } from "shed"; import data from "./data.json"; tool.count(); shed.count(); data.size.toFixed();',
  ],
  "src/barrel.ts": [
    "export const nothing = 1;",
    'export { make } from "./make.js";',
    'export { make as grow } from "./make.js";',
  ],
  "src/globals.d.ts": [null, 'declare const spare: import("garden").Bed;'],
  "src/data.json": [{ size: 1 }, { size: "one" }],
  "base/tool.ts": [`export const tool = ${OWN};`, `export { make } from "../src/make.js"; export const tool = ${OWN};`],
  "over/tool.ts": [null, `${OF_GARDEN} export const tool = makeBed();`],
  "shed/dist/index.d.ts": [null, 'export const shed: import("garden").Bed;', "export const shed: { count(): void };"],
};
const LOADED = ["main", "use", "make", "apart", "alias"].map((name) => `src/${name}.ts`);

function save(scripts, name, version) {
  if (version === null) fs.rmSync(scripts.path(name), { force: true });
  else scripts.write({ [name]: version });
}

function createProject(compiler) {
  const manifests = { "package.json": {}, "shed/package.json": { name: "shed", types: "dist/index.d.ts" } };
  const scripts = new Scripts(manifests, { compiler, nodeTypes: false });
  fs.symlinkSync(scripts.path("shed"), scripts.path("node_modules/shed"), "junction");
  for (const [name, [first]] of Object.entries(VERSIONS)) save(scripts, name, first);
  return scripts;
}

function compileAfresh(scripts) {
  const compiler = new ScriptCompiler(startOf(scripts, {}));
  try {
    return LOADED.map((name) => compiler.compile(scripts.path(name), undefined));
  } finally {
    compiler.workspace.close();
  }
}

const EDITS = Object.entries(VERSIONS)
  .filter(([, versions]) => versions.length > 1)
  .flatMap(([name, versions]) => versions.map((version) => [name, version]));
const asStored = (value) => JSON.parse(JSON.stringify(value));

for (const [compiler, seed] of [
  [6, 1],
  [7, 2],
]) {
  for (const host of ["a new process", "a watcher"]) {
    test.serial(`the cache is exact for ${host} (TypeScript ${compiler})`, async (t) => {
      const scripts = createProject(compiler);
      const watcher = openCache(scripts, {});
      t.teardown(() => watcher.close());
      const askAgain = async () => (await settle(), watcher.refresh(), ask(scripts, watcher, LOADED));
      const edits = fc.sample(fc.constantFrom(...EDITS), {
        seed: seed + host.length,
        numRuns: Number(process.env.EDITS ?? 25),
      });
      let partlyReused = 0;

      for (const [step, [name, version]] of edits.entries()) {
        save(scripts, name, version);
        const { answers, compiled } = await (host === "a watcher" ? askAgain() : askAnew(scripts, LOADED, {}));
        t.deepEqual(asStored(answers), asStored(compileAfresh(scripts)), `after edit ${step}, of ${name}`);
        if (compiled.length > 0 && compiled.length < LOADED.length) partlyReused++;
      }
      t.true(partlyReused > 0);
    });
  }
}
