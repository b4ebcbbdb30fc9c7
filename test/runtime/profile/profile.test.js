import test from "ava";
import { run, temporaryFolder } from "../../support/run.js";
import { countProfiles, snapshotsIn } from "../../support/snapshots.js";

const PROFILE = { flags: ["--import", "ts-around/profile"] };
const ONE_CALL = `site("jar.fill")({ fill() {} });`;
const READY = `console.log("ready");`;
const IDLE = `setInterval(() => {}, 1000);`;

const endsAsWithoutProfile = test.macro(async (t, source, expected, options) => {
  const plain = await run(ONE_CALL + source, options);
  const profiled = await run(ONE_CALL + source, { ...options, ...PROFILE });
  t.like(plain, expected);
  t.like(profiled, { code: plain.code, signal: plain.signal, stdout: plain.stdout });
  t.is(countProfiles(profiled.stderr), 1);
  t.regex(profiled.stderr, /^pantry\.fill +1 +0 /m);
  t.notRegex(profiled.stderr, /debugger/i);
});

for (const [title, source, expected, options] of [
  ["its last statement", "", { code: 0 }],
  ["process.exitCode", "process.exitCode = 4;", { code: 4 }],
  ["process.exit", `${IDLE} process.exit(3);`, { code: 3 }],
  ["an uncaught error", `throw new Error("oops");`, { code: 1 }],
  ["an unhandled rejection", `site("a.b")({ b: async () => { throw new Error("oops"); } });`, { code: 1 }],
  ["Ctrl-C while it waits", IDLE + READY, { signal: "SIGINT" }],
  ["Ctrl-C in a loop that never yields", `${READY} for (;;);`, { signal: "SIGINT" }],
  [
    "its own SIGINT listener",
    `process.on("SIGINT", () => setTimeout(() => (console.log("closed"), process.exit(7)), 20)); ${IDLE} ${READY}`,
    { code: 7, stdout: "ready\nclosed\n" },
  ],
  [
    "a second Ctrl-C, after a once listener took the first",
    `process.once("SIGINT", () => { ${READY} }); ${IDLE} ${READY}`,
    { signal: "SIGINT", stdout: "ready\nready\n" },
  ],
  [
    "a listener that raises the signal again if it is the only one",
    `process.on("SIGINT", function listener() {
       if (process.listenerCount("SIGINT") > 1) return;
       process.off("SIGINT", listener);
       process.kill(process.pid, "SIGINT");
       console.log("survived");
     }); ${IDLE} ${READY}`,
    { signal: "SIGINT", stdout: "ready\n" },
  ],
  [
    "its own SIGTERM listener",
    `process.on("SIGTERM", () => process.exit(143)); ${IDLE} ${READY}`,
    { code: 143 },
    { signal: "SIGTERM" },
  ],
  ["SIGTERM while it waits", IDLE + READY, { signal: "SIGTERM" }, { signal: "SIGTERM" }],
  ["SIGTERM in a loop that never yields", `${READY} for (;;);`, { signal: "SIGTERM" }, { signal: "SIGTERM" }],
  ["SIGHUP", IDLE + READY, { signal: "SIGHUP" }, { signal: "SIGHUP" }],
  [
    "SIGTERM, with a listener for Ctrl-C only",
    `process.on("SIGINT", () => {}); ${IDLE} ${READY}`,
    { signal: "SIGTERM" },
    { signal: "SIGTERM" },
  ],
  [
    "shutdown hooks that close, and raise SIGTERM again",
    `const signals = ["SIGTERM", "SIGINT", "SIGHUP"];
     async function close(signal) {
       await new Promise((resolve) => setTimeout(resolve, 20));
       console.log("closed", signals.map((name) => process.listenerCount(name)).join());
       signals.forEach((name) => process.off(name, close));
       process.kill(process.pid, signal);
       console.log("survived");
     }
     signals.forEach((name) => process.on(name, close)); ${IDLE} ${READY}`,
    { signal: "SIGTERM", stdout: "ready\nclosed 1,1,1\n" },
    { signal: "SIGTERM" },
  ],
  [
    "a listener that lets the work run out",
    `const work = ${IDLE} process.once("SIGTERM", () => setTimeout(() => clearInterval(work), 50)); ${READY}`,
    { code: 0 },
    { signal: "SIGTERM" },
  ],
  [
    "process.kill with no signal named",
    `process.kill(process.pid); console.log("survived");`,
    { signal: "SIGTERM", stdout: "" },
  ],
]) {
  test.serial(
    `one table, and the same end, for a program ended by ${title}`,
    endsAsWithoutProfile,
    source,
    expected,
    options,
  );
}

