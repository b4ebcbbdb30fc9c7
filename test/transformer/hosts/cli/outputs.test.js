// `--html`, `--cpuprofile` and `--against`, as far as no browser is needed. test/hosts/page.test.js has the rest.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { expectSuccess, Project, root } from "../../../support/project.js";
import { CLI, Scripts, withPlugin } from "../../../support/scripts.js";

const V2 = path.join(root, "test/runtime/aspects/fixtures/timing-v2.json");
const V3 = path.join(root, "test/runtime/aspects/fixtures/timing-v3.json");

const MAIN = `import { same } from "garden";
import type { Unused } from "./quiet.js";
interface Erased {
  soThatLinesMove: number;
}
function spin(length: number): void {
  for (const end = Date.now() + length; Date.now() < end; ) for (let i = 0, x = 0; i < 1e5; i++) x += i % 7;
}
same<Unused>("no row");
spin(300);
await new Promise((resolve) => setTimeout(resolve, 50));
`;
const FILES = { "package.json": { type: "module" }, "main.ts": MAIN, "quiet.ts": "export type Unused = 'no row';" };

const scripts = new Scripts(FILES, { nodeTypes: false });
const cli = (args, within = scripts) => within.node([CLI, ...args]);
const read = (name, within = scripts) => fs.readFileSync(within.path(name), "utf8");
const filesOf = (html) => JSON.parse(/id="profile">(.*?)<\/script>/s.exec(html)[1]).files;

test.before(async (t) => {
  const flags = ["--html", "run.html", "--cpuprofile=run.cpuprofile"];
  t.context.run = expectSuccess(await scripts.run([...flags, "main.ts"], { TS_AROUND_SNAPSHOTS: "kept" }));
});

test("run writes the page, which holds only the files that have rows, and says that it holds source", (t) => {
  t.regex(t.context.run.stderr, /slowest lines[^]*\nPage written to run\.html\. It holds the source of 1 file\.\n/);
  t.deepEqual(filesOf(read("run.html")), [{ name: "main.ts", path: scripts.path("main.ts"), source: MAIN }]);
});

test("the samples have the names and lines of the source, and no frame of ours", async (t) => {
  expectSuccess(await cli(["report", "kept", "--cpuprofile", "report.cpuprofile"]));
  t.is(read("report.cpuprofile"), read("run.cpuprofile"));

  const { nodes, samples, timeDeltas, startTime, endTime } = JSON.parse(read("run.cpuprofile"));
  const spin = nodes.find(({ callFrame }) => callFrame.functionName === "spin");
  t.like(spin.callFrame, { url: pathToFileURL(scripts.path("main.ts")).href, lineNumber: 5 });
  t.is(spin.positionTicks.toSorted((a, b) => b.ticks - a.ticks)[0].line, 7);
  const spent = samples.reduce((sum, id, index) => sum + (id === spin.id ? timeDeltas[index + 1] : 0), 0) / 1000;
  t.true(spent > 150 && spent * 1000 <= endTime - startTime, `${spent} ms`);
  t.is(timeDeltas.length, samples.length);
  t.deepEqual(
    nodes.flatMap(({ children }) => children).sort((a, b) => a - b),
    nodes.slice(1).map(({ id }) => id),
  );
  t.deepEqual(
    nodes.filter(({ callFrame: { url } }) => url.includes("/dist/") || /^ts-around:|_hooks$/.test(url)),
    [],
  );
});

test("a source is shown only if it is the one that ran, wherever it is now and whatever its line ends", async (t) => {
  const [name] = fs.readdirSync(scripts.path("kept"));
  const snapshot = read(`kept/${name}`).replaceAll(scripts.directory, "/another/machine");
  for (const [source, expected] of [
    [`\uFEFF${MAIN.replaceAll("\n", "\r\n")}`, { source: MAIN }],
    [`// one more line\n${MAIN}`, { source: undefined, absence: "This file has changed since the run." }],
    [undefined, { source: undefined, absence: "This file is gone since the run." }],
  ]) {
    const project = new Project({ files: { "old.json": snapshot, ...(source && { "main.ts": source }) } });
    const { stdout } = expectSuccess(await project.cli(["report", "old.json", "--html", "page.html"]));
    t.like(filesOf(project.read("page.html")), [expected]);
    t.regex(stdout, expected.source ? /source of 1 file\.\n$/ : /no source, and says why it lacks that of 1 file\.\n$/);
  }
});

