// What bundlers hand over is not always the file as the tsconfig knows it.
import test from "ava";
import { expectSuccess } from "../support/project.js";
import { PLUGIN, SOURCES, WOVEN } from "./support/app.js";
import { BundledApp, withOptions } from "./support/bundlers.js";

const CHANGED =
  /src\/main\.ts: ts-around: another plugin (or loader )?has (changed|loaded) this file.* List ts-around first/;
const insertBefore = (plugin) => (text) => text.replace("around()", `${plugin}, around()`);

test.serial("Rollup: goes ahead of a plugin that is listed before it", async (t) => {
  const app = new BundledApp("Rollup", { typescript: "7.1", edit: insertBefore("esbuild()") });
  t.deepEqual(await app.buildAndRun(), WOVEN);
});

test.serial("Rollup: keeps the aspects though told that no module has effects", async (t) => {
  const edit = (text) => text.replace("plugins:", "treeshake: { moduleSideEffects: false }, plugins:");
  t.deepEqual(await new BundledApp("Rollup", { typescript: "7.1", edit }).buildAndRun(), WOVEN);
});

test.serial("webpack: goes ahead of other early loaders", async (t) => {
  const app = new BundledApp("webpack", {
    typescript: "7.1",
    edit: (text) => text.replace(/loader: "ts-loader".*?}/, `loader: "esbuild-loader", enforce: "pre"`),
  });
  t.deepEqual(await app.buildAndRun(), WOVEN);
});

test.serial("webpack: stops at a ts-loader that would check the woven code", async (t) => {
  const edit = (text) => text.replace("transpileOnly: true", "transpileOnly: false");
  const { status, output } = await new BundledApp("webpack", { edit }).build();
  t.is(status, 1);
  t.regex(output, /src\/main\.ts: ts-around: ts-loader cannot check the types of woven code\. Set its "transpileOnly"/);
});

test.serial("Rollup: stops at a file that another plugin has compiled", async (t) => {
  const app = new BundledApp("Rollup", {
    edit: (text) => `import typescript from "@rollup/plugin-typescript";\n${insertBefore("typescript()")(text)}`,
  });
  const { status, output } = await app.build();
  t.is(status, 1);
  t.regex(output, CHANGED);
});

const ESBUILD_LOADER = (filter) => `{
  name: "loader",
  setup: (build) => build.onLoad({ filter: ${filter} }, async ({ path }) => ({
    contents: (await import("node:fs")).readFileSync(path, "utf8").replace("site.label", "site.member"),
    loader: "ts",
  })),
}`;

test.serial("esbuild: stops at a file that another plugin has loaded", async (t) => {
  const app = new BundledApp("esbuild", { typescript: "7.1", edit: insertBefore(ESBUILD_LOADER(/main\.ts$/)) });
  const { status, output } = await app.build();
  t.is(status, 1);
  t.regex(output, CHANGED);
});

test.serial("esbuild: leaves a file without sites to later plugins", async (t) => {
  const edit = (text) => text.replace("around()", `around(), ${ESBUILD_LOADER(/aspects\.ts$/)}`);
  const [first] = await new BundledApp("esbuild", { typescript: "7.1", edit }).buildAndRun();
  t.is(first, "makeBed src/main.ts:11");
});

test.serial("esbuild: keeps aspects that an unwoven file has imported first", async (t) => {
  const app = new BundledApp("esbuild", {
    typescript: "7.1",
    manifest: { sideEffects: false },
    files: {
      "src/main.ts": `import "./aspects.js";\nimport { total } from "./total.js";\nconsole.log(total);`,
      "src/total.ts": `import { sum } from "garden";\nexport const total = sum(1, 2);`,
    },
  });
  t.deepEqual(await app.buildAndRun(), ["garden.sum src/total.ts:2", "3"]);
});

test.serial("esbuild: one plugin serves two builds at once, bundled or not", async (t) => {
  const script = `import { build } from "esbuild";
import around from "ts-around/esbuild";
const plugins = [around()];
await Promise.all([
  build({ entryPoints: ["src/main.ts"], outdir: "bundled", bundle: true, plugins }),
  build({ entryPoints: ["src/main.ts", "src/tend.ts", "src/aspects.ts"], outdir: "dist", plugins }),
]);`;
  const app = new BundledApp("esbuild", { typescript: "7.1", files: { "esbuild.js": script } });
  t.deepEqual(await app.buildAndRun(), WOVEN);
  t.deepEqual(await app.run("bundled/main.js"), WOVEN);
});

