// An advice skips the calls that its own body makes, and no others.
import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as nextTurn } from "node:timers/promises";
import ava from "ava";
import { adviseDuring, site } from "../../support/calls.js";

const test = ava.serial;

const library = { write: (text) => text, each: (callback) => callback() };
const write = (text) => site("library.write")(library, text);
const each = (callback) => site("library.each")(library, callback);
const fail = (message) => {
  throw new Error(message);
};
const name = ({ name, args }) => (name === "write" ? args[0] : name);

for (const hook of ["before", "around", "after"]) {
  test(`a call made by ${hook} skips its advice, but not another`, (t) => {
    const [own, other] = [[], []];
    adviseDuring(t, "pantry", { [hook]: (call) => (own.push(name(call)), write("log"), call.proceed?.()) });
    adviseDuring(t, "pantry", { before: (call) => other.push(name(call)) });
    t.is(write("work"), "work");
    t.deepEqual([own, other.sort()], [["work"], ["log", "work"]]);
  });

  test(`so does a call that an async ${hook} makes after an await`, async (t) => {
    const seen = [];
    adviseDuring(t, "pantry", {
      async [hook](call) {
        seen.push(name(call));
        await null;
        if (seen.length < 9) write("log");
        return call.proceed?.();
      },
    });
    // The second call is made while the hook of the first still waits.
    await Promise.all([write("first"), write("second")]);
    await nextTurn();
    t.deepEqual(seen, ["first", "second"]);
  });
}

test("calls that the callee makes back into woven code are advised", (t) => {
  const seen = [];
  adviseDuring(t, "pantry", { around: (call) => (seen.push(name(call)), [call.proceed(), write("log")][0]) });
  t.is(
    each(() => write("inner")),
    "inner",
  );
  t.deepEqual(seen, ["each", "inner"]);
});

test("also those that it makes later, under an async around", async (t) => {
  const seen = [];
  adviseDuring(t, "pantry", { around: async (call) => (seen.push(name(call)), await null, call.proceed()) });
  await each(async () => (await nextTurn(), write("inner")));
  t.deepEqual(seen, ["each", "inner"]);
});

test("a timer that outlives an async hook is no longer its body", async (t) => {
  const seen = [];
  let later;
  adviseDuring(t, "pantry", {
    async before(call) {
      seen.push(name(call));
      later ??= nextTurn().then(() => write("later"));
    },
  });
  write("first");
  await later;
  t.deepEqual(seen, ["first", "later"]);
});

test("a hook that throws does not switch its advice off", (t) => {
  for (const hook of ["before", "around", "after"]) {
    const object = { ...library };
    adviseDuring(t, object, "write", { [hook]: () => fail(hook) });
    for (let round = 0; round < 2; round++) t.throws(() => site("object.write")(object), { message: hook });
  }
});

test("a timer that a waiting hook has started serves everyone, and its calls are advised", async (t) => {
  const seen = [];
  let tick;
  adviseDuring(t, "pantry", {
    async around(call) {
      seen.push(name(call));
      await (tick ??= new Promise((resolve) => setTimeout(() => resolve(void write("job")))));
      write("log");
      return call.proceed();
    },
  });
  await write("first");
  await nextTurn();
  t.deepEqual(seen, ["first", "job"]);
});

test("two async advices that each make a call see each other's, and come to an end", async (t) => {
  const seen = [];
  for (const word of ["a", "b"]) {
    adviseDuring(t, "pantry", {
      async around(call) {
        if (seen.push(`${word} sees ${name(call)}`) > 9) return;
        await null;
        await write(word);
        return call.proceed();
      },
    });
  }
  await write("work");
  t.deepEqual(seen, ["a sees work", "b sees a", "b sees work", "a sees b"]);
});

test("all async hooks share one AsyncLocalStorage", async (t) => {
  const storages = new Set();
  const { run } = AsyncLocalStorage.prototype;
  t.teardown(() => (AsyncLocalStorage.prototype.run = run));
  AsyncLocalStorage.prototype.run = function (...args) {
    storages.add(this);
    return run.apply(this, args);
  };
  for (let round = 0; round < 3; round++) {
    adviseDuring(t, "pantry", { before: async () => {}, around: async (call) => call.proceed() });
    await write("work");
  }
  t.is(storages.size, 1);
});