test("a source that is saved while the program runs is not shown", async (t) => {
  const source = `import fs from "node:fs";
    await new Promise((resolve) => setTimeout(resolve, 50));
    fs.writeFileSync("main.ts", "// saved");
    process.chdir("..");
    process.exit(3);`;
  // Its own aspects would keep the profile off, were no page asked for.
  const edited = new Scripts({ ...FILES, "main.ts": source, "tsconfig.json": withPlugin({ awaited: true }) });
  t.is((await edited.run(["--html", "page.html", "main.ts"])).status, 3);
  t.like(filesOf(read("page.html", edited)), [{ name: "main.ts", source: undefined }]);
  t.regex(read("page.html", edited), /had changed since it was built or loaded/);
});

test("a source that is newer than its build is not shown", async (t) => {
  const main =
    "declare const setTimeout: Function;\nawait new Promise((resolve) => setTimeout(resolve, 50));\nexport {};";
  const plugin = { awaited: true, aspects: ["ts-around/profile"] };
  const project = new Project({ builder: "native", plugin, files: { "src/main.ts": main } });
  expectSuccess(await project.build());
  for (const [folder, builtAgo, source] of [
    ["fresh", 0, main],
    ["stale", 3600, undefined],
  ]) {
    fs.utimesSync(project.path("dist/main.js"), Date.now() / 1000, Date.now() / 1000 - builtAgo);
    expectSuccess(await project.node(["dist/main.js"], { TS_AROUND_SNAPSHOTS: folder }));
    expectSuccess(await project.cli(["report", folder, "--html", "page.html"]));
    t.like(
      filesOf(project.read("page.html")).filter(({ name }) => name.endsWith(".ts")),
      [{ source }],
    );
  }
});

test("--against --json keeps its fields, and a profile has not changed against itself", async (t) => {
  const faster = JSON.parse(fs.readFileSync(V3, "utf8"), (_, it) =>
    it?.text === "sleep(…)" && it.line === 6 ? { ...it, line: 9, waiting: 0, running: 1 } : it,
  );
  scripts.write({ "faster.json": faster });
  const json = JSON.parse(expectSuccess(await cli(["report", "faster.json", "--against", V3, "--json"])).stdout);
  t.like(json, {
    format: "ts-around/comparison",
    version: 1,
    by: "lines",
    per: "request",
    onlyBefore: [],
    onlyAfter: [],
  });
  t.like(json.changes, [
    {
      ...{ file: "/shop/src/main.ts", line: 9, function: "loadItem", text: "sleep(…)", state: "kept" },
      ...{ before: 50.8265, after: 0.5, change: -50.3265, callsBefore: 6, callsAfter: 6, routes: ["GET /orders/:id"] },
    },
  ]);
  t.deepEqual(Object.keys(json.whole), ["before", "after", "change", "noise"]);
  t.regex((await cli(["report", V3, `--against=${V3}`])).stdout, /^No line has changed by more than the noise\.$/m);
});

for (const [args, message] of [
  [
    ["run", "--html", "nowhere/page.html", "main.ts"],
    /^nowhere\/page\.html: ts-around: --html: there is no folder nowhere\./,
  ],
  [["run", "--html", "main.ts/page.html", "main.ts"], /there is no folder main\.ts\./],
  [["run", "--cpuprofile", "node_modules", "main.ts"], /this is a folder\. Name a file, such as profile\.cpuprofile/],
  [["run", "--html", `${"long".repeat(99)}.html`, "main.ts"], /it cannot be written: ENAMETOOLONG/],
  [["run", "--html", "quiet.ts", "main.ts"], /would write over a file of another kind/],
  [["report", V3, "--html", "package.json"], /would write over a file of another kind/],
  [["report", V3, "--html"], /--html needs a path/],
  [["report", V3, "--html", "--all"], /--html needs a path/],
  [["report", V3, "--against", V2, "--against", V3], /given twice/],
  [
    ["report", V3, "--against", "nowhere", "--html", "none.html"],
    /^nowhere: ts-around: there is no such file or folder/,
  ],
  [["report", V3, "--against", "main.ts"], /^main\.ts: ts-around: it is not JSON/],
  [["report", V3, "--against", V2, "--cpuprofile", "none.v3.cpuprofile"], /cannot go with --against/],
  [["report", V2, "--cpuprofile", "none.v2.cpuprofile"], /this profile has no samples/],
]) {
  test(`${args.map((it) => path.basename(it).slice(0, 20)).join(" ")}: ${message.source} in one line`, async (t) => {
    const { status, stdout, stderr } = await cli(args);
    t.deepEqual([status, stdout, stderr.split("\n").length], [1, "", 2], stderr);
    t.regex(stderr, message);
    // Only its own file: the commands beside it create theirs for a moment, to see that they can.
    t.false(args.some((name) => name.startsWith("none.") && fs.existsSync(scripts.path(name))));
    t.is(read("quiet.ts"), FILES["quiet.ts"]);
  });
}