test.serial("Vite: weaves a file that was added after the project was read", async (t) => {
  const script = `import fs from "node:fs";
import { createServer } from "vite";
const server = await createServer({ logLevel: "silent", server: { middlewareMode: true, ws: false, watch: null } });
await server.ssrLoadModule("/src/tend.ts");
fs.copyFileSync("later.txt", "src/later.ts");
await server.ssrLoadModule("/src/later.ts");
await server.close();`;
  const files = { "serve.js": script, "later.txt": `import { prune } from "garden";\nconsole.log(prune());` };
  t.deepEqual(await new BundledApp("Vite", { files }).run("serve.js"), ["garden.prune src/later.ts:2", "pruned"]);
});

test.serial("warns of a directive in a project without the plugin, but not in a library's output", async (t) => {
  const wrapping = `// @wrap\nimport { prune } from "garden";\nprune();`;
  const app = new BundledApp("esbuild", {
    typescript: "7.1",
    edit: withOptions({ tsconfig: "src" }),
    files: {
      "src/tsconfig.json": { extends: "../tsconfig.json", references: [{ path: "../lib" }] },
      "src/main.ts": `import "../lib/index.js";\nimport "../built/index.js";\n${SOURCES["src/main.ts"]}`,
      "lib/tsconfig.json": { compilerOptions: { composite: true } },
      "lib/index.ts": wrapping,
      "built/index.js": wrapping,
    },
  });
  t.deepEqual(expectSuccess(await app.build()).output.match(/\S+: ts-around: .*?\.(?= )/g), [
    "lib/index.ts: ts-around: warning: this file is not woven: lib/tsconfig.json does not have the plugin.",
  ]);
});

test.serial("Vite: weaves under a query, but not a file that is imported as text", async (t) => {
  const app = new BundledApp("Vite", {
    typescript: "7.1",
    files: {
      "src/main.ts": `import text from "./total.ts?raw";\nimport "./other.ts?fresh=1";\nconsole.log(text);`,
      "src/total.ts": `import { sum } from "garden"; sum(1, 2);`,
      "src/other.ts": `import { sum } from "garden"; console.log(sum(3, 4));`,
    },
  });
  t.deepEqual(await app.buildAndRun(), ["garden.sum src/other.ts:1", "7", app.read("src/total.ts")]);
});

test.serial("Vite: warns of a component that it cannot weave", async (t) => {
  const compile = `{ name: "sfc", transform: (code, id) => (id.endsWith(".vue") ? code.replace(/<.*?>/g, "") : null) }`;
  const app = new BundledApp("Vite", {
    typescript: "7.1",
    edit: insertBefore(compile),
    files: {
      "src/main.ts": `import "./Bed.vue";\n${SOURCES["src/main.ts"]}`,
      "src/Bed.vue": `<script>\nimport { sum } from "garden";\nsum(1, 2);\n</script>`,
    },
  });
  t.regex(expectSuccess(await app.build()).output, /src\/Bed\.vue: ts-around: warning: this file is not woven/);
});

const plugins = [{ transform: "ts-around/transformer", ...PLUGIN }];
const references = [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }];
const compilerOptions = { module: "esnext", moduleResolution: "bundler", types: [], lib: ["es2022"], noEmit: true };

for (const typescript of ["6.0", "7.1"]) {
  for (const home of ["tsconfig.json", "tsconfig.app.json"]) {
    test.serial(`Vite's template on TypeScript ${typescript}, with the plugin in ${home}`, async (t) => {
      const files = {
        "tsconfig.json": { files: [], references },
        "tsconfig.app.json": { compilerOptions, include: ["src"] },
        "tsconfig.node.json": { compilerOptions: { ...compilerOptions, allowJs: true }, include: ["vite.config.js"] },
      };
      files[home].compilerOptions = { ...files[home].compilerOptions, plugins };
      const app = new BundledApp("Vite", { typescript, files });
      t.notRegex(expectSuccess(await app.build()).output, /warning/);
      t.deepEqual(await app.run("dist/main.js"), WOVEN);
    });
  }
}

test.serial("the option tsconfig names the project", async (t) => {
  const app = new BundledApp("esbuild", {
    typescript: "7.1",
    edit: withOptions({ tsconfig: "tsconfig.woven.json" }),
    files: {
      "tsconfig.json": { compilerOptions, include: ["src"] },
      "tsconfig.woven.json": { extends: "./tsconfig.json", compilerOptions: { plugins } },
    },
  });
  t.deepEqual(await app.buildAndRun(), WOVEN);
});

