import test from "ava";
import { expectSuccess } from "../../support/project.js";
import { configUnder, COUNT_SPEC, COUNTED, Suite } from "./suite.js";

// Permissions do not stop root, as whom CI may run.
const REFUSE_VOLUME = `const fs = require("node:fs");
const { readdirSync } = fs;
fs.readdirSync = (folder, ...rest) => {
  if (String(folder).endsWith("volume")) throw Object.assign(new Error("EACCES: permission denied"), { code: "EACCES" });
  return readdirSync(folder, ...rest);
};`;

test.serial("a folder that cannot be read is passed over", async (t) => {
  const files = { ...COUNT_SPEC, "src/volume/data": "", "refuse.cjs": REFUSE_VOLUME };
  const notes = await new Suite({ typescript: 7, files }).notes([], { NODE_OPTIONS: "--require ./refuse.cjs" });
  t.deepEqual(notes, [...COUNTED, "result 3"]);
});

const CONSTANTS = {
  "src/constants.spec.ts": `import { count } from "./count";
import { note } from "./note";

const late = note("in its place"), one = 1, prices = { tea: [one, -2] }, made = [3].map((it) => it);
const twice = (it: number): number => it * two;
let two = 2;
class Till { total = 10; }
const Register = class { total = 100; };
const mockLazy = { made };
jest.mock("./own", () => {
  const total = twice(prices.tea[0]!) + new Register().total;
  return { sum: () => total + mockLazy.made[0]! + new Till().total };
});
test("mocks", () => note("result " + count()));
`,
};

test.serial("a constant that a mock's factory reads moves up with it, if that has no effect", async (t) => {
  const notes = await new Suite({ typescript: 7, files: CONSTANTS }).notes();
  t.deepEqual(notes, ["in its place", ...COUNTED, "result 115"]);
});

for (const jest of [29, 30]) {
  test.serial(`Jest ${jest} finds no leak with the profile, which lasts to the last afterAll`, async (t) => {
    const spec = `${COUNT_SPEC["src/count.spec.ts"]}afterAll(async () => void count());`;
    const files = { "src/a.spec.ts": spec, "src/b.spec.ts": spec };
    const suite = new Suite({ typescript: 7, jest, files, config: configUnder("Options") });
    expectSuccess(await suite.jest(["--detectLeaks", "--runInBand"], { TS_AROUND_SNAPSHOTS: "snapshots" }));
    t.regex(expectSuccess(await suite.cli(["report", "snapshots"])).stdout, /garden\.makeBed +4 /);
  });
}
