import test from "ava";
import { linesOf, PLUGIN, SOURCES, WOVEN } from "../../hosts/support/app.js";
import { launchChromium } from "../../samples/browser.js";
import { save } from "../../support/barrel.js";
import { expectSuccess } from "../../support/project.js";
import { PATIENCE } from "../../support/watcher.js";
import { BunApp, filesUnder } from "./app.js";

const BUILD = filesUnder("Bundling")["build.ts"];

async function buildAndRun(app) {
  const { output } = expectSuccess(await app.bun(["build.ts"]));
  return { output, lines: linesOf(expectSuccess(await app.bun(["dist/main.js"]))) };
}

for (const typescript of ["6.0", "7.1"]) {
  test.serial(`Bun.build on TypeScript ${typescript}: names and aspects survive minifying and shaking`, async (t) => {
    const files = { "package.json": { name: "app", type: "module", sideEffects: false } };
    t.deepEqual(await buildAndRun(new BunApp("Bundling", { typescript, files })), { output: "", lines: WOVEN });
  });
}

test.serial("an aspect that the user imports too is kept, and loads once", async (t) => {
  const files = {
    "package.json": { name: "app", type: "module", sideEffects: false },
    "src/main.ts": `import "./first"; ${SOURCES["src/main.ts"]}`,
    "src/first.ts": `import "./aspects";`,
  };
  t.deepEqual((await buildAndRun(new BunApp("Bundling", { files }))).lines, WOVEN);
});

test.serial("a build script that imports the plugin is not woven itself, and needs no entry", async (t) => {
  const script = BUILD.replace("around()", `around(${JSON.stringify(PLUGIN)})`);
  const app = new BunApp("Bundling", {
    files: {
      "build.ts": `${script}import "./src/before.ts";\nawait import("./src/after.ts");`,
      "src/before.ts": `import "./tend.ts";`,
      "src/after.ts": `import { prune } from "garden";\nconsole.log(prune());`,
    },
  });
  app.write({ "tsconfig.json": app.read("tsconfig.json").replace("ts-around/transformer", "another") });
  t.deepEqual(await buildAndRun(app), { output: "pruned\n", lines: WOVEN });
});

test.serial("a preload goes on weaving after its script has made a build", async (t) => {
  const files = { "src/build.ts": `${BUILD}await import("./main.ts");` };
  const app = new BunApp("Running and testing", { files });
  t.deepEqual(linesOf(expectSuccess(await app.bun(["src/build.ts"]))), WOVEN);
});

test.serial("a mistake fails the build, and what matches nothing gets a warning", async (t) => {
  const { status, stderr } = await new BunApp("Bundling", { plugin: { wrap: ["gardne"] } }).bun(["build.ts"]);
  t.not(status, 0);
  t.regex(stderr, /tsconfig\.json: ts-around: wrap\[0\]: cannot find module "gardne"\. Did you mean "garden"\?/);

  const { output } = await buildAndRun(new BunApp("Bundling", { plugin: { wrap: ["garden", "weather"] } }));
  t.is(output, `tsconfig.json: ts-around: warning: wrap[1] "weather" matches no call.\n`);
});

test.serial("a file that another plugin has loaded fails the build", async (t) => {
  const load = `async ({ path }) => ({ contents: await Bun.file(path).text() })`;
  const other = `{ name: "other", setup: (build) => void build.onLoad({ filter: /tend/ }, ${load}) }`;
  const app = new BunApp("Bundling", { files: { "build.ts": BUILD.replace("around()", `${other}, around()`) } });
  const { status, stderr } = await app.bun(["build.ts"]);
  t.not(status, 0);
  t.regex(stderr, /src\/tend\.ts: ts-around: another plugin has loaded this file.* List ts-around first/);
});

for (const development of [true, false]) {
  test.serial(`Bun.serve weaves a page with development: ${development}`, async (t) => {
    const script = `import { sum } from "garden";\ndocument.body.innerHTML = \`<p>\${sum(1, 2)}</p>\`;`;
    const app = new BunApp("Serving HTML", {
      files: {
        "src/aspects.ts": `import { advise } from "ts-around";
advise("garden", { around: ({ site, proceed }) => site.label + " " + proceed() });`,
        "src/main.ts": script,
        "src/index.html": `<body><script type="module" src="./main.ts"></script></body>`,
        "src/server.ts": `import page from "./index.html";
console.log(Bun.serve({ hostname: "127.0.0.1", port: 0, routes: { "/": page }, development: ${development} }).url.href);`,
      },
    });
    const server = await app.start(t, ["src/server.ts"]);
    const browser = await launchChromium();
    t.teardown(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE);
    await page.goto(/http:\S+$/.exec(await server.until(/http:\S+:\d+\//))[0]);
    t.is(await page.locator("p").textContent(), "garden.sum 3");
    if (!development) return;

    save(app, "src/main.ts", script.replace("1, 2", "5, 6"));
    t.is(await page.locator("p", { hasText: "11" }).textContent(), "garden.sum 11");
  });
}
