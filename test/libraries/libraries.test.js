// Real libraries, against real servers whose delay is known. One file, so that all share the servers and the builds.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { callsIn } from "../samples/samples.js";
import { BUILDERS, expectSuccess, root } from "../support/project.js";
import { createProject, LIBRARIES, PACKAGES, runProgram, sumOf } from "./support/programs.js";
import { startServers } from "./support/servers.js";

const DELAY = 200;

const projects = Object.fromEntries(BUILDERS.map((builder) => [builder, createProject(builder)]));
let servers, env;

test.before(async () => {
  servers = await startServers();
  env = { ...servers.env, DELAY };
  const builds = [...BUILDERS.map((builder) => projects[builder].build()), projects.native.buildPlain()];
  for (const result of await Promise.all(builds)) expectSuccess(result);
});

test.after.always(() => servers?.stop());

/**
 * The whole pieces of work in a total. A busy machine stretches the work, and the stopwatch with it. So time beyond the
 * pieces that were asked for counts only where the stopwatch did not see it, and then it was counted twice.
 */
function piecesIn(total, asked, stopwatch) {
  const stretch = Math.max(0, Math.min(total, stopwatch) - asked * DELAY);
  return Math.round((total - stretch) / DELAY);
}

/** Says how the figures of a scenario differ from those that it expects, or nothing if they do not. */
function faultsOf({ name, expected, stopwatch, calls, rows }) {
  const { lanes = 1, unmeasured = 0, enclosing } = expected;
  const outer = rows.filter(({ label }) => label === enclosing?.label);
  const inner = rows.filter((row) => !outer.includes(row));
  const workIn = (some, { pieces, errors = 0 }) => [
    // Where no piece is expected, the stopwatch excuses none: it also saw the work that cannot be measured.
    ["pieces", piecesIn(sumOf(some, "total"), pieces, unmeasured > 0 && pieces === 0 ? 0 : stopwatch * lanes), pieces],
    ["errors", sumOf(some, "errors"), errors],
  ];
  const faults = [
    ...workIn(inner, expected),
    ...(enclosing ? workIn(outer, enclosing) : []),
    ["calls", sumOf(rows, "calls"), calls || "some"],
    ["unmeasured", sumOf(rows, "unmeasured"), unmeasured],
  ].flatMap(([what, found, wanted]) => (found === wanted ? [] : `${found} ${what}, not ${wanted}`));
  if (faults.length === 0) return [];

  const table = rows.map(
    (it) => `  ${it.label}: ${it.total.toFixed()} ms, ${it.errors} errors, ${it.unmeasured} unmeasured`,
  );
  return [`${name} (${stopwatch.toFixed()} ms): ${faults.join("; ")}`, ...table];
}

for (const library of LIBRARIES) {
  test(`${library}: the output is unchanged, and each call, delay and error counts once`, async (t) => {
    const plain = await runProgram(projects.native, `plain/${library}.js`, env);
    t.not(plain.scenarios.length, 0);

    for (const builder of BUILDERS) {
      const woven = await runProgram(projects[builder], `dist/${library}.js`, { ...env, TIMING: "{}" });
      t.deepEqual([woven.stdout, woven.stderr], [plain.stdout, plain.stderr], builder);
      t.deepEqual(woven.scenarios.flatMap(faultsOf), [], builder);
    }
  });
}

for (const builder of BUILDERS) {
  test(`${builder}: a span covers a query's work, and is the parent of the spans that are made during it`, async (t) => {
    const { spans, open } = JSON.parse(await projects[builder].run("dist/spans.js", env));
    t.is(open, 0);

    for (const name of ["awaited at the site", "returned to unwoven code", "failing", "never run"]) {
      const request = spans.find((span) => span.name === name);
      const inTrace = spans.filter((span) => span.trace === request.trace);
      const named = (wanted) => inTrace.find((span) => span.name === wanted);
      const ours = inTrace.filter((span) => span.name.startsWith("drizzle-orm"));
      t.not(ours.length, 0, name);
      t.deepEqual(new Set([...ours, named("afterwards")].map(({ parent }) => parent)), new Set([request.id]), name);
      if (name === "never run") {
        t.is(named("driver"), undefined);
        continue;
      }

      const query = ours.find(({ id }) => id === named("driver").parent);
      t.regex(query?.name ?? "no span of ours", /\.limit$/, name);
      t.is(named("logger").parent, query.id, name);
      t.is(piecesIn(query.duration, 1, request.duration), 1, name);
      t.is(piecesIn(sumOf(ours, "duration"), 1, request.duration), 1, name);
      t.deepEqual(
        ours.filter(({ failed }) => failed),
        name === "failing" ? [query] : [],
        name,
      );
    }
  });

  test(`${builder}: the profile of the Drizzle sample names the slow line`, async (t) => {
    const project = projects[builder];
    for (const name of ["tsconfig.base.json", "drizzle/package.json", "drizzle/tsconfig.json", "drizzle/src"]) {
      fs.cpSync(path.join(root, "samples", name), project.path(`samples/${name}`), { recursive: true });
    }
    expectSuccess(await project.build(["-p", "samples/drizzle"]));
    const { stdout, stderr } = expectSuccess(await project.node(["samples/drizzle/dist/main.js"], env));

    t.is(stdout, "5 customers have 15 orders\norder 1 is taken\n");
    const [slowest, calls] = Object.entries(callsIn(stderr))[0];
    t.regex(slowest, /\.where$/);
    t.is(calls, 5);
    const [costliestSite] = stderr.match(/^.*\(…\).*$/m) ?? [stderr];
    t.regex(costliestSite, /db\.select\(…?\)\.from\(…\)\.where\(…\) .*src\/orders\.ts:\d+/);
    t.notRegex(stderr, /not measured/i);
  });
}

test("the Drizzle sample asks for the versions that it is tested with", (t) => {
  const { dependencies, devDependencies } = JSON.parse(
    fs.readFileSync(path.join(root, "samples/drizzle/package.json")),
  );
  t.like(PACKAGES, { ...dependencies, ...devDependencies });
});
