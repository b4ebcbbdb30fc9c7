// The profile among several processes: signals from a parent, and files that they share.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { buildSync } from "esbuild";
import { createFolder, Project, root } from "../../support/project.js";
import { callsIn } from "../../support/scripts.js";
import { countProfiles, snapshotsIn } from "../../support/snapshots.js";

const PRELUDE = `import "ts-around/profile";
import { site } from ${JSON.stringify(path.join(root, "test/support/calls.js"))};
const call = (name) => site(name)({ [name]() {} });
`;
const WAIT = `console.log("ready"); setInterval(() => {}, 1000);`;
const TRACE = { TS_AROUND_TRACE: "trace.json" };

function createProject(programs) {
  return new Project({
    files: Object.fromEntries(Object.entries(programs).map(([name, text]) => [name, PRELUDE + text])),
  });
}

/** Starts Node in a group of its own, as a shell does, and waits until it prints. */
async function start(t, project, args, env) {
  const child = spawn(process.execPath, args, {
    cwd: project.directory,
    env: { ...process.env, ...env },
    detached: true,
  });
  let stderr = "";
  child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
  const ended = once(child, "close").then(([, signal]) => ({ signal, stderr }));
  t.teardown(() => child.kill("SIGKILL"));
  await Promise.race([once(child.stdout, "data"), ended]);
  return { child, ended };
}

/** The calls of each trace, by the name of its file. */
function tracesIn({ directory }) {
  const names = fs.readdirSync(directory).filter((name) => name.startsWith("trace."));
  const callsIn = (name) =>
    JSON.parse(fs.readFileSync(path.join(directory, name), "utf8"))
      .traceEvents.filter(({ ph }) => ph === "X")
      .map((event) => event.name)
      .join();
  return Object.fromEntries(names.map((name) => [name, callsIn(name)]));
}

test.serial("Ctrl-C under node --watch, which passes on a second SIGINT, prints the table", async (t) => {
  const { child, ended } = await start(t, createProject({ "main.js": `call("a"); ${WAIT}` }), ["--watch", "main.js"]);
  process.kill(-child.pid, "SIGINT");
  t.regex((await ended).stderr, /^pantry\.a +1 /m);
});

for (const [title, listener] of [
  ["no listener", ""],
  ["a listener that exits", `process.once("SIGINT", () => process.exit());`],
  ["a listener that raises it again", `process.once("SIGINT", () => process.kill(process.pid, "SIGINT"));`],
]) {
  test.serial(`a volley of SIGINT does not cut the table short, with ${title}`, async (t) => {
    const project = createProject({ "main.js": `for (let n = 0; n < 500; n++) call("f" + n); ${listener} ${WAIT}` });
    const folder = createFolder();
    const { child, ended } = await start(t, project, ["main.js"], { ...TRACE, TMPDIR: folder });
    const volley = setInterval(() => child.kill("SIGINT"), 1);
    const { signal, stderr } = await ended.finally(() => clearInterval(volley));
    t.is(signal, "SIGINT");
    t.regex(stderr, /^pantry\.f\d+ +1 [^]*report --all\n$/m);
    t.is(snapshotsIn(folder)[0].functions.length, 500);
    t.true(JSON.parse(project.read("trace.json")).otherData.complete);
  });
}

for (const format of ["esm", "cjs"]) {
  test.serial(`the watchdog's thread survives a minified ${format} bundle that keeps names`, async (t) => {
    const project = createProject({ "main.js": `call("a"); console.log("ready"); for (;;);` });
    const outfile = project.path(format === "esm" ? "bundle.mjs" : "bundle.cjs");
    const settings = {
      bundle: true,
      platform: "node",
      minify: true,
      keepNames: true,
      target: "es2018",
      logLevel: "error",
    };
    buildSync({ ...settings, entryPoints: [project.path("main.js")], format, outfile });
    const { child, ended } = await start(t, project, [outfile]);
    child.kill("SIGTERM");
    const { signal, stderr } = await ended;
    t.is(signal, "SIGTERM");
    t.regex(stderr, /^pantry\.a +1 /m);
  });
}

