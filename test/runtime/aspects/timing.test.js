import test from "ava";
import fc from "fast-check";
import { advise, attach } from "ts-around";
import { timing } from "ts-around/aspects";
import { run } from "../../support/run.js";
import { adviseDuring, catchWarnings, site, stopClock } from "../../support/calls.js";

const bake = site("oven.bake");
const heat = site("oven.heat");

function createOven(t) {
  const pass = stopClock(t);
  return { pass, bake: (time, inside) => (pass(time), inside?.()), heat: pass };
}

const fail = () => {
  throw new Error("burnt");
};

test.serial("counts calls, errors and time for each function, largest total first", (t) => {
  const oven = createOven(t);
  const timer = adviseDuring(t, "pantry", timing());
  heat(oven, 1);
  bake(oven, 2);
  t.throws(() => bake(oven, 6, fail));
  t.like(timer.stats(), [
    { label: "pantry.bake", calls: 2, errors: 1, total: 8, self: 8, mean: 4, max: 6 },
    { label: "pantry.heat", calls: 1, errors: 0, total: 1, p50: 1, p99: 1 },
  ]);
});

test.serial("self time leaves out nested calls, each once, also when they throw", (t) => {
  const oven = createOven(t);
  const timer = adviseDuring(t, "pantry", timing());
  site("chef.cook")({
    cook() {
      oven.pass(100);
      bake(oven, 20, () => heat(oven, 3));
      t.throws(() => bake(oven, 10, fail));
    },
  });
  t.like(timer.stats(), [
    { label: "pantry.cook", total: 133, self: 100 },
    { label: "pantry.bake", total: 33, self: 30 },
    { label: "pantry.heat", total: 3, self: 3 },
  ]);
});

test.serial("a promise is timed until it settles, and calls made meanwhile are not nested in it", async (t) => {
  const oven = createOven(t);
  const timer = adviseDuring(t, "pantry", timing());
  const settlers = [];
  const later = () => new Promise((resolve, reject) => settlers.push({ resolve, reject }));
  const [first, second] = [bake(oven, 1, later), bake(oven, 1, later)];
  heat(oven, 10);
  settlers[1].reject(new Error("burnt"));
  await t.throwsAsync(second);
  oven.pass(30);
  settlers[0].resolve();
  await first;
  t.deepEqual(timer.durations("pantry.bake"), [11, 42]);
  t.like(timer.stats()[0], { errors: 1, total: 53, self: 53 });
});

test.serial("the busiest site is the one with the most time", (t) => {
  const oven = createOven(t);
  const timer = adviseDuring(t, "pantry", timing());
  for (const time of [1, 1, 1]) bake(oven, time);
  site("oven.bake", { line: 7 })(oven, 4);
  t.like(timer.stats(), [{ calls: 4, busiestSite: "src/main.ts:7:5" }]);
});

test.serial("times chosen members only, or one object only", (t) => {
  const oven = createOven(t);
  const other = { ...oven };
  const chosen = adviseDuring(t, { module: "pantry", member: "heat" }, timing());
  const one = adviseDuring(t, oven, "*", timing());
  bake(oven, 1);
  heat(oven, 2);
  heat(other, 3);
  t.deepEqual(chosen.durations(), [2, 3]);
  t.deepEqual(one.durations(), [1, 2]);
});

test.serial("a getter and its setter are counted apart", (t) => {
  const timer = timing();
  const url = new URL("https://example.com");
  attach(url, "hash");
  adviseDuring(t, url, "hash", timer);
  url.hash += "top";
  t.deepEqual(
    timer
      .stats()
      .map(({ label }) => label)
      .sort(),
    ["URL.hash", "URL.hash (set)"],
  );
});

test.serial("keeps the latest durations, and a busy function does not push out a rare one's", (t) => {
  const oven = createOven(t);
  const timer = adviseDuring(t, "pantry", timing({ keep: 3 }));
  const none = adviseDuring(t, "pantry", timing({ keep: 0 }));
  heat(oven, 9);
  for (const time of [1, 2, 3, 4, 5]) bake(oven, time);
  t.deepEqual(timer.durations(), [3, 4, 5]);
  t.deepEqual(timer.durations("pantry.heat"), [9]);
  t.deepEqual(timer.durations("pantry.unknown"), []);
  t.deepEqual(none.durations(), []);
});

