// The command's own behaviour. test/hosts/run.test.js has the kinds of script, on each Node.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { readPage, readSections } from "../../../support/pages.js";
import { createFolder, execute, expectSuccess, Project, root, writeFiles } from "../../../support/project.js";
import { callsIn, CLI, REGISTER, Scripts, withPlugin } from "../../../support/scripts.js";
import { firstLineOf } from "../../../support/snapshots.js";

const MAIN = {
  "main.ts": 'import { sum } from "garden"; import os from "node:os"; os.arch(); console.log(sum(1, 2));',
};
const create = (files) => new Scripts({ ...MAIN, ...files }, { nodeTypes: false });
const placeOf = (profile) => / (\S+:\d+)/.exec(firstLineOf(profile))?.[1];
const sections = Object.fromEntries(readSections("docs/run.md").map((section) => [section.title, section]));

test("the manual's script prints the manual's profile", async (t) => {
  const { files, commands, output } = sections[undefined];
  const result = await new Scripts(files).run(commands.at(-1).trim().split(" ").slice(3));
  t.like(result, { status: 0, warnings: [] });
  t.like(result.calls, callsIn(output));
  t.is(placeOf(result.stderr), "hash.ts:5");
  t.is(result.calls["node:crypto.scryptSync"], 3);
});

test("register obeys the manual's plugin entry", async (t) => {
  const scripts = new Scripts({ ...sections[undefined].files, ...sections["As a flag of Node"].files });
  const result = await scripts.node(["--import", REGISTER, "hash.ts"]);
  t.like(result, { status: 0, stdout: sections["As a flag of Node"].output, stderr: "" });
});

test("register has no defaults, and says that nothing is woven", async (t) => {
  const { stdout, stderr } = await create().node(["--import", REGISTER, "main.ts"]);
  t.is(stdout, "3\n");
  t.regex(stderr, /^main\.ts: ts-around: warning: nothing is woven: no tsconfig has the plugin\.[^\n]*\n$/);
});

test("--wrap narrows the profile, and --trace writes its calls", async (t) => {
  const scripts = create();
  const { calls } = await scripts.run(["--wrap", "garden", "--trace=out.json", "main.ts"]);
  t.deepEqual(calls, { "garden.sum": 1 });
  const { traceEvents } = JSON.parse(fs.readFileSync(scripts.path("out.json"), "utf8"));
  t.deepEqual(
    traceEvents.filter(({ ph }) => ph === "X").map(({ name }) => name),
    ["garden.sum"],
  );
});

test("a script that imports nothing has its slowest line too", async (t) => {
  const loop = "let total = 0;\nfor (let n = 0; n < 1e8; n++) total += n % 7;";
  const { stderr, calls } = await create({ "main.ts": loop }).run(["main.ts"]);
  t.deepEqual([placeOf(stderr), calls], ["main.ts:2", {}], stderr);
  t.notRegex(stderr, /No wrapped call/);
});

test("--wrap takes a glob from the current folder, also for a child in another", async (t) => {
  const scripts = create({
    "main.ts": 'import { fork } from "node:child_process"; fork("job.ts", { cwd: "jobs" });',
    "jobs/job.ts": 'import { half } from "../src/half"; half(2);',
    "src/half.ts": "export function half(n: number) { return n / 2; }",
  });
  const { calls, stderr } = await scripts.run(["--wrap", "src/**", "main.ts"]);
  t.deepEqual(calls, { "../src/half.half": 1 }, stderr);
});

test("output that a build has woven is not woven again", async (t) => {
  const project = new Project({
    builder: "native",
    plugin: { wrap: ["garden"] },
    files: { "src/main.ts": 'import { sum } from "garden"; sum(1, 2);' },
  });
  expectSuccess(await project.build());
  t.deepEqual(callsIn((await project.cli(["run", "--wrap", "*", "dist/main.js"])).stderr), { "garden.sum": 1 });
});

test("a mistake stops it in one line, before the script runs", async (t) => {
  const scripts = create({ "bad/tsconfig.json": withPlugin({ warp: [] }), "bad/main.ts": "console.log(1);" });
  const mistakes = [
    [[], /run needs a script/],
    [["mian.ts"], /no script at "mian.ts"\. Did you mean "main.ts"\?/],
    [["--warp", "garden", "main.ts"], /no flag "--warp"\. Did you mean "--wrap"\?/],
    [["--tsconfig", "none.json", "main.ts"], /no tsconfig at "none.json"/],
    [["--require"], /--require needs a value/],
    [["-e", "1"], /does not take Node's -e/],
    [["--test", "main.ts"], /node --import ts-around\/register --test/],
    [["--wrap"], /--wrap needs a module/],
    [["--trace", "main.ts", "main.ts"], /"main.ts" is a script/],
    [["--wrap", "gardn", "main.ts"], /^--wrap: .*cannot find module "gardn"\. Did you mean "garden"\?/],
    [["bad/main.ts"], /^bad\/tsconfig\.json: .*unknown option "warp"/],
  ];
  for (const [args, message] of mistakes) {
    const { status, stdout, stderr } = await scripts.run(args);
    t.deepEqual([status, stdout, stderr.split("\n").length], [1, "", 2], stderr);
    t.regex(stderr, message);
  }
});

test("without TypeScript, it says what to install", async (t) => {
  // A copy, since the checkout has TypeScript beside it.
  const folder = createFolder();
  fs.cpSync(path.join(root, "dist/cjs"), path.join(folder, "dist/cjs"), { recursive: true });
  fs.copyFileSync(path.join(root, "package.json"), path.join(folder, "package.json"));
  for (const name of Object.keys(JSON.parse(readPage("package.json")).dependencies)) {
    const link = path.join(folder, "node_modules", name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(root, "node_modules", name), link, "junction");
  }
  writeFiles(folder, MAIN);
  const cli = path.join(folder, path.relative(root, CLI));
  const { status, stderr } = await execute(process.execPath, [cli, "run", "main.ts"], { cwd: folder });
  t.is(status, 1);
  t.regex(stderr, /^main\.ts: ts-around: TypeScript is not installed.*npm install -D typescript.*\n$/);
});

test("a second run loads no compiler, until the types in another file change", async (t) => {
  const scripts = create({
    "main.ts": 'import { tool } from "./tool"; import "garden"; tool.count();',
    "tool.ts": "export const tool = { count() {} };",
    "spy.cjs": `const { Module } = require("module"), { load } = Module.prototype;
      Module.prototype.load = function (file) {
        if (file.endsWith("script-compiler.js")) require("fs").writeSync(1, "compiles");
        return load.call(this, file);
      };`,
  });
  const run = () => scripts.node(["--require", "./spy.cjs", CLI, "run", "--wrap", "garden", "main.ts"]);
  t.like(await run(), { stdout: "compiles", status: 0 });
  const second = await run();
  t.deepEqual([second.stdout, second.calls], ["", {}]);
  t.regex(second.warnings[0], /"garden" matches no call/);

  scripts.write({ "tool.ts": 'import { Bed } from "garden"; export const tool = new Bed();' });
  t.deepEqual((await run()).calls, { "garden.Bed.constructor": 1, "garden.Bed.count": 1 });
});
