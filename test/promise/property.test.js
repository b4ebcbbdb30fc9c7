// Generated expressions, many to a build. SEED and COUNT choose others.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import fc from "fast-check";
import { BUILDERS } from "../support/project.js";
import { assertSameBehaviour, buildBoth, createProject, runBoth } from "./compare.js";
import { expressions } from "./expressions.js";

const seed = Number(process.env.SEED ?? 1);
const numRuns = Number(process.env.COUNT ?? 200);

const programs = (withAccesses) =>
  fc.oneof(
    expressions(undefined, withAccesses).map(
      (text) => `function () { constant.thing\n${text.replace(/^\(/, ";(")}\nreturn variable }`,
    ),
    expressions(undefined, withAccesses).map((text) => `function () { return (() => ${text})(); }`),
    expressions(undefined, withAccesses).map((text) => `function (value = ${text}) { return value; }`),
    expressions(undefined, withAccesses).map(
      (text) => `function () { return new (class extends Base { value = ${text} })().value; }`,
    ),
    // Deeply nested calls are rewritten in another way.
    expressions(undefined, withAccesses).map(
      (text) => `function () { return ${'ownFunction("+", '.repeat(9)}${text}${")".repeat(9)}; }`,
    ),
    expressions("await", withAccesses).map((text) => `async function () { return ${text}; }`),
    expressions("yield", withAccesses).map((text) => `function* () { return ${text}; }`),
  );

// The shortest comes first, so the first failure is the easiest to read.
const sampleOf = (withAccesses) =>
  [...new Set(fc.sample(programs(withAccesses), { seed, numRuns }))].sort((a, b) => a.length - b.length);

const sourceOf = (sample) => `// @ts-nocheck
import { prove } from "probe";
import { createThing, exercise, key } from "../things.js";
const Base: any = createThing, nothing: any = undefined;
${sample.map(toCase).join("\n")}`;

function toCase(program) {
  return `prove(${JSON.stringify(program)}, "", () => exercise((again: any) => {
    const constant = createThing(), holder = createThing(), ownFunction = createThing(), plainFunction = createThing();
    let variable = createThing();
    return ${program};
  }));`;
}

const CALLS = { member: ["own*", "constructor", "(anonymous)"] };
const ACCESSES = { member: "ownField*", kind: ["get", "set"] };

for (const [builder, withAccesses] of BUILDERS.flatMap((it) => [
  [it, false],
  [it, true],
])) {
  test(`generated ${withAccesses ? "reads and writes" : "calls"} do the same when woven (${builder})`, async (t) => {
    const sample = sampleOf(withAccesses);
    const project = createProject({
      builder,
      plugin: { wrap: withAccesses ? [CALLS, ACCESSES] : [CALLS] },
      files: {
        "src/main.ts": sourceOf(sample),
        "things.js": fs.readFileSync(path.join(import.meta.dirname, "things.js")),
      },
    });
    await buildBoth(project);
    const { plain, ...woven } = (await runBoth(project, ["main.js"]))["main.js"];

    // Advice must see as many calls as the things have logged with a "+".
    for (const result of Object.values(plain)) {
      const marked = result.log.filter((line) => /^'(call|access) \+'/.test(line));
      result.expected = marked.map(() => "call").join(" ");
    }
    for (const result of Object.values(woven).flatMap(Object.values)) result.calls.fill("call");

    t.is(Object.keys(plain).length, sample.length);
    t.true(
      Object.values(plain).filter(({ expected }) => expected).length > sample.length / 2,
      "most make a woven call",
    );
    assertSameBehaviour(t, { plain, ...woven });
  });
}
