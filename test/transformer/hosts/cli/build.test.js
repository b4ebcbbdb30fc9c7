import fs from "node:fs";
import test from "ava";
import { Project, root } from "../../../support/project.js";
import { testLikeTsc } from "./like-tsc.js";

// The other compilers go through the same cases in the matrix of hosts.
testLikeTsc("7.1", (settings) => new Project({ ...settings, builder: "native" }));

const MAIN = `import { sum } from "garden";
import { advise } from "ts-around";
advise("garden", { before: ({ site }) => console.log(site.label) });
console.log(sum(1, 2));`;

const ours = { transform: "ts-around/transformer" };

const create = (settings) =>
  new Project({ builder: "native", plugin: { wrap: ["garden"] }, files: { "src/main.ts": MAIN }, ...settings });

test("on TypeScript 6 it needs no ts-patch, and applies a changed option to an incremental project", async (t) => {
  const project = create({ builder: "tspc", compilerOptions: { incremental: true } });
  t.like(await project.cli(["build"], { TS_AROUND: "off" }), { status: 0, output: "" });
  t.deepEqual(await project.run("dist/main.js"), ["3"]);
  t.like(await project.cli(["build"]), { status: 0, output: "" });
  t.deepEqual(await project.run("dist/main.js"), ["garden.sum", "3"]);
  t.true(project.has("tsconfig.tsbuildinfo"));
});

test("it prefers @typescript/native to the version that a project keeps for its tools", async (t) => {
  const project = create({ builder: "tspc", compilerOptions: { plugins: [ours, { transform: "other" }] } });
  t.regex((await project.cli(["build"])).stderr, /Use tspc/);
  project.link("node_modules/@typescript/native", `${root}/node_modules/typescript-7`);
  t.regex((await project.cli(["build"])).stderr, /TypeScript 7\.1\.\d+ runs no transformers/);
});

test("-p takes a tsconfig or its folder", async (t) => {
  const project = create();
  project.write({ "woven/tsconfig.json": { extends: "../tsconfig.json", compilerOptions: { outDir: "out" } } });
  for (const flags of [["-p", "woven"], ["--project=woven/tsconfig.json"]]) {
    t.like(await project.cli(["build", ...flags]), { status: 0, output: "" });
    t.deepEqual(await project.run("woven/out/main.js"), ["garden.sum", "3"]);
    fs.rmSync(project.path("woven/out"), { recursive: true });
  }
});

test("it leaves a referenced project to that project's build", async (t) => {
  const project = create({
    files: {
      "lib/tsconfig.json": { compilerOptions: { composite: true, module: "nodenext", lib: ["es2022"] } },
      "lib/index.ts": `import { sum } from "garden";\nexport const six = sum(2, 4);`,
      "src/main.ts": `${MAIN}\nconsole.log((await import("../lib/index.js")).six);`,
    },
  });
  project.write({ "tsconfig.json": { ...JSON.parse(project.read("tsconfig.json")), references: [{ path: "lib" }] } });
  t.like(await project.buildPlain(["-p", "lib"]), { status: 0 });
  t.like(await project.cli(["build"]), { status: 0, output: "" });
  t.deepEqual(await project.run("dist/main.js"), ["garden.sum", "3", "6"]);
  t.deepEqual(fs.readdirSync(project.path("dist")), ["main.js"]);
});

test("it never writes over a source file", async (t) => {
  const files = { "src/woven.js": MAIN, "src/plain.js": "console.log( 1 )" };
  const project = create({ compilerOptions: { allowJs: true, outDir: undefined }, files });
  const built = await project.cli(["build"]);
  t.regex(built.stdout, /TS5055/);
  t.deepEqual(built, await project.buildPlain([]));
  for (const [name, text] of Object.entries(files)) t.is(project.read(name), text);
});

test("a build that writes nothing because of noEmit says so", async (t) => {
  const project = create({ compilerOptions: { noEmit: true } });
  const { status, stderr } = await project.cli(["build"]);
  t.is(status, 0);
  t.regex(stderr, /^tsconfig\.json: ts-around: nothing is written or woven, because "noEmit" is set\. .*bundler/);
  t.regex((await project.cli(["build", "--noEmit", "false"])).stderr, /no flag can turn off "noEmit"/);
  t.regex((await create().cli(["build", "--noEmit"])).stderr, /nothing is written because of --noEmit\.\n$/);
});

test("on a terminal, build, check and list show their progress, and clear it", async (t) => {
  const project = create({
    files: { "src/main.ts": MAIN, "terminal.cjs": `process.stderr; require("node:tty").isatty = () => true;` },
  });
  const env = { NODE_OPTIONS: "--require ./terminal.cjs", TERM: "xterm" };
  for (const [command, activity] of Object.entries({ build: "building", check: "checking", list: "reading" })) {
    const { stderr } = await project.cli([command], env);
    t.true(stderr.includes(`ts-around: ${activity} tsconfig.json…\r\u001B[K`), stderr);
  }
});

test("--noEmit checks the plugin's options too", async (t) => {
  const { status, stderr } = await create({ plugin: { wrap: ["gardne"] } }).cli(["build", "--noEmit"]);
  t.is(status, 1);
  t.regex(stderr, /cannot find module "gardne"/);
});

for (const [compilerOptions, message] of [
  [{ listFiles: true }, /build cannot honour the setting "listFiles"/],
  [{ plugins: [ours, { transform: "other" }] }, /build cannot run the transformer "other"\. (?!.*tspc)/],
  [{ plugins: [] }, /the plugin is not in this project\. Add { "transform": "ts-around\/transformer" }/],
]) {
  test(`it refuses ${JSON.stringify(compilerOptions)}, and writes nothing`, async (t) => {
    const project = create({ compilerOptions });
    const { status, stderr } = await project.cli(["build"]);
    t.is(status, 1);
    t.regex(stderr, message);
    t.false(project.has("dist"));
  });
}

test("it says so when TypeScript is missing, or has no API", async (t) => {
  const project = create();
  fs.unlinkSync(project.path("node_modules/typescript"));
  t.regex((await project.cli(["build"])).stderr, /^tsconfig\.json: ts-around: TypeScript is not installed here/);
  project.write({ "node_modules/typescript/package.json": { name: "typescript", version: "7.0.2" } });
  t.regex((await project.cli(["build"])).stderr, /TypeScript 7\.0\.2 has no API to weave with\. Install 7\.1/);
});
