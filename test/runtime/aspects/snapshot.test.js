import fs from "node:fs";
import test from "ava";
import fc from "fast-check";
import { advise } from "ts-around";
import { timing } from "ts-around/aspects";
import { site, stopClock } from "../../support/calls.js";

// Written once. If a change makes these files fail to open, the change is wrong.
const [V1, V2] = [1, 2].map((it) => fs.readFileSync(new URL(`fixtures/timing-v${it}.json`, import.meta.url), "utf8"));

function open(...snapshots) {
  const timer = timing();
  for (const snapshot of snapshots) timer.merge(snapshot);
  return timer;
}

test("a version 1 snapshot opens, with the figures that it had", (t) => {
  t.deepEqual(open(V1).report().split("\n"), [
    "function           calls  errors   total    self     mean      p50     p95     p99     max  busiest site",
    "kitchen.Oven.bake      4       1  107 ms  105 ms  26.8 ms  2.01 ms  100 ms  100 ms  100 ms  src/main.ts:9:6",
    "Dataset.size           2       0    0 ns    0 ns     0 ns     0 ns    0 ns    0 ns    0 ns  -",
  ]);
  t.like(open(V1).snapshot(), { ...JSON.parse(V1), version: 2 });
});

test("a version 2 snapshot opens, with its chains and what was not measured", (t) => {
  t.deepEqual(open(V2).snapshot(), JSON.parse(V2));
  t.regex(open(V2).report(), /not measured to the end: pantry.frozen \(1\)$/);
});

test.serial("snapshots of the parts add up to the snapshot of the whole", (t) => {
  const pass = stopClock(t);
  const calls = [site("oven.bake"), site("oven.bake", { line: 2 }), site("oven.heat")];
  const oven = { bake: pass, heat: pass };
  const part = fc.array(fc.tuple(fc.constantFrom(...calls), fc.integer({ min: 0, max: 10_000 })));
  const byName = (a, b) => (a.label ?? a.at).localeCompare(b.label ?? b.at);
  const inOrder = (timer) =>
    timer
      .snapshot()
      .functions.toSorted(byName)
      .map((record) => ({ ...record, sites: record.sites.toSorted(byName) }));

  function time(made) {
    const timer = timing();
    const handle = advise("pantry", timer);
    for (const [call, duration] of made) call(oven, duration);
    handle.dispose();
    return timer;
  }
  const addsUp = (parts) => {
    const merged = open(...parts.map((made) => JSON.stringify(time(made).snapshot())));
    t.deepEqual(inOrder(merged), inOrder(time(parts.flat())));
  };
  fc.assert(fc.property(fc.array(part), addsUp), { seed: 1 });
});

test("a snapshot does not change with the timer that made it or took it", (t) => {
  const snapshot = open(V2).snapshot();
  open(snapshot).merge(snapshot);
  t.deepEqual(snapshot, JSON.parse(V2));
});

const second = (fields) => (snapshot) => Object.assign(snapshot.functions[1], fields) && snapshot;

for (const [damage, cause] of [
  [() => V1.slice(0, 200), "it is not JSON, or was cut short"],
  [() => null, "the snapshot should be an object, but is null"],
  [() => ({ traceEvents: [] }), 'format should be "ts-around/timing", but is undefined'],
  [
    (snapshot) => ({ ...snapshot, version: 4 }),
    "it has version 4, and this release reads versions 1 to 3. Update ts-around",
  ],
  [(snapshot) => ({ ...snapshot, version: "1" }), 'version should be 1, 2 or 3, but is "1"'],
  [(snapshot) => ({ ...snapshot, functions: {} }), "functions should be a list, but is {}"],
  [second({ label: 7 }), "functions[1].label should be a string, but is 7"],
  [second({ calls: 1.5 }), "functions[1].calls should be a whole number from 1, but is 1.5"],
  [second({ errors: 3 }), "functions[1].errors should be a whole number from 0 to 2, but is 3"],
  [second({ unmeasured: 3 }), "functions[1].unmeasured should be a whole number from 0 to 2, but is 3"],
  [second({ total: NaN }), "functions[1].total should be milliseconds from 0, but is NaN"],
  [second({ min: 1 }), "functions[1].min is above its max"],
  [second({ max: 1 }), "functions[1].max is above its total"],
  [second({ histogram: [[1e9, 2]] }), "functions[1].histogram[0][0] should be a whole number from 0 to 4095"],
  [second({ histogram: [[0]] }), "functions[1].histogram[0] should be [bucket, count], but is [0]"],
  [second({ histogram: [[0, 1]] }), "functions[1].histogram counts 1 calls, but functions[1].calls is 2"],
  [second({ sites: [] }), "functions[1].sites counts 0 calls, but functions[1].calls is 2"],
]) {
  test(`refused whole: ${cause}`, (t) => {
    const timer = open(V1);
    const { message } = t.throws(() => timer.merge(damage(JSON.parse(V1))), { instanceOf: TypeError });
    t.true(message.startsWith(`timing: snapshot refused, nothing was merged: ${cause}`), message);
    t.deepEqual(timer.snapshot(), open(V1).snapshot());
  });
}
