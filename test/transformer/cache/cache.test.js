// A cached answer must be the one that a new program would give.
import fs from "node:fs";
import test from "ava";
import { Scripts, withPlugin } from "../../support/scripts.js";
import { ask, askAnew, openCache, settle } from "./support.js";

const config = (plugin, include = ["src"]) =>
  withPlugin({ wrap: ["garden"], ...plugin }, { lib: ["es5"], types: [] }, { include });
const BED = 'import("garden").Bed';
const OF_GLOBAL = { "src/main.ts": "spare.count();" };
const OF_PACKAGE = { "src/main.ts": 'import { spare } from "shed"; spare.count();' };
const SHED = { "node_modules/shed/package.json": { name: "shed" }, "node_modules/shed/index.js": "" };
const TYPED = `export declare const spare: ${BED};`;

const create = (files, compiler) =>
  new Scripts({ "package.json": {}, "tsconfig.json": config(), ...files }, { nodeTypes: false, compiler });

const summarize = ({ answers: [{ code }], compiled }) => ({
  isWoven: code.includes("__around"),
  isCached: compiled.length === 0,
});
const askForMain = async (scripts, flags) => summarize(await askAnew(scripts, undefined, flags));

/** The files before, in which main.ts has no site, and the change that gives it one. */
const CHANGES = {
  "a type in another file": [
    { "src/main.ts": 'import { spare } from "./shed"; spare.count();', "src/shed.ts": "export let spare: any;" },
    { "src/shed.ts": TYPED },
  ],
  "the options, in a tsconfig that is extended": [
    {
      "tsconfig.json": { extends: "./base.json" },
      "base.json": config({ wrap: ["wild"] }),
      "src/main.ts": 'import { sum } from "garden"; sum(1, 1);',
    },
    { "base.json": config() },
  ],
  "an added file": [OF_GLOBAL, { "src/deep/globals.d.ts": `declare const spare: ${BED};` }],
  "an added file in a hidden folder that is included": [
    { ...OF_GLOBAL, "tsconfig.json": config({}, ["src", ".made/**/*.ts"]) },
    { ".made/globals.d.ts": `declare const spare: ${BED};` },
  ],
  "an installed package": [OF_PACKAGE, { ...SHED, "node_modules/shed/index.d.ts": TYPED }],
  "installed @types": [{ ...OF_PACKAGE, ...SHED }, { "node_modules/@types/shed/index.d.ts": TYPED }],
  "an upgraded package": [
    { ...OF_PACKAGE, ...SHED, "node_modules/shed/index.d.ts": "export declare const spare: any;" },
    { "node_modules/shed/index.d.ts": TYPED },
  ],
  "a package that gains types": [
    { ...OF_PACKAGE, ...SHED },
    { ...SHED, "node_modules/shed/index.d.ts": TYPED },
  ],
  "a new file that wins under paths, outside the project": [
    {
      "tsconfig.json": {},
      "src/tsconfig.json": withPlugin(
        { wrap: ["garden"] },
        { lib: ["es5"], types: [], paths: { "@/*": ["../over/*.ts", "../base/*.ts"] } },
      ),
      "src/main.ts": 'import { spare } from "@/shed"; spare.count();',
      "base/shed.ts": "export let spare: any;",
      "over/other.txt": "",
    },
    { "over/shed.ts": TYPED },
  ],
  "a linked package that is built later": [
    {
      ...OF_PACKAGE,
      "tsconfig.json": {},
      "src/tsconfig.json": config({}, ["."]),
      "shed/package.json": { name: "shed", types: "dist/index.d.ts" },
    },
    { "shed/dist/index.d.ts": TYPED },
    (scripts) => fs.symlinkSync(scripts.path("shed"), scripts.path("node_modules/shed"), "junction"),
  ],
};

for (const compiler of [6, 7]) {
  for (const [title, [files, change, prepare]] of Object.entries(CHANGES)) {
    test.serial(`the cache notices ${title} (TypeScript ${compiler})`, async (t) => {
      const scripts = create(files, compiler);
      prepare?.(scripts);
      t.deepEqual(await askForMain(scripts), { isWoven: false, isCached: false });
      t.deepEqual(await askForMain(scripts), { isWoven: false, isCached: true });
      scripts.write(change);
      t.deepEqual(await askForMain(scripts), { isWoven: true, isCached: false });
    });
  }

  test.serial(`an edit weaves again only the files that can see it (TypeScript ${compiler})`, async (t) => {
    const files = {
      "src/main.ts": 'import "./left.js"; import "./right.js";',
      "src/left.ts": 'import { make } from "./leaf.js"; make().count();',
      "src/leaf.ts": 'import { makeBed } from "garden"; export const make = () => makeBed();',
      "src/right.ts": 'import { sum } from "garden"; sum(1, 2);',
    };
    const [scripts, names] = [create(files, compiler), Object.keys(files)];
    const before = await askAnew(scripts, names);
    t.regex(before.answers[1].code, /__around/);

    scripts.write({ "src/leaf.ts": files["src/leaf.ts"].replace("makeBed();", "({ count: () => makeBed });") });
    const after = await askAnew(scripts, names);
    t.deepEqual(after.compiled, ["src/main.ts", "src/left.ts", "src/leaf.ts"]);
    t.notRegex(after.answers[1].code, /__around/);
    t.deepEqual(await askAnew(scripts, names), { answers: after.answers, compiled: [] });
  });
}

test.serial("a type that JavaScript imports in a comment counts too", async (t) => {
  const scripts = create({
    "src/main.ts": 'import "./tend.js";',
    "src/tend.js": '/** @param {import("./shed.js").Spare} spare */\nexport const tend = (spare) => spare.count();',
    "src/shed.ts": "export type Spare = { count(): number };",
  });
  const askForTend = async () => (await askAnew(scripts, ["src/main.ts", "src/tend.js"])).answers[1].code;
  t.is(await askForTend(), undefined);
  scripts.write({ "src/shed.ts": `export type Spare = ${BED};` });
  t.regex(await askForTend(), /__around/);
});

test.serial("other flags have answers of their own, and a log changes nothing", async (t) => {
  const scripts = create({
    "tsconfig.json": config({ wrap: [] }),
    "src/main.ts": 'import { sum } from "garden"; sum(1, 1);',
  });
  t.deepEqual(await askForMain(scripts), { isWoven: false, isCached: false });
  t.deepEqual(await askForMain(scripts, { wrap: ["garden"] }), { isWoven: true, isCached: false });
  scripts.write({ "src/out.log": "" });
  t.deepEqual(await askForMain(scripts), { isWoven: false, isCached: true });
});

test.serial("a damaged cache is worked out again", async (t) => {
  const scripts = create({ "src/main.ts": 'import { sum } from "garden"; sum(1, 1);' });
  await askForMain(scripts);
  const entries = fs.readdirSync(scripts.path("node_modules/.cache"), { recursive: true, withFileTypes: true });
  for (const entry of entries) if (entry.isFile()) fs.truncateSync(`${entry.parentPath}/${entry.name}`, 9);
  t.deepEqual(await askForMain(scripts), { isWoven: true, isCached: false });
});

test.serial("a host that outlives a save is told of it", async (t) => {
  const [files, change] = CHANGES["a type in another file"];
  const scripts = create(files);
  const cache = openCache(scripts);
  t.teardown(() => cache.close());
  await settle();
  t.false(summarize(ask(scripts, cache)).isWoven);
  t.is(cache.refresh(), 0);
  scripts.write(change);
  t.is(cache.refresh(), 1);
  t.true(summarize(ask(scripts, cache)).isWoven);
});
