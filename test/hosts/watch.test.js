// Bundlers keep what they have made of a file for as long as the file is unchanged.
import test from "ava";
import { expectSuccess } from "../support/project.js";
import { FILES, LIBRARY, LOCAL, PLUGIN, save, TO_LIBRARY, TO_LOCAL } from "../support/barrel.js";
import { PATIENCE, startWatcher } from "../support/watcher.js";
import { BundledApp } from "./support/bundlers.js";

/**
 * These watchers do not say when they have begun to watch, so the first save may come too early.
 * Some compare contents, so each save is a line longer than the last.
 */
async function saveUntil(app, name, text, expected) {
  const again = setInterval(() => save(app, name, `${app.read(name)}\n`), 3000);
  save(app, name, text);
  return expected().finally(() => clearInterval(again));
}

/** Runs the bundle after each build until it prints `lines`, since a watcher may build more than once for a change. */
async function expectBundle(t, { app, watcher, built }, lines) {
  const expected = `${lines.join("\n")}\n`;
  const deadline = Date.now() + PATIENCE;
  let stdout;
  do {
    await watcher.until(built);
    ({ stdout } = await app.node(["dist/main.js"]));
  } while (stdout !== expected && Date.now() < deadline);
  t.is(stdout, expected);
}

// The library's `Bed` and a local look-alike, behind a file of types that no bundler loads.
const BY_TYPE = {
  ...FILES,
  "src/types.ts": `export type Bed = { count(): number };`,
  "src/count.ts": `import type { Bed } from "./types.js";\nexport const count = (bed: Bed) => bed.count();`,
  "src/main.ts": `import { makeBed } from "garden";\nimport { count } from "./count.js";\nconsole.log(count(makeBed(2)));`,
};

const TO_BED = `export type { Bed } from "garden";`;
const BED_WOVEN = ["garden.makeBed", "garden.Bed.count", "2"];

const TELL = `{ name: "tell", setup: (build) => build.onEnd(() => console.log("ended")) }`;

function watchInEsbuild(plugins) {
  return (text) =>
    text
      .replace("{ build }", "{ context }")
      .replace("await build(", "(await context(")
      .replace("around()", () => plugins)
      .replace(/\);\n$/, ")).watch();");
}

// `built` is printed once a build is written, or has failed.
const WATCHERS = {
  Vite: { args: ["--watch"], built: /built in|cannot find module/ },
  Rollup: { args: ["--watch"], built: /created dist|cannot find module/ },
  esbuild: { args: [], built: /ended/, edit: watchInEsbuild(`around(), ${TELL}`) },
  webpack: { args: ["--watch", "--stats", "minimal"], built: /compiled (successfully|with)/ },
  Rspack: { args: ["--watch"], built: /compiled/ },
};

for (const [bundler, { args, built, edit }] of Object.entries(WATCHERS)) {
  test.serial(`${bundler}'s watch mode follows a file of types, and the options`, async (t) => {
    const app = new BundledApp(bundler, { typescript: "7.1", plugin: PLUGIN, files: BY_TYPE, edit });
    const [command, ...words] = app.command;
    const script = command === "node" ? [] : [app.bin(command)];
    const watcher = await startWatcher(t, app, [...script, ...words, ...args]);
    const prints = (lines) => () => expectBundle(t, { app, watcher, built }, lines);

    await watcher.until(built);
    t.deepEqual(await app.run("dist/main.js"), ["garden.makeBed", "2"]);
    await saveUntil(app, "src/types.ts", TO_BED, prints(BED_WOVEN));

    const config = app.read("tsconfig.json");
    await saveUntil(app, "tsconfig.json", config.replace(`"garden"`, `"gardne"`), () =>
      watcher.until(/module "gardne"/),
    );
    const mended = config.replace(`"garden"`, `{ "class": "Bed" }`);
    await saveUntil(app, "tsconfig.json", mended, prints(["garden.Bed.count", "2"]));
  });
}

const SAVES_DURING_A_BUILD = {
  "a file of types": { name: "src/types.ts", edit: () => TO_BED, lines: BED_WOVEN },
  "the options": { name: "tsconfig.json", edit: (text) => text.replace(`"garden"`, ""), lines: ["2"] },
};

