import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../../../support/project.js";
import { allAre, sitesIn, testSites } from "../../../support/tables.js";

const files = {
  "node_modules/store/package.json": { name: "store", type: "module", types: "index.d.ts", main: "index.js" },
  "node_modules/store/index.d.ts": "export function read(): Promise<string>; export function size(): number;",
  "node_modules/store/index.js": 'export const read = async () => "read", size = () => 1;',
};

const settings = {
  plugin: { wrap: ["store"], awaited: true },
  compilerOptions: { lib: ["es2022", "dom"] },
  files,
  prelude: `import { advise } from "ts-around"; import { read, size } from "store";
    async function load(id?: unknown) {} function count() { return 1; } class Jar { async fill() {} }
    declare const loose: any, maybe: () => Promise<void> | undefined, lazy: (parts?: unknown) => { then(done: () => void): void };
    declare const jobs: Record<string, () => Promise<void>>, key: string, lines: AsyncIterable<string>;
    declare const same: <T>(value: T) => T, plan: () => { then: string }, pending: Promise<void>;`,
};

const describe = (sites) => sites.map((it) => `${it.isProfileOnly ? "" : "selected "}${it.site.label}`).join(", ");

testSites("awaited weaves what waits, whoever owns it", settings, describe, {
  "await load()": "./src/main.load",
  "load()": "./src/main.load",
  "await count()": "./src/main.count",
  "void (async () => count())": "./src/main.count",
  "new Jar().fill()": "./src/main.Jar.fill",
  "load.call(undefined)": "./src/main.load",
  'fetch("/")': "globalThis.fetch",
  "new Promise(() => {})": "globalThis.Promise.constructor",
  "Promise.all([])": "globalThis.Promise.all",
  "pending.then(count)": "globalThis.Promise.then",
  "maybe()": "./src/main.maybe",
  "lazy()": "./src/main.lazy",
  "lazy`a`": "./src/main.lazy",
  "same(pending)": "./src/main.same",
  "loose.query()": "query",
  'loose["secret"]()': "[…]",
  'jobs["secret"]()': "[…]",
  "jobs[key]()": "[…]",
  "await read(); size()": "selected store.read, selected store.size",
  "for await (const line of lines);": "for await",
  ...allAre("", [
    "count()",
    "same(1)",
    "plan()",
    "new Jar()",
    "new loose()",
    'await import("store")',
    'await advise("store", {})',
    "/* @nowrap */ await load();",
    "/* @nowrap */ for await (const line of lines);",
    "for (const letter of key);",
  ]),
});

testSites(
  "a global's method is not named for the package that lends Node its types",
  { plugin: { awaited: true }, compilerOptions: { types: ["node"] }, prelude: "export {};" },
  describe,
  { 'await (await fetch("/")).json()': "globalThis.fetch, globalThis.Response.json" },
);

const facts = (sites) =>
  sites.map(({ site, use, isLoop, isAmongAllWaits, keys }) => [site.chain, use, isLoop, isAmongAllWaits, keys]);

testSites("the table says how a site waits", settings, facts, {
  'await load("secret")': [["load(…)", "awaited", false, true, undefined]],
  "await read()": [["read()", "awaited", false, true, undefined]],
  "await jobs[key]()": [["jobs[key]()", "awaited", false, true, undefined]],
  "for await (const line of same(lines));": [["for await (… of same(…))", "awaited", true, true, undefined]],
});

const holdsSecret = (sites) => [sites.length > 0, JSON.stringify(sites).includes("secret")];

testSites(
  "no literal gets into a site",
  settings,
  holdsSecret,
  allAre(
    [true, false],
    [
      'const jars: Record<string, Jar> = {}; jars["secret"].fill()',
      'const keys: Record<string, { sign(): Promise<void> }> = {}; keys["secret"].sign()',
      'jobs["secret"].call(undefined)',
      'loose("secret")["secret"].sign()',
      'for await (const line of loose["secret"]);',
    ],
  ),
);

const ASPECTS = `
import { advise } from "ts-around";
advise("*", { before: ({ site }) => console.log("advice", site.label) });
await Promise.resolve();`;

const MAIN = `
import { read } from "store";
import { load } from "./own.js";
import "./excluded.js";
await read();
await load();`;

for (const builder of BUILDERS) {
  test(`advice, list and check tell the sites of awaited from the others (${builder})`, async (t) => {
    const plugin = { wrap: ["store"], awaited: true, aspects: ["./src/aspects.ts"], exclude: ["src/excluded.ts"] };
    const sources = {
      "src/aspects.ts": ASPECTS,
      "src/main.ts": MAIN,
      "src/own.ts": "export async function load() { await Promise.resolve(); }",
      "src/excluded.ts": "export {}; await Promise.resolve();",
    };
    const project = new Project({ builder, plugin, files: { ...files, ...sources } });
    t.deepEqual(await project.buildAndRun(), ["advice store.read"]);
    t.regex(project.read("dist/own.js"), /import "\.\/aspects\.js"/);
    t.notRegex(project.read("dist/excluded.js"), /__around/);
    t.deepEqual(sitesIn(project.read("dist/aspects.js")), []);

    const listing = JSON.parse(expectSuccess(await project.cli(["list", "--json"])).stdout);
    const labels = (sites) => sites.map(({ label }) => label);
    t.deepEqual(labels(listing.sites), ["store.read"]);
    t.deepEqual(labels(listing.profileOnly), ["./src/own.load", "globalThis.Promise.resolve"]);
    t.deepEqual(listing.nearMisses, []);

    t.is((await project.cli(["check"])).status, 0);
    project.write({ "tsconfig.json": project.read("tsconfig.json").replace('"awaited": true', '"awaited": false') });
    t.is((await project.cli(["check"])).status, 1);
  });
}

test("advice that only a site of awaited would match gets its warning", async (t) => {
  const sources = {
    "src/aspects.ts": 'import { advise } from "ts-around"; advise({ member: "load" }, { before() {} });',
    "src/main.ts": "export async function load() {} await load();",
  };
  const plugin = { awaited: true, aspects: ["./src/aspects.ts"] };
  const { output } = await new Project({ builder: "native", plugin, files: sources }).build();
  t.regex(output, /the advice for .*load.* matches no woven call/);
  t.notRegex(output, /never load/);
});
