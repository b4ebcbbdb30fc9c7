import ava from "ava";
import { advise } from "ts-around";
import { adviseDuring, site } from "../../support/calls.js";

const test = ava.serial;

const library = {
  fail(value) {
    throw value;
  },
  reject: (value) => Promise.reject(value),
  work: () => "done",
};
const [fail, reject, work] = ["fail", "reject", "work"].map((member) => site(`library.${member}`).bind(null, library));

/** Tells a falsy value that was thrown from none at all. */
async function caught(action) {
  try {
    await action();
  } catch (error) {
    return [error];
  }
}

for (const [verb, call] of Object.entries({ thrown: fail, rejected: reject })) {
  test(`the caller and after get the very value ${verb}`, async (t) => {
    const outcomes = [];
    adviseDuring(t, "pantry", { after: (_, outcome) => outcomes.push(outcome) });
    for (const value of [new Error("empty"), undefined, null, 0, ""]) {
      t.is((await caught(() => call(value))).at(0), value);
      t.deepEqual(outcomes.splice(0), [{ ok: false, error: value }]);
    }
  });

  test(`neither is lost when after throws over a value ${verb}`, async (t) => {
    const [ours, theirs] = [new Error("advice"), 0];
    adviseDuring(t, "pantry", { after: () => library.fail(ours) });
    const [error] = await caught(() => call(theirs));
    t.true(error instanceof Error);
    t.deepEqual([error.name, error.error, error.suppressed], ["SuppressedError", ours, theirs]);
  });
}

test("after that throws over a success reaches the caller, and runs once", async (t) => {
  let runs = 0;
  adviseDuring(t, "pantry", { after: () => library.fail(++runs) });
  for (const result of [1, {}, Promise.resolve()]) {
    const expected = [runs + 1];
    t.deepEqual(await caught(() => site("it.get", { awaited: true })({ get: () => result })), expected);
  }
  t.is(runs, 3);
});

test("before that throws stops the call and its own after, but not an outer one", async (t) => {
  const log = [];
  adviseDuring(t, "pantry", { after: (_, { error }) => log.push(`outer ${error}`) });
  adviseDuring(t, "pantry", { before: () => library.fail("stop"), after: () => log.push("inner") });
  t.deepEqual(await caught(() => site("it.run")({ run: () => log.push("called") })), ["stop"]);
  t.deepEqual(log, ["outer stop"]);
});

test("around may turn an error into a result, and after sees that", (t) => {
  const outcomes = [];
  adviseDuring(t, "pantry", {
    around(call) {
      try {
        return call.proceed();
      } catch {
        return work();
      }
    },
    after: (_, outcome) => outcomes.push(outcome),
  });
  t.is(fail("empty"), "done");
  t.deepEqual(outcomes, [{ ok: true, value: "done" }]);
});

test("a callee that is no function is named, and no advice runs", (t) => {
  const expectErrors = () => {
    t.throws(() => site("jar.fill")({}), { instanceOf: TypeError, message: "jar.fill is not a function" });
    t.throws(() => site("Jar", { construct: true })(7), { instanceOf: TypeError, message: "Jar is not a constructor" });
  };
  expectErrors();
  adviseDuring(t, "pantry", { before: () => t.fail() });
  expectErrors();
});

const before = () => {};
const SELECTOR = "a module name or { module, class, member, kind, within }";
const ADVICE = "a function as before, around or after, or as afterCompletion";

for (const [args, expected] of [
  [[], `${SELECTOR}, got undefined`],
  [["", { before }], `${SELECTOR}, got `],
  [[7, { before }], `${SELECTOR}, got 7`],
  [[{}, { before }], `${SELECTOR}, got object {}`],
  [[{ modul: "fs" }, { before }], `${SELECTOR}, got object {modul}`],
  [[{ member: [/x/] }, { before }], `${SELECTOR}, got object {member}`],
  [[library, { before }], `${SELECTOR}, got object {fail,reject,work}`],
  [["fs"], `${ADVICE}, got undefined`],
  [["fs", null], `${ADVICE}, got null`],
  [["fs", before], `${ADVICE}, got function {}`],
  [["fs", { befor: before }], `${ADVICE}, got object {befor}`],
  [["fs", { before, after: "log" }], `${ADVICE}, got object {before,after}`],
  [["fs", "readFile", { before }], "a class or object, got fs"],
  [[library, "wrok", { before }], 'a member name or "*", got wrok'],
  [[library, 7, { before }], 'a member name or "*", got 7'],
]) {
  test(`advise refuses what is not ${expected}`, (t) => {
    t.throws(() => advise(...args), { instanceOf: TypeError, message: `advise: expected ${expected}` });
  });
}
