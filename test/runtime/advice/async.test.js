// When `after` runs for an asynchronous result, and what the caller gets.
import { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import ava from "ava";
import { adviseDuring, site } from "../../support/calls.js";
import { run } from "../../support/run.js";

const test = ava.serial;

const returning = (result, options) => site("it.get", options)({ get: () => result });

function watch(t) {
  const outcomes = [];
  adviseDuring(t, "pantry", { after: (_, outcome) => outcomes.push(outcome) });
  return outcomes;
}

class Query {
  reads = 0;
  runs = 0;
  get then() {
    this.reads++;
    return (resolve) => resolve(++this.runs);
  }
}

class Cancellable extends Promise {}

test("an awaited thenable runs once, and after runs when it settles", async (t) => {
  const [outcomes, query] = [watch(t), new Query()];
  const pending = returning(query, { awaited: true });
  t.deepEqual(outcomes, []);
  t.is(await pending, 1);
  t.deepEqual([outcomes, query.reads, query.runs], [[{ ok: true, value: 1 }], 1, 1]);
});

test("it runs once under several advices too", async (t) => {
  const [outer, inner, query] = [watch(t), watch(t), new Query()];
  await returning(query, { awaited: true });
  t.deepEqual([outer.length, inner.length, query.runs], [1, 1, 1]);
});

test("an awaited subclass, or a promise with properties, is observed", async (t) => {
  const outcomes = watch(t);
  t.is(await returning(Cancellable.resolve(1), { awaited: true }), 1);
  t.is(await returning(Object.assign(Promise.resolve(2), { cancel() {} }), { awaited: true }), 2);
  t.deepEqual(outcomes, [
    { ok: true, value: 1 },
    { ok: true, value: 2 },
  ]);
});

test("an awaited then that throws as it is read fails the call", (t) => {
  const outcomes = watch(t);
  const broken = Object.defineProperty({}, "then", { get: () => JSON.parse("{") });
  const error = t.throws(() => returning(broken, { awaited: true }), { instanceOf: SyntaxError });
  t.deepEqual(outcomes, [{ ok: false, error }]);
});

test("a plain promise is chained", async (t) => {
  const outcomes = watch(t);
  const pending = returning(nextTurn("bread"));
  t.deepEqual(outcomes, []);
  t.is(await pending, "bread");
  t.deepEqual(outcomes, [{ ok: true, value: "bread" }]);
});

test("its unhandled rejection is reported, once", async (t) => {
  const { stdout } = await run(`
    import { advise } from "ts-around";
    process.on("unhandledRejection", (reason) => console.log("unhandled", reason));
    advise("pantry", { after: (_, { error }) => console.log("after", error) });
    site("it.get")({ get: () => Promise.reject("empty") });`);
  t.is(stdout, "after empty\nunhandled empty\n");
});

for (const [title, create] of Object.entries({
  "a lazy query": () => new Query(),
  "an object literal": () => ({ then() {} }),
  "a subclass of Promise": () => Cancellable.resolve(),
  "a promise with a property": () => Object.assign(Promise.resolve(), { cancel() {} }),
  "a frozen promise": () => Object.freeze(Promise.resolve()),
})) {
  test(`${title} that is not awaited is left untouched, and pending`, async (t) => {
    const [outcomes, value] = [watch(t), create()];
    t.is(returning(value), value);
    t.deepEqual(outcomes, [{ ok: true, value, pending: true }]);
    await nextTurn();
    t.falsy(value.reads);
  });
}

test("iterators, streams, functions and a then that is data end at once", (t) => {
  const outcomes = watch(t);
  const values = [[1].values(), (async function* () {})(), Readable.from([]), () => {}, { if: 1, then: 2 }];
  for (const awaited of [false, true]) {
    for (const value of values) {
      t.is(returning(value, { awaited }), value);
      t.deepEqual(outcomes.splice(0), [{ ok: true, value }]);
    }
  }
});

test("a revoked Proxy is returned as it is", (t) => {
  const outcomes = watch(t);
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  t.true(returning(proxy) === proxy && outcomes[0].value === proxy);
});

test("without after, the caller gets the object itself", (t) => {
  let calls = 0;
  adviseDuring(t, "pantry", { before: () => calls++, around: (call) => call.proceed() });
  for (const value of [Promise.resolve(), new Query()]) t.true(returning(value, { awaited: true }) === value);
  t.is(calls, 2);
});

for (const [title, advice] of Object.entries({
  "an async before": `{ async before() { throw new Error("forbidden"); } }`,
  "a before that returns a promise": `{ before: () => Promise.reject(new Error("forbidden")) }`,
  "an async after": `{ async after() { throw new Error("forbidden"); } }`,
  "an async after that follows": `{ async after() { throw new Error("forbidden"); }, afterCompletion() {} }`,
})) {
  test(`the rejection of ${title} is reported once, and the process lives`, async (t) => {
    const { code, stdout, stderr } = await run(`
      import { advise } from "ts-around";
      advise("pantry", ${advice});
      for (const word of ["one", "two"]) site("console.log")(console, word);`);
    t.deepEqual([code, stdout], [0, "one\ntwo\n"]);
    t.is(stderr.match(/ts-around: .* Only around\(\) can wait.* Error: forbidden/g).length, 1);
  });
}
