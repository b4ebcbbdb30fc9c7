// Version 3 of the snapshot, and what `report` makes of it.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { timing } from "ts-around/aspects";
import { createFolder, execute, expectSuccess, root } from "../../support/project.js";
import { callsIn, CLI, Scripts } from "../../support/scripts.js";
import { countsOf, firstLineOf } from "../../support/snapshots.js";

// Written once. If a change makes these files fail to open, the change is wrong.
const FILES = [1, 2, 3].map((it) => path.join(root, `test/runtime/aspects/fixtures/timing-v${it}.json`));
const [V1, V2, V3] = FILES.map((file) => JSON.parse(fs.readFileSync(file, "utf8")));

const scripts = new Scripts(
  {
    "package.json": { type: "module" },
    "other/package.json": {},
    "src/first.ts": 'import { prune } from "garden"; prune();',
    "src/second.ts": `import { label, ripen, same } from "garden"; // a hushed comment
      const own = async (word: string) => same({ word });
      await ripen("hushed text").then(() => label\`hushed \${process.env.WORD}\`);
      await ({ "hushed key": own } as any)["hushed key".slice(0)](process.argv[2]);
      await [own][0]!(/hushed/.source);
      await ripen(() => { throw new Error("hushed error"); }).then((fail) => fail()).catch(() => {});`,
  },
  { nodeTypes: false },
);
const cli = (args, env) => scripts.node([CLI, ...args], env);
const report = async (args, env) => expectSuccess(await cli(["report", ...args], env)).stdout;

test("with no path, report shows the last run of this project alone", async (t) => {
  const env = { TMPDIR: createFolder() };
  expectSuccess(await scripts.run(["src/first.ts"], env));
  const { stderr } = expectSuccess(await scripts.run(["src/second.ts", "hushed argument"], { ...env, WORD: "hushed" }));
  const shown = await report([], env);
  t.regex(shown, /^ts-around profile \(last run(, .* ago)?\): /);
  t.deepEqual(callsIn(shown), callsIn(stderr));

  const json = await report(["--json"], env);
  t.deepEqual(countsOf([JSON.parse(json)]), { "garden.ripen": 2, "garden.label": 1, "garden.same": 2 });
  t.notRegex(json, /hushed/, "a snapshot holds no source text and no argument");

  const later = ["--import", "data:text/javascript,const { now } = Date; Date.now = () => now() + 3e5", CLI, "report"];
  t.regex((await scripts.node(later, env)).stdout, /^ts-around profile \(last run, \d+ minutes ago\): /);

  const from = (folder) => execute(process.execPath, [CLI, "report"], { cwd: scripts.path(folder), env });
  t.deepEqual(callsIn((await from("src")).stdout), callsIn(stderr));
  t.regex((await from("other")).stderr, /no profile has been recorded in this project/);
});

test("version 3 opens with its lines and its tree, and --all cuts nothing", async (t) => {
  const [short, all] = await Promise.all([report([FILES[2]]), report([FILES[2], "--all"])]);
  t.regex(firstLineOf(short), /102 ms +88% +12 +sleep\(…\) .*main\.ts:6\b/);
  t.regex(short, /^GET \/orders\/:id +2 requests[^]* smaller rows: npx ts-around report .*timing-v3\.json --all\n$/m);
  t.true(Object.keys(callsIn(short)).length < V3.functions.length);
  t.deepEqual(callsIn(all), countsOf([V3]));
  t.notRegex(all, /smaller row/);
});

test("--json is the snapshot and its ranked lines, in fields that never change", async (t) => {
  const text = await report(["--json", FILES[2]]);
  const { lines, ...snapshot } = JSON.parse(text);
  const threads = V3.threads.map((it) => ({ ...it, sources: [], samples: { frames: [], stacks: [] } }));
  t.like(snapshot, { ...V3, threads, roots: V3.roots.toSorted((a, b) => b.total - a.total) });
  t.like(lines.slowest[0], {
    ...{ file: "/shop/src/main.ts", line: 6, function: "loadItem", text: "sleep(…)" },
    ...{ self: 101.653, waiting: 96.604, running: 5.049, calls: 12, isPartlyCounted: false },
    ...{ inARow: { waits: 6, request: "GET /orders/:id" }, longestBlock: 0 },
  });
  t.is(lines.slowest[0].share.toFixed(2), "0.88");
  t.like(lines.background[0], { line: 14, text: "fetch(…)", share: undefined });

  scripts.write({ "again.json": text });
  t.is(await report(["--json", "again.json"]), text);
});

test("version 3 opens with its digests and its samples", async (t) => {
  const file = path.join(root, "test/runtime/aspects/fixtures/timing-v3-samples.json");
  const { threads } = JSON.parse(fs.readFileSync(file, "utf8"));
  t.deepEqual(JSON.parse(await report(["--json", file])).threads, threads);

  const source =
    "function spin(): void {\n  for (const end = Date.now() + 100; Date.now() < end; );\n}\nspin();\nexport {};\n";
  scripts.write({ "main.ts": source });
  t.regex(
    await report([file, "--html", "page.html", "--cpuprofile", "old.cpuprofile"]),
    /holds the source of 1 file\./,
  );
  t.regex(fs.readFileSync(scripts.path("old.cpuprofile"), "utf8"), /"functionName":"spin"[^}]*shop\/main\.ts"/);
});

test("versions 1 and 2 add up with 3, and it says what they lack", async (t) => {
  const files = [...FILES, "copy.json"];
  scripts.write({ "copy.json": V3 });
  const merged = JSON.parse(await report(["--json", ...files]));
  t.deepEqual(countsOf([merged]), countsOf([V1, V2, V3, V3]));
  t.like(merged.lines.slowest[0], { self: 2 * 101.653, calls: 24, inARow: { waits: 6 } });
  t.regex(await report(files), /^Only the table of functions counts all snapshots\. The rest lacks 2 snapshots /m);
});

test("timing() takes the functions of version 3, and still writes version 2", (t) => {
  const timer = timing();
  timer.merge(V3);
  t.deepEqual(timer.snapshot(), { format: V3.format, version: 2, functions: V3.functions });
});

for (const [field, damage] of [
  ["roots", (it) => delete it.roots],
  ["roots[1].children[0].waiting", (it) => (it.roots[1].children[0].waiting = -1)],
  ["roots[0].kind", (it) => (it.roots[0].kind = "other")],
  ["threads[0].sources[0]", (it) => (it.threads[0].sources = ["main.ts"])],
  [
    "threads[0].samples.stacks[0][0]",
    (it) => (it.threads[0].samples = { frames: [["f", "", 0, 0]], stacks: [[0, 0, 1, []]] }),
  ],
  ["threads[0].account.loading[0]", (it) => (it.threads[0].account.loading[0] = "node")],
]) {
  test(`a version 3 with a damaged ${field} is refused in one line`, async (t) => {
    const snapshot = structuredClone(V3);
    damage(snapshot);
    scripts.write({ [`${field}.json`]: snapshot });
    const { status, stdout, stderr } = await cli(["report", `${field}.json`]);
    t.deepEqual([status, stdout, stderr.split("\n").length], [1, "", 2]);
    t.true(stderr.includes(`the snapshot is refused: ${field} should be`), stderr);
  });
}
