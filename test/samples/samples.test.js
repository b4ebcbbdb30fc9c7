import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { temporaryFolder } from "../support/run.js";
import { countsOf, snapshotsIn } from "../support/snapshots.js";
import { unprinted } from "./pages.js";
import { buildAll, callsIn, run } from "./samples.js";

test.before(buildAll);

/** Runs a sample, and checks that it prints what the docs say it does. */
async function outputOf(t, name, env) {
  const { stdout, stderr } = await run(name, env);
  t.deepEqual(unprinted(name, stdout + stderr), []);
  return { stdout, stderr, lines: stdout.trimEnd().split("\n") };
}

const withoutDuration = (line) => line.replace(/ \([\d.]+ [nµm]?s\)$/, "");

test("demo", async (t) => {
  const { stdout } = await outputOf(t, "demo");
  for (const label of ["node:fs/promises.readFile", "node:zlib.gzipSync", "@node-rs/xxhash.xxh3.xxh64"]) {
    t.regex(stdout, new RegExp(`^prepare ${label} \\(src/main.ts:\\d+\\)\\ndone +${label} in [\\d.]+ ms$`, "m"));
  }
  t.regex(stdout, /^LICENSE: \d+ bytes, \d+ gzipped, hash [\da-f]+$/m);
  t.regex(stdout, /^done .*readFile .*failed: Error: ENOENT.*\nmissing.txt: cannot be read$/m);
});

test("prepare", async (t) => {
  const { lines } = await outputOf(t, "prepare");
  t.deepEqual(lines, ["mode of the file: 600", "umask after a call that threw: 22"]);
});

test("architecture", async (t) => {
  t.deepEqual((await outputOf(t, "architecture")).lines, [
    "ts-around",
    "Error: src/main.ts:6 calls node:fs.readFileSync, but only src/db/ may call the driver",
  ]);
});

test("lock", async (t) => {
  const { lines } = await outputOf(t, "lock");
  t.deepEqual(lines, ["a call that fails releases the lock", "first, second"]);
});

test("profile", async (t) => {
  const folder = temporaryFolder(t);
  const { stdout, stderr } = await outputOf(t, "profile", { TMPDIR: folder });
  t.regex(stdout, /^[\da-f]+\n$/);
  t.deepEqual(countsOf(snapshotsIn(folder)), {
    "@node-rs/xxhash.xxh32": 200,
    "@node-rs/xxhash.xxh64": 200,
    "@node-rs/xxhash.Xxh3.update": 200,
    "@node-rs/xxhash.Xxh3.withSeed": 1,
    "@node-rs/xxhash.Xxh3.digest": 1,
  });
  t.regex(stderr, / xxh32\(…\) +samples\/profile\/src\/main\.ts:8$/m);
});

test("trace", async (t) => {
  const file = path.join(temporaryFolder(t), "trace.json");
  await outputOf(t, "trace", { TS_AROUND_TRACE: file });
  const { traceEvents } = JSON.parse(fs.readFileSync(file, "utf8"));
  const tracksOf = (member) => traceEvents.filter(({ name }) => name.endsWith(member)).map(({ tid }) => tid);
  t.deepEqual(tracksOf(".gzipSync"), [1, 1, 1, 1, 1]);
  t.deepEqual(tracksOf(".digest"), [2, 3, 4, 2, 3]);
});

test("timing", async (t) => {
  const { stdout } = await outputOf(t, "timing");
  t.regex(stdout, /^slow: node:crypto\.pbkdf2Sync took \d+ ms at line 7$/m);
  t.deepEqual(callsIn(stdout), { "node:crypto.pbkdf2Sync": 3 });
  t.regex(stdout, /^4 updates, the last three in ms:( [\d.]+){3}$/m);
});

test("workers", async (t) => {
  t.deepEqual(callsIn((await outputOf(t, "workers")).stdout), { "node:zlib.gzipSync": 100 });
});

test("logging", async (t) => {
  t.deepEqual((await outputOf(t, "logging")).lines.map(withoutDuration), [
    "scheduled.push(3) → 1",
    "new Map() → Map(0) {}",
    String.raw`notes.set("poem", "two\nlines") → Map(1) { "poem" => "two\nlines" }`,
    String.raw`notes.set("self", Map(1) { "poem" => "two\nlines" }) → Map(2) { "poem" => "two\nlines", "self" => [circular] }`,
    'notes.get("missing") → undefined',
  ]);
});

test("pino", async (t) => {
  const records = (await outputOf(t, "pino")).lines.map((line) => JSON.parse(line));
  t.is(records.length, 3);
  t.is(withoutDuration(records[0].msg), 'createHmac("md5", "***") → "***"');
  t.regex(records[2].msg, /^watched\.digest\("hex"\) → "[\da-f]{32}"/);
  t.is(records[2].file, "src/main.ts");
});

test("resources", async (t) => {
  t.deepEqual(callsIn((await outputOf(t, "resources")).stdout), {
    "node:v8.deserialize": 20,
    "node:v8.serialize": 20,
    "node:timers/promises.setTimeout": 1,
  });
});

test("opentelemetry", async (t) => {
  const { lines } = await outputOf(t, "opentelemetry");
  t.is(lines[0], "request > node:fs/promises.readdir at src/main.ts:7: ok");
  t.regex(lines[1], /^request > node:fs\/promises\.readFile at src\/main\.ts:8: ENOENT/);
});

test("prometheus", async (t) => {
  const { lines } = await outputOf(t, "prometheus");
  t.deepEqual(
    lines.filter((line) => line.includes("_count")).map((line) => line.replace(/.*member=/, "")),
    ['"gzipSync",outcome="ok"} 2', '"gunzipSync",outcome="ok"} 2', '"gunzipSync",outcome="error"} 1'],
  );
});

test("retry", async (t) => {
  t.regex((await outputOf(t, "retry")).stdout, /^answered request [34]\n$/);
});

test("attach", async (t) => {
  const { stdout, lines } = await outputOf(t, "attach");
  t.is(lines[0], "slope: 3.00");
  t.deepEqual(callsIn(stdout), {
    "Dataset.shuffle": 30,
    "Dataset.size": 30,
    "Dataset.[Symbol.iterator]": 30,
    "Generator.next": 3030,
  });
});

test("extend", async (t) => {
  t.deepEqual((await outputOf(t, "extend")).lines, [".md", "true true", '{"url":"file:///recipes/pie.md#L7"}']);
});
