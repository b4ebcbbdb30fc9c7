// The workers and child processes of a run come to one profile.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import test from "ava";
import { createFolder } from "../../support/project.js";
import { callsIn, CLI, Scripts } from "../../support/scripts.js";
import { countProfiles, firstLineOf } from "../../support/snapshots.js";

const PRELUDE = `import { execSync, fork, spawn } from "node:child_process"; import { once } from "node:events"; import { Worker, parentPort } from "node:worker_threads"; import { sum } from "garden";\n`;

const PROGRAMS = {
  "once.js": "sum(1, 1);",
  "lingers.js": `const work = () => parentPort.postMessage(sum(1, 1)); work(); parentPort.on("message", work);`,
  "family.js": `await new Promise((resolve) => setTimeout(resolve, 200));
    const before = Date.now();
    await once(new Worker("./once.js"), "exit");
    console.log(JSON.stringify([before, Date.now()]));
    const [terminated, left] = [new Worker("./lingers.js"), new Worker("./lingers.js")];
    await Promise.all([once(terminated, "message"), once(left, "message")]);
    await terminated.terminate();
    left.postMessage("");
    await once(left, "message");
    left.unref();
    await once(spawn(process.execPath, ["once.js"], { stdio: "inherit" }), "exit");
    execSync(JSON.stringify(process.execPath) + " once.js", { stdio: "inherit" });
    await once(fork("once.js", { env: {} }), "exit");`,

  "leaves.js": `const child = fork("outlives.js"); await once(child, "message"); process.exit();`,
  "outlives.js": `sum(1, 1); process.send(""); await once(process, "disconnect");`,

  "loop.js": `for (let n = 0, end = Date.now() + 2500; n % 1e6 || Date.now() < end; n++);`,
  "worker.js": `await once(new Worker("./loop.js"), "exit");`,
  "child.js": `await once(fork("loop.js"), "exit");`,
  "unawaited.js": `fork("loop.js");`,
  "blocked.js": `execSync(JSON.stringify(process.execPath) + " loop.js");`,
  "both.js": `await Promise.all([
    once(new Worker("./loop.js"), "exit"),
    once(new Worker("./loop.js"), "exit")]);`,

  "pooled.js": `for (let n = 0, end = Date.now() + 1500; n % 1e6 || Date.now() < end; n++);
    parentPort.postMessage(sum(1, 1));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`,
  "spare.js": `parentPort.postMessage(sum(1, 1)); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`,
  "pool.js": `const workers = [];
    for (const file of ["./spare.js", "./spare.js", "./pooled.js"]) await once(workers[workers.push(new Worker(file)) - 1], "message");
    await new Promise((resolve) => setTimeout(resolve, 100));
    await workers[2].terminate();
    process.exit();`,
  "ends.js": `for (const file of Array(4).fill(["./spare.js", "./spins.js"]).flat()) {
      const worker = new Worker(file);
      await once(worker, "message");
      await new Promise((resolve) => setTimeout(resolve, 100));
      console.log(await worker.terminate());
    }`,
  "hosted.js": `await once(new Worker("./node_modules/pool/worker.mjs"), "exit");`,
  "stuck.js": `new Worker("./spins.js").on("message", console.log);`,
  "spins.js": `parentPort.postMessage("ready");\nfor (let n = 0; ; n++);`,

  "cluster.js": `import cluster from "node:cluster";
    sum(1, 1);
    if (cluster.isWorker) process.send("");
    else await Promise.all([once(cluster.fork(), "message"), once(cluster.fork(), "message")]), console.log("ready");`,
  "endless.js": `console.log("ready");\nfor (let n = 0; ; n++);`,
};

const scripts = new Scripts({
  "package.json": { type: "module" },
  "node_modules/pool/worker.mjs": `await import("../../task.js");`,
  "task.js": `import { sum } from "garden"; sum(1, 1);`,
  ...Object.fromEntries(Object.entries(PROGRAMS).map(([name, source]) => [name, PRELUDE + source])),
});

