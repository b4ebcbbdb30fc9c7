// The hosts that run TypeScript 4.9 to 6 themselves, and take the plugin as a transformer.
import test from "ava";
import { findNode } from "../support/nodes.js";
import { createFolder, execute, expectSuccess } from "../support/project.js";
import { App, linesOf, SOURCES, WOVEN } from "./support/app.js";
import { commandsUnder, filesUnder } from "./support/page.js";

const BUNDLED = { module: "esnext", moduleResolution: "bundler" };
const COMMONJS = { module: "commonjs", moduleResolution: undefined };
const WITHOUT_EXTENSION = { "src/main.ts": SOURCES["src/main.ts"].replace("./tend.js", "./tend") };

/** Runs the commands until one fails. */
async function runAll(app, commands) {
  let result;
  for (const command of commands) if ((result = await app.npx(command)).status !== 0) break;
  return result;
}

const RUN = ["node", "dist/main.js"];
const WEBPACK = ["webpack", "--stats", "errors-warnings"];

// Each host's commands end in one that prints what the program does, between lines of the host's own.
const HOSTS = {
  tspc: { commands: [...commandsUnder("tspc"), RUN] },
  ttypescript: { typescript: "4.9", commands: [...commandsUnder("ttypescript"), RUN] },
  "ts-node": {
    type: "commonjs",
    files: WITHOUT_EXTENSION,
    commands: commandsUnder("ts-node"),
  },
  "ts-loader": { compilerOptions: BUNDLED, manifest: { sideEffects: false }, commands: [WEBPACK, RUN] },
  "ts-jest": {
    type: "commonjs",
    compilerOptions: COMMONJS,
    files: {
      ...WITHOUT_EXTENSION,
      "src/main.test.ts": `declare function test(title: string, run: () => void): void;
declare function require(name: string): any;
console.log = require("node:console").log;
test("runs", () => void require("./main"));
export {};`,
    },
    commands: [["jest", "--no-cache"]],
  },
  "@rollup/plugin-typescript": { compilerOptions: BUNDLED, commands: [["rollup", "--config"], RUN] },
  ava: {
    files: { "src/main.test.ts": `import test from "ava";\nimport "./main.js";\ntest("runs", (t) => t.pass());` },
    commands: commandsUnder("ava"),
  },
};

function setUp(host, changes = {}) {
  const { commands, ...settings } = HOSTS[host];
  const app = new App({
    ...settings,
    ...changes,
    compilerOptions: { ...settings.compilerOptions, ...changes.compilerOptions },
    files: { ...filesUnder(host), ...settings.files, ...changes.files },
  });
  return { app, run: () => runAll(app, commands) };
}

const programLines = ({ output }) => output.match(/^(garden|6 ).*$/gm);

for (const host of Object.keys(HOSTS)) {
  test.serial(`${host} weaves`, async (t) => {
    t.deepEqual(programLines(expectSuccess(await setUp(host).run())), WOVEN);
  });

  test.serial(`${host} shows a mistake in the options`, async (t) => {
    const { status, output } = await setUp(host, { plugin: { wrap: ["gardne"] } }).run();
    t.not(status, 0);
    t.regex(output, /tsconfig\.json: ts-around: wrap\[0\]: cannot find module "gardne"\. Did you mean "garden"\?/);
    t.notRegex(output, /transformer\/\w+/);
  });

  if (host === "ava") continue;
  test.serial(`${host} warns once of a selector that matches nothing`, async (t) => {
    const { app } = setUp(host, { plugin: { wrap: ["garden", "weather"] } });
    const { output } = expectSuccess(await app.npx(HOSTS[host].commands[0]));
    t.deepEqual(output.match(/ts-around: .*/g), [`ts-around: warning: wrap[1] "weather" matches no call.`]);
  });
}

for (const typescript of ["5.0", "5.9"]) {
  for (const type of ["module", "commonjs"]) {
    test.serial(`tspc on TypeScript ${typescript} weaves a package of the type ${type}`, async (t) => {
      const { app } = setUp("tspc", { typescript, type });
      // ts-patch would take the TypeScript that lies beside itself.
      const env = { TSP_COMPILER_TS_PATH: app.path("node_modules/typescript") };
      t.true((await app.npx(["tspc", "--version"], env)).stdout.startsWith(`Version ${typescript}.`));
      expectSuccess(await app.npx(["tspc"], env));
      t.deepEqual(await app.run("dist/main.js"), WOVEN);
    });
  }

  test.serial(`ts-around build on TypeScript ${typescript} weaves`, async (t) => {
    const app = new App({ typescript });
    t.like(await app.cli(["build"]), { status: 0, output: "" });
    t.deepEqual(await app.run("dist/main.js"), WOVEN);
  });
}