for (const [what, { name, edit, lines }] of Object.entries(SAVES_DURING_A_BUILD)) {
  test.serial(`esbuild's watch mode follows a save of ${what} in the middle of a build`, async (t) => {
    // The entry has no site, so the second plugin gets it: after the project is read, and before any file is woven.
    const saver = `{ name: "save", setup: (build) => build.onLoad({ filter: /main\\.ts$/ }, async () => {
      const fs = await import("node:fs");
      if (fs.existsSync("next")) fs.renameSync("next", "${name}");
    }) }`;
    const files = { ...BY_TYPE, "src/main.ts": `import "./run.js";`, "src/run.ts": BY_TYPE["src/main.ts"] };
    const settings = watchInEsbuild(`around(), ${saver}, ${TELL}`);
    const app = new BundledApp("esbuild", { plugin: PLUGIN, files, edit: settings });
    app.write({ next: edit(app.read(name)) });
    await expectBundle(t, { app, watcher: await startWatcher(t, app, ["esbuild.js"]), built: /ended/ }, lines);
  });
}

test.serial("esbuild's watch mode follows a file of types though nothing is woven yet", async (t) => {
  const plugin = { ...PLUGIN, wrap: [{ module: "garden", class: "Bed" }] };
  const app = new BundledApp("esbuild", { plugin, files: BY_TYPE, edit: watchInEsbuild(`${TELL}, around()`) });
  const watching = { app, watcher: await startWatcher(t, app, ["esbuild.js"]), built: /ended/ };
  await expectBundle(t, watching, ["2"]);
  save(app, "src/types.ts", TO_BED);
  await expectBundle(t, watching, ["garden.Bed.count", "2"]);
});

test.serial("webpack's cache on disk follows a barrel", async (t) => {
  const edit = (text) => text.replace("plugins:", `cache: { type: "filesystem" }, plugins:`);
  const app = new BundledApp("webpack", { typescript: "7.1", plugin: PLUGIN, files: FILES, edit });
  t.deepEqual(await app.buildAndRun(), LOCAL);
  app.write({ "src/barrel.ts": TO_LIBRARY });
  t.deepEqual(await app.buildAndRun(), LIBRARY);
});

test.serial("Rollup's cache follows a barrel", async (t) => {
  const script = `import fs from "node:fs";
import { rollup } from "rollup";
import config from "./rollup.config.js";
const { cache } = await rollup(config);
fs.writeFileSync("src/barrel.ts", ${JSON.stringify(TO_LIBRARY)});
await (await rollup({ ...config, cache })).write(config.output);`;
  const app = new BundledApp("Rollup", { plugin: PLUGIN, files: { ...FILES, "twice.js": script } });
  expectSuccess(await app.node(["twice.js"]));
  t.deepEqual(await app.run("dist/main.js"), LIBRARY);
});

// The runner, like a page, runs main.ts again when the server tells it to reload.
const SERVE = `import { createServer, createServerModuleRunner } from "vite";
const server = await createServer({ logLevel: "silent", server: { middlewareMode: true, ws: false } });
await createServerModuleRunner(server.environments.ssr, { hmr: { logger: false } }).import("/src/main.ts");
`;

for (const typescript of ["6.0", "7.1"]) {
  test.serial(`Vite's dev server on TypeScript ${typescript} reloads a caller when its barrel changes`, async (t) => {
    const app = new BundledApp("Vite", { typescript, plugin: PLUGIN, files: { ...FILES, "serve.js": SERVE } });
    const watcher = await startWatcher(t, app, ["serve.js"]);
    t.is(await watcher.until(/by hand\n/), "by hand\n");
    // A reload that is under way can mix old modules with new ones. The last one counts.
    await saveUntil(app, "src/barrel.ts", TO_LIBRARY, () => watcher.until(/garden\.prune\npruned\n/));
    save(app, "src/barrel.ts", TO_LOCAL);
    await t.notThrowsAsync(watcher.until(/(?<!garden\.prune\n)by hand\n/));
  });

  test.serial(
    `Vitest on TypeScript ${typescript} weaves the code under test, and anew when a barrel changes`,
    async (t) => {
      const spec = `import { test } from "vitest";\ntest("runs", async () => void (await import("./main.js")));`;
      const app = new BundledApp("Vite", { typescript, plugin: PLUGIN, files: { ...FILES, "src/main.test.ts": spec } });
      const watcher = await startWatcher(t, app, [app.bin("vitest"), "--watch", "--reporter=default"]);
      t.regex(await watcher.until(/Waiting for file changes/), /^by hand$[^]*1 passed/m);
      const woven = /^garden\.prune$[^]*^pruned$[^]*1 passed/m;
      await t.notThrowsAsync(saveUntil(app, "src/barrel.ts", TO_LIBRARY, () => watcher.until(woven)));
    },
  );
}