test.serial("a rerun writes the name that was asked for, also after a kill", async (t) => {
  const project = createProject({ "a.js": `call("a"); ${WAIT}`, "b.js": `call("b");`, "c.js": `call("c");` });
  const { child, ended } = await start(t, project, ["a.js"], TRACE);
  child.kill("SIGKILL");
  await ended;
  await project.run("b.js", TRACE);
  await project.run("c.js", TRACE);
  t.deepEqual(tracesIn(project), { "trace.json": "pantry.c" });
});

test.serial("a process leaves the trace of another that is running", async (t) => {
  const project = createProject({ "a.js": `call("a"); ${WAIT}`, "b.js": `call("b");` });
  const { child, ended } = await start(t, project, ["a.js"], TRACE);
  await project.run("b.js", TRACE);
  child.kill();
  await ended;
  const { "trace.json": first, ...others } = tracesIn(project);
  t.deepEqual([first, Object.values(others)], ["pantry.a", ["pantry.b"]]);
});

test.serial(
  "the files of node --test add up and keep a trace each, and the next run writes the name again",
  async (t) => {
    const project = createProject({ "a.test.js": `call("a");`, "b.test.js": `call("b");` });
    const env = { ...TRACE, TMPDIR: createFolder() };
    const { output } = await project.node(["--test", "--test-concurrency=1", "a.test.js", "b.test.js"], env);
    t.is(output.match(/ts-around profile(?!: Trace written)/g).length, 1, output);
    t.regex(output, /For the profile of this test run, run: npx ts-around report /);
    t.deepEqual(callsIn((await project.cli(["report"], env)).stdout), { "pantry.a": 1, "pantry.b": 1 });
    const { "trace.json": first, ...others } = tracesIn(project);
    t.deepEqual([first, Object.values(others)], ["pantry.a", ["pantry.b"]]);

    await project.node(["--test", "b.test.js"], env);
    t.deepEqual(tracesIn(project), { "trace.json": "pantry.b", ...others });
  },
);

test.serial(
  "a thread, and a child in another folder, write beside their parent, and report adds them up",
  async (t) => {
    const project = createProject({
      "main.js": `import { execFileSync } from "node:child_process";
      import { Worker } from "node:worker_threads";
      call("a");
      execFileSync(process.execPath, ["job.js"], { cwd: "jobs" });
      new Worker("./jobs/job.js");`,
      "jobs/job.js": `call("b");`,
    });
    const { stderr } = await project.node(["main.js"], { ...TRACE, TS_AROUND_SNAPSHOTS: "out/figures" });
    t.regex(stderr, /^Snapshot written to .*figures.snapshot\.[\w.-]+\.json$/m);
    t.is(countProfiles(stderr), 1);
    t.regex(stderr, /^pantry\.b +2 /m);
    t.deepEqual(fs.readdirSync(project.path("jobs")), ["job.js"]);
    t.deepEqual(Object.values(tracesIn(project)).sort(), ["pantry.a", "pantry.b", "pantry.b"]);

    const { stdout } = await project.cli(["report", "out/figures"]);
    t.regex(stdout, /^ts-around profile \(3 snapshots\): /);
    t.regex(stdout, /^pantry\.a +1 /m);
    t.regex(stdout, /^pantry\.b +2 /m);
  },
);

test.serial("a snapshot that cannot be written is reported, and the table printed", async (t) => {
  const project = createProject({ "main.js": `call("a");` });
  const { status, stderr } = await project.node(["main.js"], { TS_AROUND_SNAPSHOTS: "main.js" });
  t.is(status, 0);
  t.regex(stderr, /^pantry\.a +1 [^]*^No snapshot is written: .*main\.js.*TS_AROUND_SNAPSHOTS/m);
});