test.serial("an option that is given replaces that of the tsconfig, and leaves the others", async (t) => {
  const edit = withOptions({ wrap: [{ class: "Bed", member: "count" }] });
  const lines = await new BundledApp("esbuild", { typescript: "7.1", edit }).buildAndRun();
  t.deepEqual(lines, ["garden.Bed.count src/tend.ts:4", "garden-tools.sharpen src/main.ts:11", "6 sharp"]);
});

test.serial("options alone will do, and TS_AROUND=off switches them off", async (t) => {
  const app = new BundledApp("esbuild", {
    typescript: "7.1",
    edit: withOptions(PLUGIN),
    files: { "tsconfig.json": { compilerOptions, include: ["src"] } },
  });
  t.deepEqual(await app.buildAndRun(), WOVEN);
  expectSuccess(await app.build([], { TS_AROUND: "off" }));
  t.deepEqual(await app.run("dist/main.js"), ["6 sharp"]);
});

for (const bundler of ["Vite", "esbuild", "webpack"]) {
  test.serial(`${bundler}: its one line is enough for // @wrap, and without a directive it warns`, async (t) => {
    const files = { "src/main.ts": `import "./aspects.js";\n${SOURCES["src/main.ts"]}` };
    const app = new BundledApp(bundler, { typescript: "7.1", compilerOptions: { plugins: [] }, files });
    t.deepEqual(await app.buildAndRun(), ["garden-tools.sharpen src/main.ts:12", "6 sharp"]);
    app.write({ "src/main.ts": SOURCES["src/main.ts"].replace("// @wrap", "") });
    t.regex(
      expectSuccess(await app.build()).output,
      /tsconfig\.json: ts-around: warning: no call is selected, so nothing/,
    );
  });
}

for (const [title, settings, message] of [
  ["an unknown option", { edit: withOptions({ tsconfg: "." }) }, /unknown option "tsconfg"\. Did you mean "tsconfig"/],
  ["a tsconfig that is missing", { edit: withOptions({ tsconfig: "no" }) }, /tsconfig: there is none at "no"/],
  ["a broken tsconfig", { compilerOptions: { strct: true } }, /cannot read the project: Unknown compiler option/],
]) {
  test.serial(`${title} fails the build`, async (t) => {
    const { status, output } = await new BundledApp("Vite", { typescript: "7.1", ...settings }).build();
    t.is(status, 1);
    t.regex(output, message);
  });
}

// Loads each plugin with `require`, builds, and prints how many compilers it started and how many it left running.
const COUNT_PROCESSES = `
let children = [];
require("node:diagnostics_channel").subscribe("child_process", ({ process }) => children.push(process));

const input = "./src/main.ts";
const webpackLike = (bundle, loader) => (plugin) => new Promise((resolve) => {
  const module = { rules: [{ test: /\\.ts$/, loader }] };
  bundle({ mode: "none", entry: input, module, plugins: [plugin] }, resolve);
});
const builds = {
  esbuild: (plugin) => new Promise((resolve) => {
    const after = { name: "after", setup: (build) => build.onDispose(resolve) };
    require("esbuild").build({ entryPoints: [input], write: false, plugins: [plugin, after] });
  }),
  rollup: async (plugin) => {
    const esbuild = (await import("rollup-plugin-esbuild")).default;
    await require("rollup").rollup({ input, logLevel: "silent", plugins: [plugin, esbuild()] });
  },
  vite: async (plugin) => (await import("vite")).build({ logLevel: "silent", build: { ssr: input }, plugins: [plugin] }),
  webpack: webpackLike(require("webpack"), "esbuild-loader"),
  rspack: webpackLike(require("@rspack/core").rspack, "builtin:swc-loader"),
};

(async () => {
  for (const [name, build] of Object.entries(builds)) {
    children = [];
    await build(require("ts-around/" + name)());
    const compilers = children.filter(({ spawnfile }) => spawnfile.includes("@typescript"));
    console.log(name, compilers.length, compilers.filter(({ killed }) => !killed).length);
  }
})();
`;

test.serial("the native compiler's process ends with the build", async (t) => {
  const app = new BundledApp("esbuild", { typescript: "7.1", files: { "builds.cjs": COUNT_PROCESSES } });
  t.deepEqual(await app.run("builds.cjs"), ["esbuild 1 0", "rollup 1 0", "vite 1 0", "webpack 1 0", "rspack 1 0"]);
});
