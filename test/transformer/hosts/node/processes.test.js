// What only shows while the script is running: signals, messages and restarts.
import { spawn } from "node:child_process";
import { once } from "node:events";
import test from "ava";
import { CLI, REGISTER, Scripts } from "../../../support/scripts.js";

function start(t, files, args, stdio = ["pipe", "pipe", "ignore"]) {
  const scripts = new Scripts(files, { nodeTypes: false });
  const child = spawn(process.execPath, args, { cwd: scripts.directory, stdio });
  t.teardown(() => child.kill());
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk));
  async function prints(text) {
    while (!output.includes(text)) await once(child.stdout, "data", { signal: AbortSignal.timeout(20_000) });
    return output;
  }
  return { scripts, child, prints };
}

const WAITS = 'console.log("ready", process.pid); setInterval(() => {}, 1000);';

test("without a flag of Node there is no second process", async (t) => {
  const { child, prints } = start(t, { "main.ts": WAITS }, [CLI, "run", "--every-call", "main.ts"]);
  t.is(await prints("\n"), `ready ${child.pid}\n`);
});

test("with a flag of Node, a signal ends the command as it ends the script", async (t) => {
  const { child, prints } = start(t, { "main.ts": WAITS }, [CLI, "run", "--expose-gc", "main.ts"]);
  await prints("ready");
  child.kill("SIGTERM");
  t.deepEqual(await once(child, "close"), [null, "SIGTERM"]);
});

test("with a flag of Node, the script gets its input, its messages and its signals", async (t) => {
  const main = `process.on("SIGINT", () => process.exit(5)).on("message", (it) => process.send!(it + "!"));
    process.stdin.pipe(process.stdout);`;
  const args = [CLI, "run", "--expose-gc", "main.ts"];
  const { child, prints } = start(t, { "main.ts": main }, args, ["pipe", "pipe", "ignore", "ipc"]);
  child.stdin.write("input");
  await prints("input");
  child.send("hello");
  t.is((await once(child, "message"))[0], "hello!");
  child.kill("SIGINT");
  t.deepEqual(await once(child, "exit"), [5, null]);
});

for (const type of ["module", "commonjs"]) {
  test(`node --watch sees an edit of imported JSON, as ${type}`, async (t) => {
    const files = {
      "package.json": { type },
      "main.ts": 'import data from "./data.json"; console.log("has", data.kilos);',
      "data.json": { kilos: 1 },
    };
    const { scripts, prints } = start(t, files, ["--watch", "--import", REGISTER, "main.ts"]);
    await prints("Completed");
    scripts.write({ "data.json": { kilos: 2 } });
    t.regex(await prints("has 2"), /has 1/);
  });
}
