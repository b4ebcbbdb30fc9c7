// A cached answer must be the one that a new program would give.
import fs from "node:fs";
import { createRequire } from "node:module";
import { setTimeout } from "node:timers/promises";
import test from "ava";
import { Scripts, withPlugin } from "../../support/scripts.js";

const require = createRequire(import.meta.url);
const { CachedSession } = require("../../../dist/cjs/transformer/workspace/cached-session.js");
const { Session } = require("../../../dist/cjs/transformer/workspace/session.js");

// Counts the answers that did not come from the disk.
let computed = 0;
const { weave } = Session.prototype;
Session.prototype.weave = function (...args) {
  computed++;
  return weave.apply(this, args);
};

const config = (plugin, include = ["src"]) =>
  withPlugin({ wrap: ["garden"], ...plugin }, { lib: ["es5"], types: [] }, { include });
const BED = 'import("garden").Bed';
const OF_GLOBAL = { "src/main.ts": "spare.count();" };
const OF_PACKAGE = { "src/main.ts": 'import { spare } from "shed"; spare.count();' };
const SHED = { "node_modules/shed/package.json": { name: "shed" }, "node_modules/shed/index.js": "" };
const TYPED = `export declare const spare: ${BED};`;

/** Nothing is kept of a program whose files are as young as the tick of the file system's clock. */
const settle = () => setTimeout(40);

function ask(scripts, session) {
  const before = computed;
  const fileName = scripts.path("src/main.ts");
  const { woven } = session.weave(fs.readFileSync(fileName, "utf8"), fileName);
  return { isWoven: woven !== undefined, isCached: computed === before };
}

async function askAnew(scripts, options) {
  await settle();
  const session = new CachedSession(scripts.directory, options);
  try {
    return ask(scripts, session);
  } finally {
    session.close();
  }
}

const create = (files) => new Scripts({ "tsconfig.json": config(), ...files }, { nodeTypes: false });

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
};

for (const [title, [files, change]] of Object.entries(CHANGES)) {
  test.serial(`the cache notices ${title}`, async (t) => {
    const scripts = create(files);
    t.deepEqual(await askAnew(scripts), { isWoven: false, isCached: false });
    t.deepEqual(await askAnew(scripts), { isWoven: false, isCached: true });
    scripts.write(change);
    t.deepEqual(await askAnew(scripts), { isWoven: true, isCached: false });
  });
}

test.serial("a host's own options have answers of their own, and a log changes nothing", async (t) => {
  const scripts = create({ "src/main.ts": 'import { sum } from "garden"; sum(1, 1);' });
  t.deepEqual(await askAnew(scripts), { isWoven: true, isCached: false });
  t.deepEqual(await askAnew(scripts, { wrap: ["wild"] }), { isWoven: false, isCached: false });
  scripts.write({ "src/out.log": "" });
  t.deepEqual(await askAnew(scripts), { isWoven: true, isCached: true });
});

test.serial("a damaged cache is worked out again", async (t) => {
  const scripts = create({ "src/main.ts": 'import { sum } from "garden"; sum(1, 1);' });
  await askAnew(scripts);
  const entries = fs.readdirSync(scripts.path("node_modules/.cache"), { recursive: true, withFileTypes: true });
  for (const entry of entries) if (entry.isFile()) fs.truncateSync(`${entry.parentPath}/${entry.name}`, 9);
  t.deepEqual(await askAnew(scripts), { isWoven: true, isCached: false });
});

test.serial("a session that outlives a save catches up", async (t) => {
  const [files, change] = CHANGES["a type in another file"];
  const scripts = create(files);
  const session = new CachedSession(scripts.directory);
  t.teardown(() => session.close());
  await settle();
  t.false(ask(scripts, session).isWoven);
  scripts.write(change);
  session.catchUp();
  t.true(ask(scripts, session).isWoven);
});
