// The profile under the tools that end a program in ways of their own.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import test from "ava";
import { launchChromium } from "../samples/browser.js";
import { findNode } from "../support/nodes.js";
import { createFolder, execute, expectSuccess, root } from "../support/project.js";
import { run } from "../support/run.js";
import { startWatcher } from "../support/watcher.js";
import { App } from "./support/app.js";
import { BundledApp } from "./support/bundlers.js";

const require = createRequire(import.meta.url);
const plugin = { aspects: ["ts-around/profile"] };
const NAMES = ["a", "b", "c"];

const testFiles = (prelude, more = "") =>
  Object.fromEntries(
    NAMES.map((name) => [
      `src/${name}.test.ts`,
      `${prelude}
import { sum } from "garden";
test("adds", () => { sum(1, 2); ${more} });
afterAll(() => void sum(3, 4));`,
    ]),
  );

/** Runs the tests, and then the one command that they name. */
async function expectReport(t, app, command, env) {
  const { output } = expectSuccess(await app.npx(command, { TMPDIR: createFolder(), ...env }));
  const named = [...output.matchAll(/npx ts-around report (\S+)/g)];
  t.is(named.length, 1, output);
  t.notRegex(output, /Warning|open handle|no table/);
  t.regex(expectSuccess(await app.cli(["report", named[0][1]])).stdout, /^garden\.sum +6 +0 /m);
  return { output, folder: named[0][1] };
}

function expectTraces(t, app) {
  const names = fs.readdirSync(app.directory).filter((name) => name.startsWith("trace."));
  const calls = names.map((name) => JSON.parse(app.read(name)).traceEvents.filter(({ ph }) => ph === "X").length);
  t.deepEqual(calls, [2, 2, 2]);
  t.true(names.includes("trace.json"));
}

const vitestApp = () =>
  new BundledApp("Vite", { typescript: "7.1", plugin, files: testFiles(`import { afterAll, test } from "vitest";`) });

for (const pool of ["forks", "threads", "vmThreads"]) {
  test.serial(`Vitest's ${pool} name one report, and keep a trace for each file`, async (t) => {
    const app = vitestApp();
    await expectReport(t, app, ["vitest", "run", `--pool=${pool}`, "--maxWorkers=2"], {
      TS_AROUND_TRACE: "trace.json",
    });
    expectTraces(t, app);
  });
}

test.serial("Vitest without isolation counts each call once", async (t) => {
  await expectReport(t, vitestApp(), ["vitest", "run", "--no-isolate", "--maxWorkers=1"]);
});

// Built once, as it makes no difference to the profile who compiled the tests.
let jestApp;
async function builtForJest() {
  if (jestApp) return jestApp;
  const globals = "declare const test: any, afterAll: any, process: any, require: any, setInterval: any, jest: any;";
  const more = `if (process.env.LINGER) setInterval(() => {}, 1000);
    if (process.env.THREADS) require("node:console").log("threads:", process.report.getReport().workers.length);`;
  jestApp = new App({
    type: "commonjs",
    plugin,
    files: {
      ...testFiles(globals, more),
      "jest.config.cjs": `module.exports = { roots: ["dist"], transform: {} };`,
      "mock-fs.js": `jest.mock("node:fs");`,
    },
  });
  expectSuccess(await jestApp.build());
  return jestApp;
}

const WORKERS = ["--maxWorkers=2", "--no-cache"];
const environment = (options) => `--testEnvironmentOptions=${JSON.stringify(options)}`;

for (const [title, flags, env] of [
  ["workers", WORKERS],
  ["workers that it has to kill", WORKERS, { LINGER: "1" }],
  ["worker threads", [...WORKERS, "--workerThreads"]],
  ["a mocked node:fs", ["--runInBand", "--setupFilesAfterEnv=./mock-fs.js"]],
  ["--detectOpenHandles", ["--detectOpenHandles"]],
  ["globals that it deletes", ["--runInBand", environment({ globalsCleanup: "on" })]],
  ["the export conditions of jsdom", ["--runInBand", environment({ customExportConditions: ["browser"] })]],
]) {
  test.serial(`Jest names one report, with ${title}`, async (t) => {
    await expectReport(t, await builtForJest(), ["jest", ...flags], env);
  });
}

