// `nest build` and `nest start`, with each builder.
import fs from "node:fs";
import test from "ava";
import { expectSuccess } from "../../support/project.js";
import {
  barrel,
  NestApp,
  nestCli,
  PLAIN,
  printedIn,
  RSPACK_CONFIG,
  SOURCES,
  tsconfig,
  WOVEN,
  WOVEN_WITH_SUM,
} from "./app.js";

for (const [cli, type] of [
  [11, "commonjs"],
  [12, "module"],
]) {
  test.serial(`nest build ${cli} weaves a project of type ${type}`, async (t) => {
    const app = new NestApp({ cli, type });
    t.notRegex(expectSuccess(await app.nest(["build"])).output, /ts-around/);
    t.deepEqual(printedIn((await app.run("dist/main.js")).join("\n")), WOVEN);
    t.notRegex(app.read("dist/bed.service.d.ts"), /around/);
  });
}

test.serial(
  "options in nest-cli.json need no entry, and a selector that matches nothing gets one warning",
  async (t) => {
    const options = { wrap: [{ module: "garden", member: "makeBed" }, "garden-tools"], aspects: ["./src/aspects.ts"] };
    const app = new NestApp({
      files: { ...tsconfig(null), ...nestCli({ plugins: [{ name: "ts-around", options }] }) },
    });
    const { output } = expectSuccess(await app.nest(["start"]));
    t.deepEqual(printedIn(output), ["garden.makeBed line 9", "result 3"]);
    t.is(output.match(/warning: .*garden-tools.* matches no call/g).length, 1);
  },
);

test.serial("a plugin that runs twice weaves once", async (t) => {
  t.deepEqual(await new NestApp({ files: nestCli({ plugins: ["ts-around", "ts-around"] }) }).start(), WOVEN);
});

for (const [title, entry, message] of [
  ["a mistake in the options", { wrap: ["gardn"] }, /tsconfig\.json: ts-around: wrap\[0\].*"gardn"/],
  ["a missing entry", null, /the plugin is not in this project\. Add/],
]) {
  test.serial(`${title} stops the build before it writes`, async (t) => {
    const app = new NestApp({ files: tsconfig(entry) });
    const { status, output } = await app.nest(["build"]);
    t.is(status, 1);
    t.regex(output, message);
    t.notRegex(output, /^\s+at /m);
    t.false(app.has("dist"));
  });
}

test.serial("an incremental build leaves no output of other types or options", async (t) => {
  const app = new NestApp({ files: nestCli({ deleteOutDir: false }) });
  t.deepEqual(await app.start([], { TS_AROUND: "off" }), PLAIN);

  const { status, output } = await app.nest(["build"]);
  t.is(status, 1);
  t.regex(output, /bed\.service\.ts: ts-around: .*Run the command again/);
  t.deepEqual(await app.start(), WOVEN);
  t.deepEqual(await app.start(), WOVEN);

  app.write({ "src/sums.ts": barrel("garden") });
  t.deepEqual(await app.start(), WOVEN_WITH_SUM);

  // The service is written anew only for our sake, and still gets Nest's own rewrite of its alias.
  app.write({ "src/own.ts": `${SOURCES["src/own.ts"]};` });
  t.deepEqual(await app.start([], { TS_AROUND: "off" }), PLAIN);
});

for (const cli of [11, 12]) {
  test.serial(`the swc builder of ${cli} stops with the fix where it loads plugins`, async (t) => {
    const { status, output } = await new NestApp({ cli }).nest(["build", "--builder", "swc", "--type-check"]);
    t.is(status, 1);
    t.regex(output, /nest-cli\.json: ts-around: the swc builder runs no plugins.*--builder tsc/);
  });
}

test.serial("--builder tsc weaves a project that has swc", async (t) => {
  t.deepEqual(await new NestApp({ files: nestCli({ builder: "swc" }) }).start(["--builder", "tsc"]), WOVEN);
});

/** The service is a library's, and the root's tsconfig has only references. */
function monorepo(cli, compilerOptions, files) {
  const place = (name) => name.replace("src/", /main|app\.module/.test(name) ? "apps/shop/src/" : "libs/beds/src/");
  const sources = Object.entries(SOURCES).map(([name, text]) => [
    place(name),
    text.replace("./bed.service.js", "@app/bed.service").replace(/(?<="\.\/[\w.]+)\.js"/g, '"'),
  ]);
  const tsConfigPath = "apps/shop/tsconfig.app.json";
  const shop = {
    type: "application",
    root: "apps/shop",
    sourceRoot: "apps/shop/src",
    compilerOptions: { tsConfigPath },
  };
  const app = new NestApp({
    cli,
    sources: Object.fromEntries(sources),
    files: {
      ...nestCli(
        { tsConfigPath, ...compilerOptions },
        { monorepo: true, root: shop.root, sourceRoot: shop.sourceRoot, projects: { shop } },
      ),
      ...tsconfig(
        { aspects: ["./libs/beds/src/aspects.ts"] },
        { paths: { "@app/*": ["./libs/beds/src/*.ts"] } },
        { files: [], references: [{ path: tsConfigPath }] },
      ),
      [tsConfigPath]: {
        extends: "../../tsconfig.json",
        compilerOptions: { declaration: false, rootDir: "../..", outDir: "../../dist/apps/shop" },
        include: ["src", "../../libs/beds/src/aspects.ts"],
      },
      ...files,
    },
  });
  fs.rmSync(app.path("tsconfig.build.json"));
  return app;
}

test.serial("a monorepo is woven by tsc", async (t) => {
  t.deepEqual(await monorepo(12).start(["shop"]), WOVEN);
});

test.serial("a monorepo is woven by webpack", async (t) => {
  t.deepEqual(await monorepo(12, { webpack: true }).start(["shop"]), WOVEN);
});

test.serial("the rspack builder stops with a fix that works", async (t) => {
  const app = monorepo(12, { builder: "rspack" });
  const { status, output } = await app.nest(["build", "shop"]);
  t.is(status, 1);
  t.regex(output, /the rspack builder runs no plugins.*"ts-around\/rspack" in rspack\.config\.js/);
  t.deepEqual(await app.start(["shop"], { TS_AROUND: "off" }), PLAIN);

  t.deepEqual(await monorepo(12, { builder: "rspack", plugins: [] }, RSPACK_CONFIG).start(["shop"]), WOVEN);
});
