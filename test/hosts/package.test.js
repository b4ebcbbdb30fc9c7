// The package as a new user gets it: outside the checkout, by the steps of the README.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import ts from "typescript";
import { readSections } from "../support/pages.js";
import { createFolder, execute, expectSuccess, root, writeFiles } from "../support/project.js";
import { callsIn } from "../support/scripts.js";
import { firstLineOf } from "../support/snapshots.js";

const sections = Object.fromEntries(readSections("README.md").map((section) => [section.title, section]));
const STEPS = sections["Add advice in three steps"];
const [install, buildAndRun] = STEPS.commands;
const TARBALL = /\S+\.tgz/.exec(install)[0];

const shell = async (cwd, command) => expectSuccess(await execute("bash", ["-ec", command], { cwd }));
const packed = createFolder();

// Its scripts would build `dist` again, under the feet of the other tests.
test.before(async () => {
  const copy = createFolder();
  const { scripts, ...manifest } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  for (const name of manifest.files) fs.cpSync(path.join(root, name), path.join(copy, name), { recursive: true });
  writeFiles(copy, { "package.json": JSON.stringify({ ...manifest, scripts: { ...scripts, prepare: undefined } }) });
  await shell(copy, `npm pack --pack-destination "${packed}"`);
});

/** With `init`, the README's settings are added to what the tools' own first commands have written. */
async function followReadme(t, adapt = (command) => command, init = false) {
  const folder = createFolder();
  fs.copyFileSync(path.join(packed, TARBALL), path.join(folder, TARBALL));
  await shell(folder, init ? `npm init -y\n${adapt(install)}\nnpx tsc --init` : adapt(install));
  const { files } = STEPS;
  const settingsIn = (text) => ts.parseConfigFileTextToJson("", text).config.compilerOptions;
  const written = init && settingsIn(fs.readFileSync(path.join(folder, "tsconfig.json"), "utf8"));
  const compilerOptions = { ...written, ...settingsIn(files["tsconfig.json"]) };
  writeFiles(folder, { ...files, "tsconfig.json": { compilerOptions } });

  const calls = { "node:crypto.scryptSync": 3, "node:crypto.createHash": 3, "node:crypto.Hash.update": 3 };
  t.deepEqual(callsIn((await shell(folder, buildAndRun)).stderr), calls);
  return folder;
}

test("the README works as typed, in an empty folder", async (t) => {
  const folder = await followReadme(t);

  const config = STEPS.files["tsconfig.json"].replace("ts-around/profile", "./src/aspects.mts");
  writeFiles(folder, { ...sections["Your own advice"].files, "tsconfig.json": config });
  const { stdout } = await shell(folder, buildAndRun);
  t.is(stdout.match(/^node:crypto\.\S+ took [\d.]+ ms$/gm).length, 9);
  t.regex((await shell(folder, "npx ts-around list")).stdout, /^src\/main\.mts:6:31 +node:crypto\.scryptSync$/m);

  t.regex((await shell(folder, "npx tsc && node dist/aspects.mjs")).stderr, /Build with tspc, not tsc/);
});

test("it works after npm init and tsc --init", async (t) => {
  await followReadme(t, undefined, true);
});

test("it works with TypeScript 5.9", async (t) => {
  const folder = await followReadme(t, (command) => command.replace("typescript@6", "typescript@5.9"));
  t.regex((await shell(folder, "npx tsc --version")).stdout, /^Version 5\.9/);
});

async function createGitUrl() {
  const repository = createFolder();
  const { stdout } = await shell(root, "git ls-files -z --cached --others --exclude-standard");
  const names = stdout.split("\0").filter((name) => name && fs.existsSync(path.join(root, name)));
  for (const name of names) fs.cpSync(path.join(root, name), path.join(repository, name));
  const commit = "git -c user.name=test -c user.email=test@example.invalid commit --quiet --message=test";
  await shell(repository, `git init --quiet && git add --all && ${commit}`);

  return `git+${pathToFileURL(repository)}`;
}

test("it works from a git URL", async (t) => {
  const url = await createGitUrl();
  await followReadme(t, (command) => command.replace(TARBALL, url));
});

for (const [source, locate] of Object.entries({ "the tarball": () => path.join(packed, TARBALL), git: createGitUrl })) {
  test(`\`run\` works from ${source}, with the latest TypeScript and nothing configured`, async (t) => {
    const folder = createFolder();
    const [{ files, commands, output }] = readSections("docs/run.md");
    await shell(folder, `npm init -y && npm install "${await locate()}" && ${commands[0]}`);
    writeFiles(folder, files);
    t.regex(firstLineOf((await shell(folder, commands[1])).stderr), / hash\.ts:5\b/);
    t.like(callsIn((await shell(folder, "npx ts-around report --all")).stdout), callsIn(output));
  });
}

test("publint and are-the-types-wrong find nothing", async (t) => {
  const tarball = path.join(packed, TARBALL);
  t.regex((await shell(root, `npx publint run "${tarball}" --strict`)).stdout, /All good/);
  t.regex((await shell(root, `npx attw "${tarball}"`)).stdout, /No problems found/);
});
