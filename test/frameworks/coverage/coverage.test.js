// Real coverage tools report on woven code what they do on plain code, but for what docs/promise.md lists.
import test from "ava";
import { BUILDERS } from "../../support/project.js";
import { build, measureWithVitest } from "./reports.js";

const MEASURES = ["statements", "branches", "functions", "lines"];
const WOVEN_CALLS = 55;

const figures = (file, measures = MEASURES) =>
  Object.fromEntries(measures.map((name) => [name, `${file[name].covered}/${file[name].total}`]));
const missed = ({ covered, total }) => total - covered;

const builds = {};
const TOOLS = [
  ...BUILDERS.flatMap((builder) =>
    ["c8", "nyc"].map((tool) => [
      `${tool}, ${builder}`,
      async () => (await (builds[builder] ??= build(builder)))(tool),
    ]),
  ),
  ...["v8", "istanbul"].map((provider) => [`Vitest, ${provider}`, () => measureWithVitest(provider)]),
];

for (const [tool, measure] of TOOLS) {
  const isC8 = tool.startsWith("c8");
  let measured;

  /** Declares a test that gets the plain and the woven figures of each of some files. */
  const compare = (title, names, check) =>
    test(`${title} (${tool})`, async (t) => {
      const { plain, woven, idle } = await (measured ??= measure());
      t.deepEqual([plain.advised, woven.advised, idle.advised], [0, WOVEN_CALLS, 0]);
      // Without advice, a call takes its other way.
      for (const { files } of [woven, idle]) for (const name of names) check(t, plain.files[name], files[name], name);
    });

  compare(
    "calls, the header and the table change no figure",
    ["calls-partly", "calls-fully", "arrows-partly", "arrows-fully", "lookalike-partly"],
    (t, plain, woven, name) => {
      t.deepEqual(figures(woven), figures(plain), name);
      if (name.startsWith("calls")) t.is(missed(plain.lines) > 0, name.endsWith("partly"));
    },
  );

  compare(
    "100% stays 100% once each call has run, whether or not a ?. has skipped",
    ["optional-called", "optional-fully", "stacked-called", "stacked-fully", "scopes-fully"],
    (t, plain, woven, name) => {
      for (const it of MEASURES) t.deepEqual([missed(plain[it]), missed(woven[it])], [0, 0], `${name}: ${it}`);
    },
  );

  compare(
    "a ?. changes only the branches",
    ["optional-called", "optional-fully", "optional-skipped", "inside-partly"],
    (t, plain, woven, name) => {
      const others = MEASURES.filter((it) => it !== "branches");
      t.deepEqual(figures(woven, others), figures(plain, others), name);
    },
  );

  compare("a branch that is missed inside a ?. is still reported", ["inside-partly"], (t, plain, woven) => {
    t.deepEqual([missed(plain.branches), missed(woven.branches)], [1, 1]);
  });

  compare("the limit for a ?. that always skipped", ["stacked-skipped"], (t, plain, woven) => {
    t.is(woven.branches.total - plain.branches.total, isC8 ? 0 : 3);
    t.is(missed(woven.branches), 1);
    t.is(missed(woven.lines) - missed(plain.lines), isC8 ? 1 : 0);
  });

  compare("the limit for a default and a field", ["scopes-partly", "scopes-fully"], (t, plain, woven, name) => {
    const mayGrow = isC8 ? ["branches"] : ["statements", "functions", "lines"];
    for (const it of MEASURES) {
      const added = woven[it].total - plain[it].total;
      t.true(added >= 0 && added <= (mayGrow.includes(it) ? 2 : 0), `${name}: ${added} more ${it}`);
    }
  });
}
