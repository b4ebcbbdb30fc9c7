import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { run, temporaryFolder } from "../../support/run.js";

const CALL = `const call = (name, task = () => {}) => site(name)({ [name]: task });`;

async function trace(t, source, { env, ...options } = {}) {
  const folder = temporaryFolder(t);
  const file = path.join(folder, "trace.json");
  const flags = ["--import", "ts-around/profile"];
  const ended = await run(CALL + source, { flags, env: { TS_AROUND_TRACE: file, ...env }, ...options });
  return { ...ended, folder, file };
}

function read(file) {
  const { traceEvents, otherData } = JSON.parse(fs.readFileSync(file, "utf8"));
  return { otherData, traceEvents, calls: traceEvents.filter(({ ph }) => ph === "X") };
}

test("synchronous calls nest on one track, and overlapping asynchronous ones get their own", async (t) => {
  const { file, stderr } = await trace(
    t,
    `let now = 0;
     performance.now = () => now;
     await import("ts-around/profile");
     call("outer", () => { now += 1; call("inner", () => (now += 2)); now += 1; });
     const later = (time) => async () => { await 0; now += time; };
     await Promise.all([call("a", later(1)), call("b", later(1))]);
     await call("c", () => later(5)().then(() => Promise.reject())).catch(() => {});`,
    { flags: [] },
  );
  const { calls, traceEvents, otherData } = read(file);
  t.deepEqual(
    calls.map(({ name, tid, ts, dur }) => [name, tid, ts, dur]),
    [
      ["pantry.inner", 1, 1000, 2000],
      ["pantry.outer", 1, 0, 4000],
      ["pantry.a", 2, 4000, 2000],
      ["pantry.b", 3, 4000, 2000],
      ["pantry.c", 2, 6000, 5000],
    ],
  );
  t.deepEqual(calls.at(-1).args, { site: "src/main.ts:1:5", failed: true });
  t.deepEqual(
    traceEvents.filter(({ name }) => name === "thread_name").map(({ args }) => args.name),
    ["synchronous", "asynchronous 1", "asynchronous 2"],
  );
  t.deepEqual(otherData, { complete: true, dropped: 0 });
  t.true(stderr.includes(`\nTrace written to ${file}\n`));
});

test("names stay text, over many flushes", async (t) => {
  const name = 'é"\n\\🥧';
  const { calls } = read((await trace(t, `for (let n = 0; n < 3000; n++) call(${JSON.stringify(name)});`)).file);
  t.is(calls.filter((call) => call.name === `pantry.${name}`).length, 3000);
});

test("calls over the limit are dropped from the trace, not from the table, and it says so", async (t) => {
  const env = { TS_AROUND_TRACE_LIMIT: "10" };
  const { file, stderr } = await trace(t, `for (let n = 0; n < 25; n++) call("f");`, { env });
  t.is(read(file).calls.length, 10);
  t.is(read(file).otherData.dropped, 15);
  t.regex(stderr, /^pantry\.f +25 [^]*It dropped 15 calls after the first 10\. Raise TS_AROUND_TRACE_LIMIT/m);
});

test("calls that find no free track are dropped, and it says so", async (t) => {
  const { file, stderr } = await trace(t, `for (let n = 0; n < 1005; n++) call("f", async () => {});`);
  t.is(read(file).otherData.dropped, 5);
  t.regex(stderr, /It dropped 5 asynchronous calls, as all 1,000 tracks were busy/);
});

test("Ctrl-C in a busy loop of calls leaves a whole trace", async (t) => {
  const { file, signal } = await trace(t, `call("f"); console.log("ready"); for (;;) call("f");`, { delay: 50 });
  t.is(signal, "SIGINT");
  t.true(read(file).otherData.complete);
});

test("SIGTERM leaves a whole trace", async (t) => {
  const source = `for (let n = 0; n < 11; n++) call("f"); console.log("ready"); setInterval(() => {}, 1000);`;
  const { file, signal } = await trace(t, source, { signal: "SIGTERM" });
  t.is(signal, "SIGTERM");
  t.is(read(file).calls.length, 11);
  t.true(read(file).otherData.complete);
});

test("a killed program leaves a trace that opens, marked as incomplete", async (t) => {
  const source = `for (let n = 0; n < 3000; n++) call("f"); console.log("ready"); for (;;);`;
  const { calls, otherData } = read((await trace(t, source, { signal: "SIGKILL" })).file);
  t.true(calls.length > 2000);
  t.false(otherData.complete);
});

test("a worker and a child process write files of their own", async (t) => {
  const { folder, stderr } = await trace(
    t,
    `import { execFileSync } from "node:child_process";
     import { Worker } from "node:worker_threads";
     const program = (name) => \`require("ts-around/profile"); require("ts-around").attach(Math, "\${name}"); Math.\${name}();\`;
     call("f");
     execFileSync(process.execPath, ["--eval", program("max")], { stdio: "inherit" });
     new Worker(program("min"), { eval: true, execArgv: [] });`,
  );
  const files = fs
    .readdirSync(folder)
    .map((file) => [file.replace(/\d+/g, "N"), read(path.join(folder, file)).calls[0].name]);
  t.deepEqual(Object.fromEntries(files), {
    "trace.json": "pantry.f",
    "trace.N.json": "Math.max",
    "trace.N-N.json": "Math.min",
  });
  t.is(stderr.match(/^ts-around profile \(/gm).length, 1);
  t.is(stderr.match(/Trace written to /g).length, 3);
});

test("a trace that cannot be written is reported, and the program and its table go on", async (t) => {
  const missing = { TS_AROUND_TRACE: path.join(temporaryFolder(t), "missing/trace.json") };
  for (const [env, cause] of [
    [missing, /no trace is written.*ENOENT.*missing/],
    [{ TS_AROUND_TRACE_LIMIT: "many" }, /no trace is written.*should be a number of calls, but is "many"/],
  ]) {
    const { code, stderr } = await trace(t, `call("f");`, { env });
    t.is(code, 0);
    t.regex(stderr, cause);
    t.regex(stderr, /^pantry\.f +1 /m);
  }
});