test.serial("onSlow hears of calls over the threshold", (t) => {
  const oven = createOven(t);
  const slow = [];
  adviseDuring(t, "pantry", timing({ threshold: 5, onSlow: (call, time) => slow.push([call.site.label, time]) }));
  for (const time of [4, 5, 6]) bake(oven, time);
  t.deepEqual(slow, [["pantry.bake", 6]]);
});

test.serial("reset forgets the past, and a call in flight counts afterwards", async (t) => {
  const oven = createOven(t);
  const timer = adviseDuring(t, "pantry", timing());
  heat(oven, 1);
  const pending = bake(oven, 2, async () => {});
  timer.reset();
  t.deepEqual([timer.stats(), timer.durations()], [[], []]);
  await pending;
  heat(oven, 1);
  t.like(timer.stats(), [
    { label: "pantry.bake", calls: 1 },
    { label: "pantry.heat", calls: 1 },
  ]);
});

test.serial("percentiles are within 1% of exact, from nanoseconds to hours", (t) => {
  const oven = createOven(t);
  const duration = fc.integer({ min: -5000, max: 7000 }).map((exponent) => 10 ** (exponent / 1000));
  const holds = (durations) => {
    const timer = timing();
    const handle = advise("pantry", timer);
    for (const time of durations) {
      heat(oven, time);
      oven.pass(-time);
    }
    handle.dispose();
    const sorted = durations.toSorted((a, b) => a - b);
    return [50, 95, 99].every((percent) => {
      const exact = sorted[Math.ceil((sorted.length * percent) / 100) - 1];
      return Math.abs(timer.stats()[0][`p${percent}`] / exact - 1) < 0.01;
    });
  };
  t.notThrows(() => fc.assert(fc.property(fc.array(duration, { minLength: 1, size: "large" }), holds), { seed: 1 }));
});

test.serial("a label with a line break stays on its row", (t) => {
  const timer = adviseDuring(t, "pantry", timing());
  site("a\nb\u001b")({ "a\nb\u001b"() {} });
  t.regex(timer.report(), /^function .*\npantry\.a\\nb\\u001b +1 .*$/);
});

test.serial("an onSlow that fails is reported once, and the program sees nothing", async (t) => {
  const oven = createOven(t);
  const warnings = catchWarnings(t);
  adviseDuring(t, "pantry", timing({ threshold: 0, onSlow: fail }));
  adviseDuring(t, "pantry", timing({ threshold: 0, onSlow: async () => fail() }));
  t.deepEqual([bake(oven, 1, () => "pie"), bake(oven, 1, () => "tart")], ["pie", "tart"]);
  await new Promise(setImmediate);
  t.is(warnings.length, 2);
  t.regex(warnings[0], /timing\(\) failed/);
});

test("wrong options are refused at once", (t) => {
  t.throws(() => timing({ keep: -1 }), { message: "timing: expected a whole number from 0 as keep, got -1" });
  t.throws(() => timing({ treshold: 1 }), { message: /unknown option "treshold".* keep, threshold, onSlow$/ });
  t.throws(() => timing({ threshold: 1 }), { message: /threshold and onSlow go together/ });
  t.throws(() => timing({ threshold: NaN, onSlow() {} }), { message: /milliseconds from 0 as threshold/ });
  t.throws(() => timing(null), { message: /expected an object of options/ });
});

test("memory stays flat over ten million calls", async (t) => {
  const { stdout, stderr } = await run(
    `import { advise } from "ts-around";
     import { timing } from "ts-around/aspects";
     const [timer, fill, jar] = [timing(), site("jar.fill"), { fill() {} }];
     advise("pantry", timer);
     function memoryAfter(calls) {
       for (let n = 0; n < calls; n++) fill(jar, n);
       gc();
       const { heapUsed, arrayBuffers } = process.memoryUsage();
       return heapUsed + arrayBuffers;
     }
     const warm = memoryAfter(1e5);
     console.log(JSON.stringify({ growth: memoryAfter(1e7) - warm, calls: timer.stats()[0].calls }));`,
    { flags: ["--expose-gc"] },
  );
  t.is(stderr, "");
  const { growth, calls } = JSON.parse(stdout);
  t.is(calls, 10_100_000);
  t.true(growth < 500_000, `grew by ${growth} bytes`);
});
