// What `ts-around/jest` makes of each kind of file.
import test from "ava";
import { expectSuccess } from "../../support/project.js";
import { configUnder, COUNT_SPEC, COUNTED, Suite, tsconfig } from "./suite.js";

const NEST = {
  "src/beds.ts": `import { Injectable } from "@nestjs/common";
import { count } from "./count";

export interface Settings {}

@Injectable()
export class BedService {
  count(settings?: Settings): number {
    return count();
  }
}

@Injectable()
export class Gardener {
  constructor(readonly beds: BedService) {}
}
`,
  ...Object.fromEntries(
    [
      ["src/beds.spec.ts", "."],
      ["test/beds.e2e-spec.ts", "../src"],
    ].map(([name, from]) => [
      name,
      `import { Test } from "@nestjs/testing";
import { sum } from "garden";
import { BedService, Gardener } from "${from}/beds";
import { note } from "${from}/note";

test("injects by metadata", async () => {
  const module = await Test.createTestingModule({ providers: [BedService, Gardener] }).compile();
  note("result " + sum(module.get(Gardener).beds.count(), 1));
});
`,
    ]),
  ),
};

for (const [typescript, jest] of [
  [6, 29],
  [7, 30],
]) {
  test.serial(`Nest's unit and e2e tests are woven in Jest ${jest} on TypeScript ${typescript}`, async (t) => {
    const suite = new Suite({ typescript, jest, files: NEST });
    t.deepEqual(await suite.notes(), [...COUNTED, "garden.sum src/beds.spec.ts:8", "result 4"]);
    const e2e = await suite.notes(["--config", "test/jest-e2e.json"]);
    t.deepEqual(e2e, [...COUNTED, "garden.sum test/beds.e2e-spec.ts:8", "result 4"]);
  });
}

const MOCKS = {
  "src/global.spec.ts": `import { sum } from "garden";
import { count } from "./count";
import { note } from "./note";

const mockExtra = 10;
jest.mock("./own", () => {
  const extra = mockExtra;
  return { sum: (a: number) => sum(a, extra) };
});
test("mocks", () => note("global " + count()));
`,
  "src/imported.spec.ts": `import { jest as runner } from "@jest/globals";
import { count } from "./count";
import { note } from "./note";

runner.unmock("./sums").mock("garden", () => ({ makeBed: () => ({ count: () => 20 }) }));
test("mocks", () => note("imported " + count()));
`,
  "src/reset.spec.ts": `import { note } from "./note";

test("resets", async () => {
  const aspects = require("./aspects");
  jest.resetModules();
  expect(require("./aspects")).toBe(aspects);
  const { count } = await import("./count");
  jest.isolateModules(() => require("./count"));
  note("reset " + count());
});
`,
};

