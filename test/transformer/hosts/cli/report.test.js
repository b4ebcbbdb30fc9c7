import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { advise } from "ts-around";
import { timing } from "ts-around/aspects";
import { site } from "../../../support/calls.js";
import { Project, root } from "../../../support/project.js";

function snapshotOf(calls) {
  const timer = timing();
  const { dispose } = advise("*", timer);
  for (let n = 0; n < calls; n++) site("jar.füll")({ füll() {} });
  dispose();
  return timer.snapshot();
}

const TWO = JSON.stringify(snapshotOf(2), undefined, 2);
const project = new Project({
  files: {
    "run/a.json": TWO,
    "run/shard/b.json": snapshotOf(3),
    "run/trace.json": { traceEvents: [] },
    "run/notes.txt": "slow",
    "run/._a.json": "\0",
    "saved/bom.json": `\uFEFF${TWO.replaceAll("\n", "\r\n")}`,
    "saved/little.JSON": Buffer.from(`\uFEFF${TWO}`, "utf16le"),
    "saved/big.json": Buffer.from(`\uFEFF${TWO}`, "utf16le").swap16(),
    "idle.json": snapshotOf(0),
    "cut/a.json": TWO,
    "cut/b.json": TWO.slice(0, 80),
    "empty.json": "",
    "damaged.json": TWO.replace('"errors": 0', '"errors": -1'),
    "future.json": { ...snapshotOf(1), version: 999 },
  },
});

test("it adds up files and folders, each file once, and names the JSON that it leaves out", async (t) => {
  const { status, stdout, stderr } = await project.cli(["report", "run", "./run/a.json", "idle.json"]);
  t.is(status, 0);
  t.regex(stdout, /^ts-around profile \(3 snapshots\): 5 calls\n[^]*\nfunction .*\npantry\.füll +5 +0 /);
  t.is(stderr, `${path.join("run", "trace.json")}: ts-around: left out, as it is not a snapshot.\n`);
});

test("it reads byte order marks, UTF-16 and CRLF", async (t) => {
  t.regex((await project.cli(["report", "saved"])).stdout, /^pantry\.füll +6 /m);
});

test("it opens a snapshot of the first release", async (t) => {
  const file = path.join(root, "test/runtime/aspects/fixtures/timing-v1.json");
  const [{ label, calls }] = JSON.parse(fs.readFileSync(file, "utf8")).functions;
  t.regex((await project.cli(["report", file])).stdout, new RegExp(`^${label} +${calls} `, "m"));
});

test("snapshots without a call say so", async (t) => {
  t.regex((await project.cli(["report", "idle.json"])).stdout, /\(1 snapshot\): 0 calls\n+No wrapped call was made/);
});

for (const [given, message] of [
  ["nowhere", /^nowhere: ts-around: there is no such file or folder/],
  ["src", /^src: ts-around: there is no snapshot in this folder.*TS_AROUND_SNAPSHOTS/],
  ["run/trace.json", /^run\/trace\.json: ts-around: this is JSON, but not a snapshot/],
  ["cut", /^cut.b\.json: ts-around: it is not JSON, or was cut short/],
  ["empty.json", /^empty\.json: ts-around: it is not JSON/],
  ["damaged.json", /^damaged\.json: ts-around: the snapshot is refused: functions\[0\]\.errors should be/],
  ["future.json", /^future\.json: .*version 999.*Update ts-around/],
]) {
  test(`${given} is refused in one line, with no table`, async (t) => {
    const { status, stdout, stderr } = await project.cli(["report", "run/a.json", given]);
    t.deepEqual([status, stdout, stderr.split("\n").length], [1, "", 2]);
    t.regex(stderr, message);
  });
}

test("a folder may also hold JSON with comments", async (t) => {
  project.write({ "mixed/a.json": TWO, "mixed/tsconfig.json": '{ // strict\n "compilerOptions": {}, }' });
  const { status, stdout, stderr } = await project.cli(["report", "mixed"]);
  t.is(status, 0);
  t.regex(stdout, /^pantry\.füll +2 /m);
  t.regex(stderr, /tsconfig\.json: ts-around: left out/);
});