test.serial("Jest in one process has one thread, and a snapshot and a trace for each file", async (t) => {
  const app = await builtForJest();
  const env = { THREADS: "1", TS_AROUND_SNAPSHOTS: "figures", TS_AROUND_TRACE: "trace.json" };
  const { output, folder } = await expectReport(t, app, ["jest", "--runInBand"], env);
  t.deepEqual(output.match(/threads: \d+/g), ["threads: 1", "threads: 1", "threads: 1"]);
  t.is(folder, app.path("figures"));
  t.is(fs.readdirSync(folder).length, 3);
  expectTraces(t, app);
});

const ONE_CALL = `site("jar.fill")({ fill() {} });`;

for (const name of ["signal-exit-3", "signal-exit"]) {
  for (const signal of ["SIGTERM", "SIGINT"]) {
    test.serial(`${name} runs its handler on ${signal}, which then kills, after the table`, async (t) => {
      const source = `import library from ${JSON.stringify(require.resolve(name))};
        (library.onExit ?? library)((code, signal) => { ${ONE_CALL} console.log(signal); });
        setInterval(() => {}, 1000);
        console.log("ready");`;
      const ended = await run(source, { flags: ["--import", "ts-around/profile"], signal });
      t.like(ended, { signal, stdout: `ready\n${signal}\n` });
      t.regex(ended.stderr, /^pantry\.fill +1 /m);
    });
  }
}

const KILLED_WHILE_BUSY = `require("ts-around").attach(Math, "max");
Math.max();
require("node:child_process").spawn("kill", [String(process.pid)]);
for (;;);`;

for (const major of [22, 24]) {
  test.serial(`SIGTERM in a busy loop prints the table on Node ${major}`, async (t) => {
    const { status, stderr } = await execute(findNode(major), ["-r", "ts-around/profile", "-e", KILLED_WHILE_BUSY], {
      cwd: root,
    });
    t.is(status, "SIGTERM");
    t.regex(stderr, /^Math\.max +1 /m);
  });
}

test.serial("the watchdog's thread survives Istanbul's counters", async (t) => {
  const copy = createFolder();
  fs.cpSync(path.join(root, "dist/cjs"), copy, { recursive: true });
  const file = path.join(copy, "runtime/profile/host/watchdog-thread.js");
  const instrumenter = require("istanbul-lib-instrument").createInstrumenter();
  fs.writeFileSync(file, instrumenter.instrumentSync(fs.readFileSync(file, "utf8"), file));
  const args = ["-r", path.join(copy, "runtime/profile"), "-e", KILLED_WHILE_BUSY];
  t.regex((await execute(process.execPath, args, { cwd: root })).stderr, /^Math\.max +1 /m);
});

const PAGE = {
  "index.html": `<button>Add</button><script type="module" src="/src/main.ts"></script>`,
  "src/main.ts": `import { sum } from "garden";\nsum(1, 2);\ndocument.onclick = () => sum(3, 4);`,
};

for (const command of ["dev", "preview"]) {
  test.serial(`a page from vite ${command} prints the table to the console, and again after more calls`, async (t) => {
    const app = new BundledApp("Vite", { typescript: "7.1", plugin, files: PAGE });
    if (command === "preview") t.notRegex(expectSuccess(await app.npx(["vite", "build"])).output, /externalized/);
    const server = await startWatcher(t, app, [app.bin("vite"), command, "--host", "127.0.0.1", "--port", "0"]);
    const [url] = /http:\S+\/$/.exec(await server.until(/http:\/\/127\.0\.0\.1:\d+\//));
    const browser = await launchChromium();
    t.teardown(() => browser.close());
    const page = await browser.newPage();
    const tableAfter = async (action) => {
      const predicate = (message) => message.text().includes("garden.sum");
      const [message] = await Promise.all([page.waitForEvent("console", { predicate, timeout: 120_000 }), action()]);
      return message.text();
    };

    t.regex(await tableAfter(() => page.goto(url)), /^ts-around profile \(browser\): 1 call\n[^]*^garden\.sum +1 /m);
    t.regex(await tableAfter(() => page.click("button")), /^garden\.sum +2 /m);
  });
}

test.serial("webpack bundles the profile for a browser, also through require", async (t) => {
  const app = new App({ files: { "page.cjs": `require("ts-around/profile");` } });
  expectSuccess(await app.npx(["webpack", "./page.cjs", "--mode=production", "--target=web"]));
  t.regex(app.read("dist/main.js"), /ts-around profile \(/);
});