test.serial("workers that end, are terminated or are left, and children of each kind, make one profile", async (t) => {
  const { status, stdout, stderr, calls, snapshots } = await scripts.run(["family.js"]);
  t.is(status, 0, stderr);
  t.is(countProfiles(stderr), 1, stderr);
  t.is(calls["garden.sum"], 7, stderr);
  t.regex(stderr, /^Beside it, 6 workers or child processes: /m);
  t.notRegex(stderr, /It lacks/);

  const threads = snapshots.flatMap((it) => it.threads).sort((a, b) => a.started - b.started);
  t.deepEqual(
    threads.map(({ isFirst }) => isFirst),
    [true, ...Array(6).fill(false)],
  );
  const [before, after] = JSON.parse(stdout);
  const [, { started, wall }] = threads;
  // The two clocks are read apart, but not by the 200 ms that the worker is younger than its process.
  t.true(started > before - 50 && started + wall < after + 50, JSON.stringify({ before, started, wall, after }));
  for (const { name, wall, account } of threads) {
    const parts = Object.values(account).flatMap((part) => (Array.isArray(part) ? part.map(([, time]) => time) : part));
    t.true(Math.abs(parts.reduce((a, b) => a + b) - wall) < wall * 0.05, JSON.stringify({ name, wall, account }));
  }
});

test.serial("a child that outlives its parent is said to be missing, and prints a profile of its own", async (t) => {
  const { stderr, calls } = await scripts.run(["leaves.js"]);
  t.is(countProfiles(stderr), 2, stderr);
  t.is(stderr.match(/^It lacks 1 worker or child process, /gm).length, 1);
  t.is(calls["garden.sum"], 1);
});

for (const script of ["worker.js", "child.js", "unawaited.js", "blocked.js", "both.js"]) {
  test.serial(`the loop that ${script} waits for is the first line, and not the wait`, async (t) => {
    const { stderr } = await scripts.run([script]);
    t.regex(firstLineOf(stderr), / loop\.js:2\b/, stderr);
    // With the wait counted as well, it would have half at most.
    t.regex(firstLineOf(stderr), / ([5-9]\d|100)% /, stderr);
  });
}

test.serial(
  "the workers of a pool, which sleep in Atomics.wait, give their lines, and their sleep is idle",
  async (t) => {
    const { status, stderr, calls } = await scripts.run(["pool.js"]);
    t.is(status, 0, stderr);
    t.is(calls["garden.sum"], 3, stderr);
    t.regex(stderr, /^Beside it, 3 workers or child processes: .*idle [\d.]+ s/m);
    t.regex(stderr, / pooled\.js:2\b/);
    t.notRegex(stderr, /\d s .* spare\.js|It lacks/);
  },
);

test.serial("a worker that sleeps or spins ends when it is terminated", async (t) => {
  const { stdout, stderr } = await scripts.run(["ends.js"]);
  t.is(stdout, "1\n".repeat(8), stderr);
  t.regex(stderr, /^Beside it, 4 workers [^]*^It lacks 4 workers /m);
});

test.serial("the weaving in a library's worker is ours, and not the time of the line that waits for it", async (t) => {
  const { stderr, snapshots } = await scripts.run(["hosted.js"]);
  const worker = snapshots.flatMap((it) => it.threads).find(({ isFirst }) => !isFirst);
  const weaving = new Map(worker.account.loading).get("ts-around");
  const wait = snapshots.flatMap((it) => it.roots[0]?.children ?? []).find(({ text }) => text === "once(…)");
  t.true(weaving > 0 && wait.overlap >= weaving * 0.9, stderr);
});

/** As a terminal does: to the whole group. */
async function pressCtrlC(t, args, delay = 0) {
  const env = { ...process.env, TMPDIR: createFolder() };
  const child = spawn(process.execPath, [CLI, "run", ...args], { cwd: scripts.directory, env, detached: true });
  t.teardown(() => child.kill("SIGKILL"));
  const ended = Promise.all([text(child.stderr), once(child, "exit")]);
  await Promise.race([once(child.stdout, "data"), ended]);
  await new Promise((resolve) => setTimeout(resolve, delay));
  process.kill(-child.pid, "SIGINT");
  const [stderr, [, signal]] = await ended;
  t.is(signal, "SIGINT", stderr);
  t.is(countProfiles(stderr), 1, stderr);
  return stderr;
}

test.serial("Ctrl-C gives a cluster one profile", async (t) => {
  t.deepEqual(callsIn(await pressCtrlC(t, ["--wrap", "garden", "cluster.js"])), { "garden.sum": 3 });
});

test.serial("Ctrl-C in a loop that never yields names its line first", async (t) => {
  const stderr = await pressCtrlC(t, ["endless.js"], 1000);
  t.regex(firstLineOf(stderr), / endless\.js:3\b/, stderr);
});

test.serial("Ctrl-C names the loop of a worker that never yields", async (t) => {
  const stderr = await pressCtrlC(t, ["stuck.js"], 1000);
  t.regex(firstLineOf(stderr), / spins\.js:3\b/, stderr);
});