test.serial("ts-patch 4 on Node 22 weaves", async (t) => {
  const node = findNode(22);
  const app = new App();
  const settings = { cwd: app.directory, env: { TSP_CACHE_DIR: createFolder() } };
  t.regex((await execute(node, ["--version"])).stdout, /^v22\./);
  t.like(await execute(node, [app.path("node_modules/ts-patch-4/bin/tspc.js")], settings), {
    status: 0,
    output: "",
  });
  t.deepEqual(linesOf(await execute(node, ["dist/main.js"], settings)), WOVEN);
});

test.serial("the entry that the docs show is a whole tsconfig", async (t) => {
  const app = new App({ files: filesUnder("Hosts") });
  app.write({ "src/console.d.ts": "" });
  expectSuccess(await app.npx(["tspc", "--skipLibCheck", "--noEmitOnError", "--outDir", "dist", "--rootDir", "src"]));
  t.deepEqual(await app.run("dist/main.js"), WOVEN.slice(-2));
});

const NO_TYPES = /src\/\w+(\.test)?\.ts: ts-around: this build has no type information.*transpileOnly.*isolatedModules/;

test.serial("ts-node stops at --transpile-only", async (t) => {
  const [[command, ...args]] = HOSTS["ts-node"].commands;
  const { status, output } = await setUp("ts-node").app.npx([command, "--transpile-only", ...args]);
  t.is(status, 1);
  t.regex(output, NO_TYPES);
});

test.serial("ts-loader stops at transpileOnly", async (t) => {
  const config = filesUnder("ts-loader")["webpack.config.js"].replace("compiler:", "transpileOnly: true, compiler:");
  const { status, output } = await setUp("ts-loader", { files: { "webpack.config.js": config } }).run();
  t.is(status, 1);
  t.regex(output, NO_TYPES);
});

test.serial("ts-node weaves ES modules through its loader", async (t) => {
  const env = { TS_NODE_COMPILER: "ts-patch/compiler", TS_NODE_FILES: "true" };
  t.deepEqual(linesOf(await new App().node(["--loader", "ts-node/esm", "src/main.ts"], env)), WOVEN);
});

test.serial("ts-jest weaves under a tsconfig that turns isolatedModules off again", async (t) => {
  const files = {
    "jest.config.cjs": filesUnder("ts-jest")["jest.config.cjs"].replace(
      "compiler:",
      `tsconfig: "jest.json", compiler:`,
    ),
    "jest.json": { extends: "./tsconfig.json", compilerOptions: { isolatedModules: false } },
  };
  t.deepEqual(programLines(await setUp("ts-jest", { files, compilerOptions: { isolatedModules: true } }).run()), WOVEN);
});

test.serial("ts-jest stops at isolatedModules", async (t) => {
  const { status, output } = await setUp("ts-jest", { compilerOptions: { isolatedModules: true } }).run();
  t.is(status, 1);
  t.regex(output, NO_TYPES);
});

async function withFactory(loaderOptions) {
  const config = filesUnder("ts-loader")["webpack.config.js"].replace(
    `compiler: "ts-patch/compiler"`,
    `getCustomTransformers, ${loaderOptions}`,
  );
  const { app, run } = setUp("ts-loader", {
    plugin: { wrap: [] },
    files: {
      ...filesUnder("The factory"),
      "webpack.config.js": `import { getCustomTransformers } from "./transformers.js";\n${config}`,
    },
  });
  expectSuccess(
    await app.buildPlain(["--ignoreConfig", "--strict", "--skipLibCheck", "--module", "nodenext", "transformers.ts"]),
  );
  return run();
}

test.serial("the factory is typed, and weaves in ts-loader without ts-patch", async (t) => {
  t.deepEqual(linesOf(expectSuccess(await withFactory(""))), WOVEN);
});

test.serial("the factory stops at transpileOnly", async (t) => {
  const { status, output } = await withFactory("transpileOnly: true");
  t.is(status, 1);
  t.regex(output, NO_TYPES);
});

for (const typescript of ["5.0", "7.1"]) {
  test.serial(`the factory uses the host's compiler, though the project has TypeScript ${typescript}`, async (t) => {
    t.deepEqual(linesOf(expectSuccess(await setUp("@rollup/plugin-typescript", { typescript }).run())), WOVEN);
  });
}

test.serial("the factory refuses another compiler than the host's", async (t) => {
  const config = filesUnder("@rollup/plugin-typescript")["rollup.config.js"].replace(
    "d(program)",
    "d(program, { ts })",
  );
  const files = { "rollup.config.js": `import ts from "typescript-5.0";\n${config}` };
  const { status, output } = await setUp("@rollup/plugin-typescript", { files }).run();
  t.is(status, 1);
  t.regex(output, /the host's compiler is not TypeScript 5\.0\.\d+\. .* option "ts"/);
});

test.serial("an entry with a type that hands over no program is refused", async (t) => {
  const { status, output } = await setUp("tspc", { plugin: { type: "checker" } }).run();
  t.is(status, 1);
  t.regex(output, /the plugin was given no program.* Remove "type"/);
});