for (const typescript of [6, 7]) {
  test.serial(`mocks are hoisted and aspects load once, on TypeScript ${typescript}`, async (t) => {
    const wrap = ["garden", { member: ["mock", "unmock"] }];
    const { notes: lines } = expectSuccess(
      await new Suite({ typescript, files: { ...MOCKS, ...tsconfig({ wrap }) } }).jest(["--runInBand"]),
    );
    const notes = lines.join(", ");
    const byFile = notes.match(/garden.*?, (global|imported|reset) \d+/g).sort();
    const endings = ["garden.sum src/global.spec.ts:8, global 12", "imported 21", "reset 3"];
    t.deepEqual(
      byFile,
      endings.map((ending) => [...COUNTED, ending].join(", ")),
    );
  });

  test.serial(`tests that the tsconfig leaves out, JavaScript and scripts, on TypeScript ${typescript}`, async (t) => {
    const spec = (name) => `import { sum } from "garden";
import { note } from "./note";
import { fromModule } from "./module";
import { Pair, fromScript } from "./script";
test("${name}", () => note(sum(fromModule(), fromScript())));
`;
    const files = {
      ...tsconfig({}, { include: ["src"], exclude: ["**/*.spec.ts"] }),
      "src/a.spec.ts": spec("a"),
      "src/b.spec.ts": `\uFEFF${spec("b").replaceAll("\n", "\r\n")}`,
      "src/module.js": `import { same } from "garden";\nexport const fromModule = () => same(require("./sloppy"));`,
      "src/sloppy.js": `with ({ one: 1 }) module.exports = one;`,
      "src/pair.ts": "export type Pair = [number, number];",
      "src/script.ts": `#!/usr/bin/env node\nimport { same } from "garden";\nexport { Pair } from "./pair";\nexport const fromScript = () => same(2);`,
    };
    const calls = (name) => [
      "garden.same src/module.js:2",
      "garden.same src/script.ts:4",
      `garden.sum src/${name}.spec.ts:5`,
      "3",
    ];
    const notes = await new Suite({ typescript, files }).notes(["--runInBand"]);
    t.deepEqual(notes.sort(), [...calls("a"), ...calls("b")].sort());
  });

  test.serial(`failures and inline snapshots find the source, on TypeScript ${typescript}`, async (t) => {
    const spec = `import { raise, sum } from "garden";
interface Erased {
  lines: 3;
}
jest.mock("./own");
test("snapshot", () => expect(sum(1, sum(2, 3))).toMatchInlineSnapshot());
test("differs", () => expect(sum(1, 2)).toBe(4));
test("throws", () => sum(1, 2) && raise(new Error("frost")));
`;
    const suite = new Suite({ typescript, files: { "src/places.spec.ts": spec } });
    const { status, output, notes } = await suite.jest(["--ci=false"]);
    t.is(status, 1);
    t.is(notes.length, 5);
    t.regex(output, /> 7 \| test\("differs"[^]*places\.spec\.ts:7:41/);
    t.regex(output, /> 8 \| test\("throws"[^]*places\.spec\.ts:8:41/);
    t.is(suite.read("src/places.spec.ts"), spec.replace("Snapshot()", "Snapshot(`6`)"));
  });

  test.serial(`coverage is that of the plain code, on TypeScript ${typescript}`, async (t) => {
    const files = {
      "src/tend.ts": `import { type Bed, makeBed, sum } from "garden";

export const size = (bed?: Bed): number | undefined =>
  bed?.plant(1)?.count();

export function tend(plants: number): number {
  const bed = makeBed(plants);
  if (plants > 5) return sum(bed.count(), 1);
  /* istanbul ignore next */
  if (plants < 0) return 0;
  return bed.cover?.() ? 0 : (size(bed) ?? 0);
}

export const unused = () => makeBed().plant(1).count();
`,
      "src/untested.ts": `import { makeBed } from "garden";\nmakeBed(1).count();\n`,
      "src/tend.spec.ts": `import { tend } from "./tend";\ntest("tends", () => expect(tend(1)).toBe(2));\n`,
    };
    const config = {
      collectCoverageFrom: ["tend.ts", "untested.ts"],
      coverageDirectory: "../coverage",
      coverageReporters: ["lcovonly", "json-summary"],
    };
    const suite = new Suite({ typescript, files, config });
    async function cover(env) {
      const notes = await suite.notes(["--coverage", "--runInBand"], env);
      return {
        notes,
        report: [suite.read("coverage/lcov.info"), JSON.parse(suite.read("coverage/coverage-summary.json"))],
      };
    }
    const [woven, plain] = [await cover(), await cover({ TS_AROUND: "off" })];
    t.deepEqual([woven.notes.length, plain.notes.length], [3, 0]);
    t.like(plain.report[1].total, { branches: { total: 6, covered: 3 }, functions: { total: 3, covered: 2 } });
    t.deepEqual(woven.report, plain.report);
  });
}

test.serial("ES modules are woven, and advised once after the aspects have loaded again", async (t) => {
  const sources = {
    "src/count.spec.ts": `import { jest } from "@jest/globals";
import "./count.js";
import { note } from "./note.js";

test("counts", async () => {
  jest.resetModules();
  note("result " + (await import("./count.js")).count());
});
`,
    "src/count.ts": `import { makeBed } from "garden";
import { sum } from "./sums.js";

export const count = (): number => sum(makeBed(2).count(), 1);
await Promise.resolve(import.meta.url);
`,
  };
  const suite = new Suite({ type: "module", files: sources, config: configUnder("ES modules") });
  const env = { NODE_OPTIONS: "--experimental-vm-modules" };
  t.deepEqual(await suite.notes([], env), [...COUNTED, "result 3"]);
});

test.serial("several workers weave, warn once, and add up to one profile", async (t) => {
  const spec = COUNT_SPEC["src/count.spec.ts"];
  const files = {
    ...tsconfig({ wrap: ["garden", "garden-tools"] }),
    "src/a.spec.ts": spec,
    "src/b.spec.ts": spec,
    "src/c.spec.ts": spec,
  };
  const suite = new Suite({ typescript: 7, files, config: configUnder("Options") });
  const { output, notes } = expectSuccess(await suite.jest(["--maxWorkers=2"], { TS_AROUND_SNAPSHOTS: "snapshots" }));
  t.deepEqual(notes, ["result 3", "result 3", "result 3"]);
  t.is(output.match(/garden-tools.* matches no call/g).length, 1);
  t.notRegex(output, /failed to exit/);
  const { stdout } = expectSuccess(await suite.cli(["report", "snapshots"]));
  t.regex(stdout, /garden\.makeBed +3 /);
  t.regex(stdout, /garden\.Bed\.count +3 /);
});

test.serial("a build's output is not woven a second time", async (t) => {
  const suite = new Suite({ typescript: 7, files: tsconfig({}, { include: ["src"] }) });
  expectSuccess(await suite.build());
  suite.write({ "src/count.spec.ts": COUNT_SPEC["src/count.spec.ts"].replace("./count", "../dist/src/count") });
  t.deepEqual(await suite.notes(), [...COUNTED, "result 3"]);
});

test.serial("automock leaves the runtime and the aspects alone", async (t) => {
  const files = {
    "src/count.spec.ts": `${COUNT_SPEC["src/count.spec.ts"]}jest.unmock("./count").deepUnmock("./sums").deepUnmock("./note").deepUnmock("garden");`,
  };
  t.deepEqual(await new Suite({ typescript: 7, files, config: { automock: true } }).notes(), [...COUNTED, "result 3"]);
});

test.serial("the transform's line is enough for // @wrap", async (t) => {
  const spec = `import { advise } from "ts-around";
    // @wrap
    import { sum } from "garden";
    import { note } from "./note";
    advise("garden", { before: ({ site }) => note(site.label) });
    test("sums", () => void sum(1, 2));`;
  const files = { ...tsconfig(null), "src/marked.spec.ts": spec };
  t.deepEqual(await new Suite({ typescript: 7, files }).notes(), ["garden.sum"]);
});

for (const [title, settings, message] of [
  ["a mistake in the entry", { files: tsconfig({ wrap: ["gardn"] }) }, /tsconfig\.json: ts-around: wrap\[0\].*"gardn"/],
  ["a syntax error", { files: { "src/own.ts": "\nexport const = 1;" } }, /src\/own\.ts:2.*: ts-around: syntax error/],
  [
    "an option of ts-jest",
    { config: { transform: { "\\.ts$": ["ts-around/jest", { useESM: true }] } } },
    /unknown option "useESM"/,
  ],
]) {
  test.serial(`${title} fails the run`, async (t) => {
    const { status, output, notes } = await new Suite({
      typescript: 7,
      ...settings,
      files: { ...COUNT_SPEC, ...settings.files },
    }).jest();
    t.deepEqual([status, notes], [1, []]);
    t.regex(output, message);
  });
}

test.serial(
  "advice under ts-jest with isolatedModules, which loads no plugin, gets a warning with the fix",
  async (t) => {
    const files = { "src/count.spec.ts": `import "./aspects";\n${COUNT_SPEC["src/count.spec.ts"]}` };
    const suite = new Suite({ files, config: { transform: { "\\.ts$": "ts-jest" } } });
    const { output, notes } = expectSuccess(await suite.jest());
    t.deepEqual(notes, ["result 3"]);
    t.regex(output, /ts-around: no woven code to advise\. Use the transform "ts-around\/jest"/);
  },
);
