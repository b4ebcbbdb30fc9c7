// `ts-around run --watch`
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import test from "ava";
import { createFolder } from "../../../support/project.js";
import { CLI, Scripts, withPlugin } from "../../../support/scripts.js";
import { startWatcher } from "../../../support/watcher.js";

const WAITING = /Waiting for a change\.\n/;
const watch = (t, scripts, ...args) => startWatcher(t, scripts, [CLI, "run", "--watch", ...args]);

for (const [compiler, type] of [
  [6, "module"],
  [7, "commonjs"],
]) {
  test(`each save runs the script again, which loads no compiler and prints its profile (TypeScript ${compiler}, ${type})`, async (t) => {
    const files = {
      "package.json": { type },
      "main.ts":
        'import { size } from "./size.js"; import data from "./data.json"; console.log("is", size(), data.unit);',
      "size.ts": 'import { sum } from "garden"; export const size = () => sum(1, 2);',
      "data.json": { unit: "m" },
      "spy.cjs": `const { Module } = require("module"), { load } = Module.prototype;
        Module.prototype.load = function (file) {
          if (file.endsWith("script-compiler.js")) require("fs").writeSync(1, "compiles");
          return load.call(this, file);
        };`,
    };
    const scripts = new Scripts(files, { compiler, nodeTypes: false });
    const watcher = await watch(t, scripts, "--require", "./spy.cjs", "main.ts");
    t.regex(await watcher.until(WAITING), /is 3 m\n[^]*garden\.sum +1 [^]*the script has ended/);

    scripts.write({ "size.ts": 'import { same } from "garden"; export const size = () => same(4);' });
    const second = await watcher.until(WAITING);
    t.regex(second, /size\.ts has changed[^]*is 4 m\n[^]*garden\.same +1 /);
    t.notRegex(second, /compiles/);

    scripts.write({ "data.json": { unit: "cm" } });
    t.regex(await watcher.until(WAITING), /is 4 cm\n/);
  });
}

test("it outlasts mistakes, and sees a missing file come and a type change", async (t) => {
  const scripts = new Scripts(
    { "package.json": {}, "tsconfig.json": "{ nonsense", "main.ts": "const = 1;" },
    { nodeTypes: false },
  );
  const watcher = await watch(t, scripts, "main.ts");
  t.regex(await watcher.until(WAITING), /tsconfig\.json: ts-around: [^]*has failed with exit code 1/);

  const main =
    'import { tool } from "./tool"; import type { Tool } from "./types"; console.log("is", (tool as Tool).count());';
  const tool = 'import { makeBed } from "garden"; export const tool: unknown = makeBed(2);';
  const plugin = { wrap: [{ module: "garden" }], aspects: ["ts-around/profile"] };
  scripts.write({
    "main.ts": main,
    "types.ts": "export type Tool = { count(): number };",
    "tsconfig.json": withPlugin(plugin),
  });
  await watcher.until(/Cannot find module '\.\/tool'[^]*Waiting for a change\.\n/);

  scripts.write({ "tool.ts": tool });
  t.notRegex(await watcher.until(/is 2\n[^]*Waiting for a change\.\n/), /Bed\.count/);
  scripts.write({ "types.ts": 'export type { Bed as Tool } from "garden";' });
  t.regex(await watcher.until(WAITING), /garden\.Bed\.count +1 /);
});

const SERVER = 'import { sum } from "garden"; console.log("up", sum(1, 1)); setInterval(() => {}, 1000);';

test("a server prints its profile before it starts again, and a file that it does not load leaves it running", async (t) => {
  const scripts = new Scripts(
    {
      "package.json": {},
      "tsconfig.json": {},
      "main.ts": `${SERVER} import type {} from "./other";`,
      "other.ts": "export {};",
    },
    { nodeTypes: false },
  );
  const watcher = await watch(t, scripts, "main.ts");
  await watcher.until(/up 2\n/);
  scripts.write({ "other.ts": "export const edited = true;" });
  await new Promise((resolve) => setTimeout(resolve, 2000));
  scripts.write({ "main.ts": SERVER.replace("1, 1", "1, 2") });
  const output = await watcher.until(/up 3\n/);
  t.regex(output, /garden\.sum +1 [^]*main\.ts has changed/);
  t.notRegex(output, /up 2/);
});

(process.platform === "win32" ? test.skip : test)(
  "a signal ends the run with its profile, then the watcher, and leaves nothing",
  async (t) => {
    const [scripts, temporary] = [
      new Scripts({ "package.json": {}, "main.ts": SERVER }, { nodeTypes: false }),
      createFolder(),
    ];
    const options = { cwd: scripts.directory, env: { ...process.env, TMPDIR: temporary } };
    const watcher = spawn(process.execPath, [CLI, "run", "--watch", "main.ts"], options);
    let stderr = "";
    watcher.stderr.on("data", (text) => (stderr += text));
    await once(watcher.stdout, "data");
    watcher.kill("SIGINT");
    t.deepEqual(await once(watcher, "close"), [130, null]);
    t.regex(stderr, /garden\.sum +1 /);
    t.deepEqual(
      fs.readdirSync(temporary).filter((name) => name.includes("watch")),
      [],
    );
  },
);
