// The profile, and `run`, leave a program's descriptors and its workers' flags as they would have been.
import test from "ava";
import { execute } from "../../support/project.js";
import { CLI, Scripts } from "../../support/scripts.js";

const scripts = new Scripts({
  "chatty.mjs": 'import { sum } from "garden"; for (let i = 0; i < 50_000; i++) console.log(sum(i, 0));',
  "killed.mjs": `import { spawn } from "node:child_process";
    console.log("up"); spawn("kill", [String(process.pid)], { stdio: "ignore" }); setInterval(() => {}, 1000);`,
  "flags.mjs": `import { isMainThread, SHARE_ENV, Worker } from "node:worker_threads";
    if (isMainThread) new Worker(new URL(import.meta.url), { env: SHARE_ENV });
    else console.log(process.execArgv.includes("--no-deprecation"), globalThis.isPreloaded);`,
  "first.cjs": "globalThis.isPreloaded = true;",
});
const shell = (command) =>
  execute("bash", ["-c", command], { cwd: scripts.directory, env: { NODE: process.execPath, CLI } });

test("a reader that leaves early does not crash the program", async (t) => {
  const { stdout, stderr } = await shell('"$NODE" "$CLI" run chatty.mjs | head -1; echo "${PIPESTATUS[0]}"');
  t.is(stdout, "0\n0\n", stderr);
  t.regex(stderr, /^ts-around profile/m);
});

test("after a signal, the next command on the same pipe loses no output", async (t) => {
  const { stdout } = await shell(
    '{ "$NODE" "$CLI" run killed.mjs; head -c 1000000 /dev/zero; echo "done $?"; } | { read -r _; sleep 3; wc -c; }',
  );
  t.is(Number(stdout), 1_000_000 + "done 0\n".length);
});

test("a worker that shares the environment inherits the flags", async (t) => {
  const flags = ["--no-deprecation", "--expose-gc", "--title", "shop", "-r", "./first.cjs"];
  t.like(await scripts.node([...flags, CLI, "run", "flags.mjs"]), { status: 0, stdout: "true true\n" });
});
