// The cache is the user's alone, stays small, and never stops a run.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import test from "ava";
import { createFolder, expectSuccess, writeFiles } from "../../support/project.js";
import { Scripts } from "../../support/scripts.js";
import { settle } from "./support.js";

const { CacheFolder } = createRequire(import.meta.url)("../../../dist/cjs/transformer/cache/folder.js");

const DAY = 24 * 60 * 60 * 1000;
const withUsers = process.getuid ? test.serial : test.skip;
const filesIn = (folder) =>
  fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)) : [];
const hasEntry = (folder) => filesIn(folder).some((name) => name.endsWith("entry"));

function setUp(t, files = { "package.json": {}, "node_modules/.keep": "" }) {
  const [project, home] = [createFolder(), createFolder()];
  writeFiles(project, files);
  replace(t, os, "homedir", () => () => home);
  replace(t, process.env, "XDG_CACHE_HOME", () => "");
  return {
    project,
    inProject: path.join(project, "node_modules/.cache/ts-around"),
    inHome: path.join(home, ".cache/ts-around"),
  };
}

function replace(t, object, name, wrap) {
  const original = object[name];
  object[name] = wrap(original);
  t.teardown(() => (object[name] = original));
}

withUsers("only the user can read what a run keeps, and no code comes from the temporary folder", async (t) => {
  const scripts = new Scripts({ "package.json": {}, "main.ts": "console.log(1);" });
  const [cache, temporary] = [scripts.path("node_modules/.cache/ts-around"), createFolder()];
  // As an earlier release has left it.
  fs.mkdirSync(cache, { recursive: true, mode: 0o755 });
  await settle();
  expectSuccess(await scripts.run(["main.ts"], { TMPDIR: temporary }));

  const kept = [cache, ...filesIn(cache).filter((name) => !name.includes("compiled/"))];
  t.true(kept.length > 3);
  t.deepEqual(
    kept.filter((name) => fs.statSync(name).mode & 0o077),
    [],
  );
  t.deepEqual(
    filesIn(temporary).filter((name) => name.includes("compile")),
    [],
  );
});

test.serial("a node_modules above the project is not used, and an empty XDG_CACHE_HOME is ignored", (t) => {
  const { project, inProject, inHome } = setUp(t, { "node_modules/.keep": "", "app/package.json": {} });
  new CacheFolder(path.join(project, "app"), "key").write("entry", 1);
  t.deepEqual([hasEntry(inProject), hasEntry(inHome)], [false, true]);
});

for (const owned of ["node_modules", "node_modules/.cache", "node_modules/.cache/ts-around"]) {
  withUsers(`nothing is read where someone else owns ${owned}`, (t) => {
    const { project, inHome } = setUp(t);
    new CacheFolder(project, "key").write("entry", "planted");
    t.is(new CacheFolder(project, "key").read("entry"), "planted");

    // Only root could really give a folder away.
    const asForeign =
      (stat) =>
      (name, ...rest) =>
        name === path.join(project, owned)
          ? Object.assign(stat(name), { uid: process.getuid() + 1 })
          : stat(name, ...rest);
    for (const name of ["statSync", "lstatSync"]) replace(t, fs, name, asForeign);
    const folder = new CacheFolder(project, "key");
    t.is(folder.read("entry"), undefined);
    folder.write("entry", "mine");
    t.true(hasEntry(inHome));
  });
}

withUsers("a link in the cache's place is not followed", (t) => {
  const { project, inProject, inHome } = setUp(t);
  const elsewhere = createFolder();
  fs.mkdirSync(path.dirname(inProject));
  fs.symlinkSync(elsewhere, inProject);
  new CacheFolder(project, "key").write("entry", 1);
  t.deepEqual([filesIn(elsewhere), hasEntry(inHome)], [[], true]);
});

test.serial("with no folder that can be written, a script still runs", async (t) => {
  const scripts = new Scripts({ "package.json": {}, "node_modules/.cache": "", "main.ts": "console.log(1);" });
  t.like(await scripts.run(["main.ts"], { XDG_CACHE_HOME: scripts.path("main.ts") }), { status: 0, stdout: "1\n" });
});

test.serial("a full disk leaves the entry as it was, and no draft", (t) => {
  const { project } = setUp(t);
  const folder = new CacheFolder(project, "key");
  folder.write("entry", "old");
  replace(t, fs, "writeFileSync", (write) => (name, text) => {
    write(name, text.slice(0, 2));
    throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
  });
  folder.write("entry", "new");
  t.deepEqual([folder.names(), folder.read("entry")], [["entry"], "old"]);
});

test.serial("old folders, old entries and abandoned drafts go, and so do the least used once it is large", (t) => {
  const { project, inProject } = setUp(t);
  const ages = {
    "old/entry": 20,
    old: 20,
    "used/old": 20,
    "used/draft-left": 1,
    "used/draft-now": 0,
    "used/entry": 2,
    used: 1,
    "large/entry": 3,
    large: 3,
  };
  writeFiles(
    inProject,
    Object.fromEntries(Object.keys(ages).flatMap((name) => (name.includes("/") ? [[name, "1"]] : []))),
  );
  fs.truncateSync(path.join(inProject, "large/entry"), 300 * 1024 * 1024);
  for (const [name, days] of Object.entries(ages)) {
    const time = new Date(Date.now() - days * DAY);
    fs.utimesSync(path.join(inProject, name), time, time);
  }

  new CacheFolder(project, "key").write("entry", 1);
  const left = Object.keys(ages).filter((name) => fs.existsSync(path.join(inProject, name)));
  t.deepEqual(left, ["used/draft-now", "used/entry", "used"]);
});

test.serial("processes that fill the cache at once all run", async (t) => {
  const scripts = new Scripts({
    "package.json": {},
    "main.ts": 'import { sum } from "garden"; console.log(sum(1, 2));',
  });
  await settle();
  const runs = await Promise.all([1, 2, 3].map(() => scripts.run(["main.ts"])));
  for (const run of [...runs, await scripts.run(["main.ts"])])
    t.like(run, { stdout: "3\n", calls: { "garden.sum": 1 } });
  t.deepEqual(
    filesIn(scripts.path("node_modules/.cache")).filter((name) => name.includes("draft")),
    [],
  );
});