test.serial("a listener from before the profile keeps the signal", async (t) => {
  const source = `process.on("SIGINT", () => process.exit(7)); await import("ts-around/profile");`;
  const { code, stderr } = await run(source + ONE_CALL + IDLE + READY);
  t.is(code, 7);
  t.is(countProfiles(stderr), 1);
});

test.serial("Ctrl-C kills a program that is stuck in native code, and says why there is no table", async (t) => {
  const stuck = `import { pbkdf2Sync } from "node:crypto"; ${READY} pbkdf2Sync("a", "b", 2 ** 31 - 1, 64, "sha512");`;
  const { signal, stderr } = await run(stuck, { ...PROFILE, delay: 300 });
  t.is(signal, "SIGINT");
  t.regex(stderr, /no table, as Ctrl-C came during a long native call/);
});

test.serial("under the permission model, Ctrl-C kills as it does without the profile", async (t) => {
  const model = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  const flags = [model, "--allow-fs-read=*", "--allow-worker", ...PROFILE.flags];
  t.like(await run(`${READY} for (;;);`, { flags }), { signal: "SIGINT" });
});

test.serial("the call that Ctrl-C cuts short is named", async (t) => {
  const { stderr } = await run(`site("oven.bake")({ bake() { ${READY} for (;;); } });`, PROFILE);
  t.regex(stderr, /^Still running, and not counted: pantry\.bake \(1\)$/m);
});

test.serial("the table has every figure, largest total first", async (t) => {
  const source = `
    let now = 0;
    performance.now = () => now;
    await import("ts-around/profile");
    const oven = { bake(time) { now += time; if (time > 1000) throw new Error("burnt"); } };
    site("jar.fill", { className: "Jar" })({ fill() { now += 0.5; } });
    site("oven.bake", { line: 2 })(oven, 10);
    try { site("oven.bake", { line: 3 })(oven, 1990); } catch {}`;
  const folder = temporaryFolder(t);
  const { stdout, stderr } = await run(source, { env: { TMPDIR: folder } });
  t.is(stdout, "");
  const rows = stderr.match(/^(function|pantry\.\S+) .*/gm).map((row) => row.split(/ {2,}/));
  t.deepEqual(rows, [
    ["function", "calls", "errors", "total", "p50", "p99", "max"],
    ["pantry.bake", "2", "1", "2.00 s", "10.0 ms", "1.99 s", "1.99 s"],
    ["pantry.Jar.fill", "1", "0", "500 µs", "500 µs", "500 µs", "500 µs"],
  ]);
  t.like(snapshotsIn(folder)[0].functions, [
    { self: 2000, sites: [{ at: "src/main.ts:3:5" }, { at: "src/main.ts:2:5" }] },
    { self: 0.5, sites: [{ at: "src/main.ts:1:5" }] },
  ]);
});

test.serial("thousands of functions take one screen, which process.exit does not cut, and all are kept", async (t) => {
  const source = `for (let n = 0; n < 3000; n++) site("f" + n)({ ["f" + n]() {} }); console.error(); process.exit();`;
  const folder = temporaryFolder(t);
  const { stderr } = await run(source, { ...PROFILE, env: { TMPDIR: folder } });
  t.true(stderr.split("\n").length <= 51);
  t.regex(stderr, /smaller rows: npx ts-around report --all\n$/);
  t.is(snapshotsIn(folder)[0].functions.length, 3000);
});

test.serial("the ESM and the CommonJS build together print one table", async (t) => {
  const { stderr } = await run(ONE_CALL, { flags: ["--require", "ts-around/profile", ...PROFILE.flags] });
  t.is(countProfiles(stderr), 1);
  t.regex(stderr, /^pantry\.fill +1 /m);
});

test.serial("a profile that saw no call says what to do", async (t) => {
  const { stderr } = await run("", { env: { NODE_OPTIONS: "--import ts-around/profile" } });
  t.is(countProfiles(stderr), 1);
  t.regex(stderr, /No wrapped call was made\. Put \/\/ @wrap above an import/);
});
