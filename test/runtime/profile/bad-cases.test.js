// Programs and set-ups that compete with the profile for the inspector, the clock, the hooks or the disk.
import fs from "node:fs";
import test from "ava";
import { createFolder } from "../../support/project.js";
import { run } from "../../support/run.js";
import { CLI, Scripts } from "../../support/scripts.js";
import { countProfiles, firstLineOf } from "../../support/snapshots.js";

const spin = (name) => `function ${name}() {
  for (let n = 0, end = process.cpuUsage().user + 400_000; n % 1e6 || process.cpuUsage().user < end; n++);
}`;

const PROGRAMS = {
  "package.json": { type: "module" },
  "busy.js": `${spin("busy")}
    import { ripen } from "garden";
    busy();
    console.log(await ripen(1));`,

  "inspector.js": `${spin("busy")}
    import { Session } from "node:inspector/promises";
    import { ripen } from "garden";
    const session = new Session();
    session.connect();
    await session.post("Profiler.enable");
    await session.post("Profiler.startPreciseCoverage", { callCount: true });
    await session.post("Profiler.start");
    const { thrice } = await import("./thrice.js");
    thrice(), thrice(), thrice();
    busy();
    const { profile } = await session.post("Profiler.stop");
    const { result } = await session.post("Profiler.takePreciseCoverage");
    await session.post("Profiler.disable");
    session.disconnect();
    console.log(profile.nodes.some(({ callFrame }) => callFrame.functionName === "busy"));
    console.log(result.flatMap((it) => it.functions).find((it) => it.functionName === "thrice").ranges[0].count);
    await ripen(1);`,
  "thrice.js": "export function thrice() {}",

  "globals.js": `${spin("busy")}
    import { AsyncLocalStorage } from "node:async_hooks";
    import timers from "node:timers";
    import { same } from "garden";
    const ripen = (value) => same(Promise.resolve(value));
    const [later, used] = [setTimeout, []];
    for (const name of ["setTimeout", "setInterval", "setImmediate", "clearInterval", "queueMicrotask"]) {
      globalThis[name] = timers[name] = () => used.push(name);
    }
    performance.now = Date.now = () => 0;
    globalThis.performance = undefined;
    const prepare = (Error.prepareStackTrace = () => "my own");

    const storage = new AsyncLocalStorage();
    const job = (name, delay) => storage.run(name, async () => {
      await new Promise((resolve) => later(resolve, delay));
      await ripen(1);
      return storage.getStore();
    });
    console.log(await Promise.all([job("a", 5), job("b", 1)]), storage.getStore());
    storage.disable();
    busy();
    let rounds = 0;
    process.on("beforeExit", () => void (++rounds < 3 && later(() => ripen(1), 1)));
    process.on("exit", () => console.log(rounds, used, new Error().stack, Error.prepareStackTrace === prepare));`,

  "deep.js": `import { ripen, same } from "garden";
    const down = (depth) => (depth === 0 ? same(0) : 1 + down(depth - 1));
    async function climb(depth) {
      await ripen(depth);
      return depth === 0 ? 0 : 1 + (await climb(depth - 1));
    }
    // With no await on the way down, all of its woven calls are on the stack at once.
    async function dive(depth) {
      return depth === 0 ? 0 : 1 + (await dive(depth - 1));
    }
    const endless = () => same(1) + endless();
    console.log(down(5000), await climb(5000), await dive(1000));
    try { endless(); } catch (error) { console.log(error.name); }
    console.log(await ripen("after"));`,
};

const scripts = new Scripts(PROGRAMS);

/** Under `run` it prints what it prints plainly, and one profile. */
async function expectSame(t, script, stdout) {
  const [plain, profiled] = await Promise.all([scripts.node([script]), scripts.run([script])]);
  t.like(plain, { status: 0, stdout });
  t.like(profiled, { status: 0, stdout }, profiled.stderr);
  t.is(countProfiles(profiled.stderr), 1, profiled.stderr);
  return profiled;
}

