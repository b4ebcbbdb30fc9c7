// What the hooks see, and in which order they run.
import ava from "ava";
import { advise } from "ts-around";
import { adviseDuring, site } from "../../support/calls.js";

const test = ava.serial;

const jar = {
  kilos: 1,
  fill(kilos) {
    return this.kilos + kilos;
  },
};
const fill = site("jar.fill", { className: "Jar", line: 7 });

/** Advice that writes each of its steps to `log`. */
const steps = (log, name) => ({
  before: () => void log.push(`${name} before`),
  around: (call) => (log.push(`${name} around`), call.proceed()),
  after: () => log.push(`${name} after`),
});

test("with no advice a call is just made", (t) => {
  t.is(fill(jar, 2), 3);
});

test("hooks get one call object, and after gets the outcome and the state", (t) => {
  const seen = [];
  adviseDuring(t, "pantry", {
    before: (call) => (seen.push(call), "state"),
    around: (call) => (seen.push(call), call.proceed()),
    after: (...args) => seen.push(...args),
  });
  t.is(fill(jar, 2), 3);

  const [call, inAround, inAfter, outcome, state] = seen;
  t.true(call === inAround && call === inAfter && call.target === jar);
  t.deepEqual([call.name, call.args, outcome, state], ["fill", [2], { ok: true, value: 3 }, "state"]);
  t.deepEqual(call.site, {
    module: "pantry",
    class: "Jar",
    member: "fill",
    kind: "call",
    label: "pantry.Jar.fill",
    callee: "jar.fill",
    chain: "jar.fill(…)",
    file: "src/main.ts",
    line: 7,
    column: 5,
  });
});

test("the first advice is outermost", (t) => {
  const log = [];
  adviseDuring(t, "pantry", steps(log, "outer"));
  adviseDuring(t, jar, "fill", steps(log, "inner"));
  fill(jar, 2);
  t.is(log.join(), "outer before,outer around,inner before,inner around,inner after,outer after");
});

test("what before and after return does not reach the caller", (t) => {
  adviseDuring(t, "pantry", { before: () => 10, after: () => 20 });
  t.is(fill(jar, 2), 3);
});

test("advice may be an instance of a class", (t) => {
  class Counter {
    #calls = 0;
    before() {
      this.#calls++;
    }
    get calls() {
      return this.#calls;
    }
  }
  const counter = adviseDuring(t, "pantry", new Counter());
  fill(jar, 2);
  t.is(counter.calls, 1);
});

test("around may skip the call, repeat it, and change its arguments", (t) => {
  const log = [];
  let around;
  adviseDuring(t, "pantry", { around: (call) => around(call) });
  adviseDuring(t, "pantry", { before: ({ args }) => log.push(...args) });

  around = () => "cached";
  t.is(fill(jar, 2), "cached");
  around = ({ proceed }) => [proceed([10]), proceed()];
  t.deepEqual(fill(jar, 2), [11, 3]);
  t.deepEqual(log, [10, 2]);
});

test("around may proceed after an await, and calls that overlap keep their own arguments", async (t) => {
  adviseDuring(t, "pantry", { around: async (call) => (await null, call.proceed()) });
  t.deepEqual(await Promise.all([fill(jar, 2), fill(jar, 3)]), [3, 4]);
});

test("new gets its class as the target", (t) => {
  class Jar {
    constructor(kilos) {
      Object.assign(this, { kilos, made: new.target });
    }
  }
  const create = site("Jar", { construct: true });
  t.like(create(Jar, 1), { kilos: 1, made: Jar });

  adviseDuring(t, Jar, "constructor", {
    around(call) {
      t.deepEqual([call.name, call.target, call.site.kind], ["constructor", Jar, "new"]);
      return call.proceed([2]);
    },
  });
  t.like(create(Jar, 1), { kilos: 2, made: Jar });
});

test("advice comes and goes between calls of one site", (t) => {
  const log = [];
  const call = site("jar.fill");
  call(jar, 1);
  const handle = advise("pantry", { before: ({ args }) => log.push(...args) });
  call(jar, 2);
  handle.dispose();
  call(jar, 3);
  t.deepEqual(log, [2]);
});

test("one advice registered twice runs twice, and each handle removes its own", (t) => {
  let calls = 0;
  const advice = adviseDuring(t, "pantry", { before: () => calls++ });
  const handle = advise("pantry", advice);
  fill(jar, 1);
  handle[Symbol.dispose]();
  handle.dispose();
  fill(jar, 1);
  t.is(calls, 3);
});

test("a call in flight gets the after of advice that has gone, and not of advice that has come", async (t) => {
  const log = [];
  const handle = advise("pantry", { after: () => log.push("gone") });
  const pending = site("oven.bake")({ bake: async () => "bread" });
  handle.dispose();
  adviseDuring(t, "pantry", { after: () => log.push("come") });
  t.is(await pending, "bread");
  t.deepEqual(log, ["gone"]);
});

test("advice that disposes of itself in before still gets its after", (t) => {
  const log = [];
  const handle = advise("pantry", { before: () => handle.dispose(), after: () => log.push("after") });
  fill(jar, 1);
  fill(jar, 1);
  t.deepEqual(log, ["after"]);
});
