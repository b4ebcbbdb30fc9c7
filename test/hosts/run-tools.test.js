// `ts-around/register` under the tools that start Node, and the script's own stdio and signals under `ts-around run`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { text } from "node:stream/consumers";
import { stripVTControlCharacters } from "node:util";
import test from "ava";
import { findNode } from "../support/nodes.js";
import { execute, root } from "../support/project.js";
import { callsIn, CLI, Scripts, withPlugin } from "../support/scripts.js";
import { startWatcher } from "../support/watcher.js";

const REGISTER = ["--import", "ts-around/register"];
const links = { "ts-around": ".", tsx: "test/hosts/node_modules/tsx", ava: "node_modules/ava" };

const APP = {
  "tsconfig.json": withPlugin({ wrap: ["garden"], aspects: ["./aspects.ts"] }),
  "aspects.ts": `import { advise } from "ts-around";
    advise("garden", { before: ({ args }) => console.log("advised", ...args) });`,
  "two.ts": 'import { sum } from "garden"; enum N { One = 1 } export const two = () => sum(N.One, 1);',
  "main.ts": 'import { sum } from "garden"; import { two } from "./two.js"; console.log(sum(two(), 3));',
};
const OUTPUT = "advised 1 1\nadvised 2 3\n5\n";

for (const major of [20, 22, 24]) {
  const create = (files, type = "module") =>
    new Scripts({ "package.json": { type }, ...APP, ...files }, { node: findNode(major), links, nodeTypes: false });

  for (const type of ["module", "commonjs"]) {
    test.serial(`Node ${major}, ${type}: alone, and beside tsx in any order`, async (t) => {
      const scripts = create({}, type);
      const tsx = path.join(root, "test/hosts/node_modules/tsx/dist/cli.mjs");
      const ways = [
        REGISTER,
        ["--require", "ts-around/register"],
        [...REGISTER, "--import", "tsx"],
        ["--import", "tsx", ...REGISTER],
        [tsx, ...REGISTER],
      ];
      for (const way of ways) {
        t.like(await scripts.node([...way, "main.ts"]), { stdout: OUTPUT, stderr: "", status: 0 }, way.join(" "));
      }
    });
  }

  test.serial(`Node ${major}: node --test`, async (t) => {
    const scripts = create({
      "two.test.ts": `import { stripVTControlCharacters } from "node:util";
import test from "node:test"; import assert from "node:assert"; import { two } from "./two.js";
        test("two", () => assert.equal(two(), 2));`,
    });
    const { status, output } = await scripts.node([...REGISTER, "--test", "two.test.ts"]);
    t.is(status, 0, output);
    t.deepEqual(output.match(/advised.*/g), ["advised 1 1"]);
  });

  test.serial(`Node ${major}: ava`, async (t) => {
    const scripts = create({
      "ava.config.js": `export default { extensions: { ts: "module" }, nodeArguments: ["--import=ts-around/register"] };`,
      "two.test.ts": 'import test from "ava"; import { two } from "./two.js"; test("two", (t) => t.is(two(), 2));',
    });
    for (const flags of [[], ["--no-worker-threads"]]) {
      const { status, output } = await scripts.node(["node_modules/ava/entrypoints/cli.mjs", ...flags]);
      t.is(status, 0, output);
      t.deepEqual(output.match(/advised.*/g), ["advised 1 1"]);
    }
  });

  for (const type of ["module", "commonjs"]) {
    test.serial(`Node ${major}, ${type}: node --watch`, async (t) => {
      const scripts = create({}, type);
      const watcher = await startWatcher(t, scripts, [...REGISTER, "--watch", "main.ts"]);
      t.true((await watcher.until(/Completed running/)).includes(OUTPUT));
      scripts.write({ "two.ts": 'import { sum } from "garden"; export const two = () => sum(0, 2);' });
      t.regex(await watcher.until(/^5$/m), /advised 0 2\nadvised 2 3\n5$/);
    });
  }

  // util-linux's `script` gives a command a terminal.
  const onLinux = process.platform === "linux" ? test.serial : test.serial.skip;
  onLinux(`Node ${major}: a terminal shows progress, and then no trace of it`, async (t) => {
    const { directory, execPath } = create({});
    const args = ["-qec", `"${execPath}" "${CLI}" run main.ts`, "/dev/null"];
    const { stdout } = await execute("script", args, { cwd: directory, env: { TERM: "xterm" } });
    t.true(stdout.includes("ts-around: weaving main.ts…\r\u001B[K"), stdout);
    t.is(stripVTControlCharacters(stdout.split("\r\u001B[K").at(-1)).replaceAll("\r", ""), OUTPUT);
  });

  test.serial(`Node ${major}: standard input, and a signal that the script handles or dies of`, async (t) => {
    const scripts = new Scripts(
      {
        "main.ts": `import { sum } from "garden";
          process.on("SIGINT", () => import("./late" + ".js"));
          process.stdin.on("data", (data) => console.log(sum(String(data), "!")));`,
        "late.ts": 'import { sum } from "garden"; console.log(sum("late", "!"));',
      },
      { nodeTypes: false },
    );
    const child = spawn(findNode(major), [CLI, "run", "main.ts"], { cwd: scripts.directory, detached: true });
    t.teardown(() => child.kill("SIGKILL"));
    const stderr = text(child.stderr);
    const nextLine = async () => String((await once(child.stdout, "data"))[0]);

    child.stdin.write("hello");
    t.is(await nextLine(), "hello!\n");
    // As Ctrl-C does, to the compiler's process too.
    process.kill(-child.pid, "SIGINT");
    t.is(await nextLine(), "late!\n");
    child.kill("SIGTERM");
    t.deepEqual(await once(child, "exit"), [null, "SIGTERM"]);
    t.deepEqual(callsIn(await stderr), { "garden.sum": 2 });
  });
}