test.serial("a program's own Profiler and coverage work, and so does ours", async (t) => {
  const { stderr } = await expectSame(t, "inspector.js", "true\n3\n");
  // Beside a second profiler, V8 gives some of a function's samples to its caller, with no line.
  t.is(/inspector\.js:\d+/.exec(stderr)[0], "inspector.js:2", stderr);
});

test.serial(
  "replaced timers, clocks and stack traces, AsyncLocalStorage and beforeExit are the program's",
  async (t) => {
    const { stderr, calls } = await expectSame(t, "globals.js", "[ 'a', 'b' ] undefined\n3 [] my own true\n");
    t.is(calls["garden.same"], 4);
    t.regex(firstLineOf(stderr), /globals\.js:2\b/, stderr);
  },
);

test.serial("recursion thousands deep runs, and so does a program that catches its stack's overflow", async (t) => {
  const { calls } = await expectSame(t, "deep.js", "5000 5000 1000\nRangeError\nafter\n");
  t.is(calls["garden.ripen"], 5002);
});

async function runBusy(t, flags, env, place = /busy\.js:2\b/) {
  const result = await scripts.node([...flags, CLI, "run", "busy.js"], env);
  t.like(result, { status: 0, stdout: "1\n" }, result.stderr);
  t.regex(firstLineOf(result.stderr), place, result.stderr);
  return result;
}

const textsIn = (folder) => fs.readdirSync(folder).map((name) => fs.readFileSync(`${folder}/${name}`, "utf8"));

test.serial("under --inspect, it listens once, and does not wait for a debugger", async (t) => {
  const { stderr } = await runBusy(t, ["--inspect=127.0.0.1:0"]);
  t.deepEqual(stderr.match(/Debugger listening|Waiting for the debugger/g), ["Debugger listening"]);
});

test.serial("--cpu-prof and NODE_V8_COVERAGE write what they would", async (t) => {
  const [samples, coverage] = [createFolder(), createFolder()];
  // Under coverage, the sampler misses the line of much of the time.
  await runBusy(t, ["--cpu-prof", `--cpu-prof-dir=${samples}`], { NODE_V8_COVERAGE: coverage }, /busy\.js:/);
  const nodes = textsIn(samples).flatMap((text) => JSON.parse(text).nodes);
  t.true(nodes.some(({ callFrame, hitCount }) => callFrame.functionName === "busy" && hitCount > 0));
  const functions = textsIn(coverage).flatMap((text) => JSON.parse(text).result.flatMap((it) => it.functions));
  t.like(
    functions.find(({ functionName }) => functionName === "busy"),
    { isBlockCoverage: true, ranges: [{ count: 1 }] },
  );
});

test.serial("with no temporary folder to write to, it prints, and names no report", async (t) => {
  const { stderr } = await runBusy(t, [], { TMPDIR: scripts.path("busy.js") });
  t.notRegex(stderr, /ts-around report/);
});

const PROFILE = ["--import", "ts-around/profile"];

test.serial("under the permission model, it counts calls, and says in one line what it lacks", async (t) => {
  const model = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  const flags = [model, "--allow-fs-read=*", ...PROFILE];
  const { code, stdout, stderr } = await run(`console.log(await site("a.b")({ b: async () => 1 }));`, { flags });
  t.deepEqual([code, stdout], [0, "1\n"], stderr);
  t.regex(stderr, /^pantry\.b +1 /m);
  t.is(stderr.match(/^Running time is known by woven call, and not by line: .*permission model/gm).length, 1);
});

test.serial("a signal that comes amid the profile's own work still prints it", async (t) => {
  const source = `const fill = site("jar.fill"), jar = { async fill() {} };
    for (let n = 0; ; n++) {
      await fill(jar);
      if (n === 100) console.log("ready");
    }`;
  const runs = [0, 10, 20, 30].map((delay) => run(source, { flags: PROFILE, delay }));
  for (const { signal, stderr } of await Promise.all(runs)) {
    t.is(signal, "SIGINT");
    t.regex(stderr, /^pantry\.fill +[\d,]+ +0 /m);
  }
});
