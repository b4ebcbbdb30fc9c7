// When afterCompletion runs, and what it gets.
import crypto from "node:crypto";
import { PassThrough, Writable } from "node:stream";
import vm from "node:vm";
import test from "ava";
import { adviseDuring, catchWarnings } from "../../../support/calls.js";
import { call, createLibrary, drain, turn } from "../../../support/results.js";

function watch(t) {
  const log = [];
  adviseDuring(t, "pantry", {
    before: ({ name }) => name,
    after: (_call, _outcome, name) => log.push(`${name} returned`),
    afterCompletion: (_call, { ok, error }, name) => log.push(`${name} ${ok ? "done" : error.message}`),
  });
  return { log, library: createLibrary(undefined, log), take: () => log.splice(0).join(", ") };
}

test.serial("a value, a throw and a promise are complete right after `after`", async (t) => {
  const { library, take } = watch(t);
  call([1], "values");
  t.throws(() => call(JSON, "parse", {}, Symbol()));
  await call(Promise, "resolve");
  await call(library, "select", { awaited: true });
  await t.throwsAsync(call({ other: () => vm.runInNewContext("Promise").reject(new Error("refused")) }, "other"));
  t.regex(
    take(),
    /^values returned, values done, parse returned, parse Cannot.*, resolve returned, resolve done, work, select returned, select done, other returned, other refused$/,
  );
});

test.serial("a lazy thenable is complete once, when someone has awaited it, and is then as it was", async (t) => {
  const { library, take } = watch(t);
  const query = call(library, "select");
  await turn();
  t.is(take(), "select returned");
  t.deepEqual([await query, await query], ["rows", "rows"]);
  t.is(take(), "work, select done, work");
  t.deepEqual(Reflect.ownKeys(query), []);
});

test.serial("the wait goes to a chain's last link, and an earlier link to the same object is complete", async (t) => {
  const { library, take } = watch(t);
  await call(call(call(library, "select"), "where"), "limit");
  t.is(take(), "select returned, select done, where returned, limit returned, work, limit done");
  await call(call(library, "select"), "where", { awaited: true });
  t.is(take(), "select returned, select done, work, where returned, where done");
});

test.serial("the methods of several advices all go", async (t) => {
  const order = [];
  for (const name of ["outer", "inner"]) adviseDuring(t, "pantry", { afterCompletion: () => order.push(name) });
  const query = call(createLibrary(), "select");
  await query;
  t.deepEqual([order, Reflect.ownKeys(query)], [["inner", "outer"], []]);
});

test.serial("an own `then` stays enumerable, and comes back", async (t) => {
  const { take } = watch(t);
  const then = (resolve) => void resolve(1);
  const thenable = call({ make: () => ({ then }) }, "make");
  t.deepEqual(Object.keys(thenable), ["then"]);
  await thenable;
  t.deepEqual([take(), thenable.then], ["make returned, make done", then]);
});

test.serial("an error that nobody asked for is not thrown into a thenable that returns no promise", async (t) => {
  const { take } = watch(t);
  call({ make: () => ({ then: (_, fail) => void turn().then(() => fail?.(new Error("refused"))) }) }, "make").then();
  await turn();
  t.is(take(), "make returned, make refused");
});

for (const member of ["pages", "subscribe", "cursor", "rows", "download", "webDownload"]) {
  test.serial(`${member} is complete when it is done, fails or is left`, async (t) => {
    const { library, log } = watch(t);
    for (const [fails, action, ending] of [[false], [true, undefined, "refused"], [false, "break"]]) {
      const result = await call(library, member, {}, fails);
      t.deepEqual(log.splice(0), [`${member} returned`]);
      await drain(result, () => action).catch(() => {});
      for (let turns = 0; turns < 4; turns++) await turn();
      const endings = log.splice(0).filter((line) => line.startsWith(member));
      t.deepEqual(endings, [`${member} ${ending ?? "done"}`]);
      t.false(["next", "return", "emit"].some((key) => member !== "cursor" && Object.hasOwn(result, key)));
    }
  });
}

test.serial("an iterable that a lazy thenable gives is followed on", async (t) => {
  const { library, take } = watch(t);
  await drain(await call({ open: () => ({ then: (resolve) => resolve(library.pages()) }) }, "open"));
  t.is(take(), "open returned, work, work, closed, open done");
});

test.serial("a stream stays with the call that first returned it, and gets no listener", async (t) => {
  const { take } = watch(t);
  const stream = call({ open: () => new PassThrough() }, "open");
  t.deepEqual([stream.eventNames(), stream.readableFlowing], [new PassThrough().eventNames(), null]);
  call({ again: () => stream }, "again");
  call(stream, "pipe", {}, new Writable());
  t.is(take(), "open returned, again returned, again done, pipe returned, pipe done");
  stream.end();
  await turn();
  t.is(take(), "open done");
});

test.serial("a hash is a stream in name only, and stays as it is", (t) => {
  const { take } = watch(t);
  t.deepEqual(Reflect.ownKeys(call(crypto, "createHash", {}, "md5")), Reflect.ownKeys(crypto.createHash("md5")));
  t.is(take(), "createHash returned, createHash done");
});

test.serial("a callback's call is complete before its body, and never before `after`", async (t) => {
  const { library, log, take } = watch(t);
  await new Promise((resolve) => call(library, "load", { callback: true }, true, () => resolve(log.push("body"))));
  t.is(take(), "work, load returned, load refused, body");
  call({ now: (done) => done(null) }, "now", { callback: true }, () => log.push("body"));
  t.is(take(), "body, now returned, now done");
});

test.serial("only a site that takes a callback passes a stand-in, and hooks see the program's own", (t) => {
  const seen = [];
  adviseDuring(t, "pantry", { afterCompletion: ({ args }, { value }) => seen.push(args[0], value) });
  const listener = function (_error, value) {
    return [this, value];
  };
  const library = { same: (given) => given };
  const standIn = call(library, "same", { callback: true }, listener);
  t.deepEqual([standIn.name, standIn.length, standIn.call(1, null, 2), seen], ["listener", 2, [1, 2], [listener, 2]]);
  t.is(call(library, "same", {}, listener), listener);
});

test.serial("what cannot be followed is left alone, and never complete", async (t) => {
  const { library, take } = watch(t);
  for (const member of ["frozen", "proxy"]) {
    t.is(await call(library, member), "rows");
    t.is(take(), `${member} returned, work`);
  }
});

test.serial("advice without the hook touches nothing", (t) => {
  adviseDuring(t, "pantry", { after() {} });
  const library = createLibrary();
  t.deepEqual([Reflect.ownKeys(call(library, "select")), Reflect.ownKeys(call(library, "pages"))], [[], []]);
});

test.serial("what the hook throws is reported once, and its own calls skip it", async (t) => {
  const warnings = catchWarnings(t);
  const library = createLibrary();
  let runs = 0;
  adviseDuring(t, "pantry", {
    afterCompletion() {
      runs += call(Math, "abs", {}, 1);
      throw new Error("advice");
    },
  });
  t.deepEqual([await call(library, "select"), call(Math, "abs", {}, -2), runs], ["rows", 2, 2]);
  t.regex(warnings.join("\n"), /^ts-around: afterCompletion\(\) failed[^\n]*$/);
});
