import test from "ava";
import { expectSuccess, Project } from "../../../support/project.js";
import { Scripts } from "../../../support/scripts.js";
import { allAre, testSites } from "../../../support/tables.js";

const settings = {
  compilerOptions: { types: ["node"] },
  plugin: { awaited: true },
  prelude: `import assert, { ok as check } from "node:assert/strict"; import { createRequire } from "node:module";
    import test, { describe } from "node:test"; import { fstatSync } from "node:fs";
    declare const loose: any, __exportStar: any, page: { evaluate(job: () => unknown): Promise<void> };
    declare function load(): Promise<void>;`,
};

const chains = (sites) => sites.map(({ site }) => site.chain).join(" ");

testSites("awaited leaves what looks at its caller, or is sent as text", settings, chains, {
  ...allAre("", [
    "void (async () => assert(loose))",
    "void (async () => assert.ok(loose))",
    "void (async () => check(loose))",
    "loose.assert.ok(1)",
    'test("a"); describe.skip("b")',
    "(Error as any).captureStackTrace({})",
    "void (async () => new RangeError())",
    '(module as any).require("a")',
    'const need: any = createRequire("/"); need("a")',
    "__exportStar(loose, loose)",
    "async function job() { await load(); for await (const item of loose); } void `(${job})()`",
    "const task = async () => load(); task.toString()",
    "const jobs = { a: async () => load(), async b() { await load(); } }; void `${jobs.a} ${jobs.b}`",
    "class Job { async run() { await load(); } } String(Job)",
    "const text = (it: unknown) => `(${it})()`; function send(_: 1, sent: unknown) { text(sent); } send(1, async () => load())",
  ]),
  ...allAre("load()", [
    "class Store { async query() { await load(); } } void `${loose.query}`",
    "function show(label: string, _: unknown) { return `${label}`; } show('a', async () => load())",
    "const read = async (document: { id: 1 }) => [document.id, await load()]",
  ]),
  "await page.evaluate(async () => { await load(); })": "page.evaluate(…)",
  "await assert.rejects(load())": "assert.rejects(…) load()",
  "assert.ok(await load().then(() => true))": "load() load().then(…)",
});

testSites("a rule that names the module still weaves it", { ...settings, plugin: { wrap: ["node:assert"] } }, chains, {
  "assert.ok(loose)": "assert.ok(…)",
});

test("list says why awaited has left a call", async (t) => {
  const files = { "src/main.ts": "export {}; (Error as any).captureStackTrace({});" };
  const { stdout } = expectSuccess(
    await new Project({ builder: "native", plugin: { awaited: true }, files }).cli(["list"]),
  );
  t.regex(
    stdout,
    /Left as written by "awaited":\n {2}src\/main.ts:1:12 {2}captureStackTrace {2}it looks for its caller/,
  );
});

const ASSERTIONS = `
function show(check) {
  try { check(); } catch (error) { console.log(error.message.trim().split("\\n").at(-1).trim()); }
}
show(() => assert(false));
show(() => {
  assert.ok(path.parse(path.join("a")).root.length > 3);
});`;

for (const [name, imports] of Object.entries({
  "main.mjs": 'import assert from "node:assert"; import path from "node:path";',
  "main.cjs": 'const assert = require("node:assert"), path = require("node:path");',
})) {
  test(`under run, a failed assertion quotes the user's source (${name})`, async (t) => {
    const { stdout } = await new Scripts({ [name]: imports + ASSERTIONS }).run([name]);
    t.is(stdout, 'assert(false)\nassert.ok(path.parse(path.join("a")).root.length > 3)\n');
  });
}

const SENDING = {
  "package.json": { type: "module" },
  "node_modules/pages/package.json": { name: "pages" },
  "node_modules/pages/index.js": `const vm = require("node:vm");
    exports.inPage = async (job) => vm.runInNewContext("(" + job + ")()", { document: { query: () => "found" } });`,
  "jobs.js": "export const scrape = () => document.query(), wait = async () => await Promise.resolve();",
  "main.js": `import { inPage } from "pages"; import { scrape, wait } from "./jobs.js";
    console.log(await inPage(scrape));
    await inPage(wait).catch(() => {});`,
};

test("under run, another file's function for a page still runs there, and any other names the fix", async (t) => {
  const { stdout, stderr } = expectSuccess(await new Scripts(SENDING, { nodeTypes: false }).run(["main.js"]));
  t.is(stdout, "found\n");
  t.regex(stderr, /^main\.js:3 sent a woven function elsewhere as text\. Put \/\/ @nowrap above that function\.$/m);
});
