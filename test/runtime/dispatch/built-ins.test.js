// A program may replace any built-in, also with a function that makes a woven call.
import test from "ava";
import { run } from "../../support/run.js";

/** Notes each use of a replaced built-in while `isWatching`. The sites are made by hand, and without built-ins. */
const PRELUDE = `
import { __around, advise } from "ts-around";
const { apply } = Reflect;
const used = {};
let isWatching = false;
function replaceBuiltIns(onUse) {
  const classes = { Array, String, Function, Object, Promise, Map, Set, WeakMap, WeakRef, RegExp };
  const holders = Object.entries(classes).flatMap(([name, it]) => [[name, it], [name + ".prototype", it.prototype]]);
  holders.push(["Reflect", Reflect], ["ArrayIterator", Object.getPrototypeOf([].values())]);
  for (const [name, holder] of holders) {
    for (const key of Reflect.ownKeys(holder)) {
      const { value, writable } = Object.getOwnPropertyDescriptor(holder, key);
      if (typeof value !== "function" || !writable || key === "constructor") continue;
      const label = name + "." + String(key);
      holder[key] = function (...args) {
        if (isWatching) onUse(label);
        return apply(value, this, args);
      };
    }
  }
}
function make(flags, target, name, args, callee = target[name], through = __around, keys) {
  const sites = () => ({
    v: 2,
    file: "a.ts",
    callees: [[name, ["pantry"], ["Jar"], 1, ["alias"]]],
    calls: [[0, 1, 1, "open().it", flags, keys]],
  });
  __around.woven(sites);
  return through(target, name, args, callee, sites, 0, sites.$0);
}
const [AWAITED, NEW, KEYED, RETURNED, CALLBACK] = [1, 2, 8, 17, 64];
const jar = {
  weigh: () => 1,
  later: async () => 1,
  query: () => ({ then: (done) => done(1), catch() {} }),
  async *pages() { yield 1; },
  load: (done) => done(null, 1),
};`;

const CALLS = `
  make(0, jar, "weigh", []);
  make(NEW, class {}, "constructor", [], 0);
  make(KEYED, jar, "weigh", []);
  make(KEYED, jar, "weigh", [], jar.weigh, __around, [["weigh", 0]]);
  make(0, jar.weigh, "weigh", [jar, 1], jar.weigh.call, __around.indirect);
  make(0, jar.weigh, "weigh", [jar, [1]], jar.weigh.apply, __around.indirect);
  make(CALLBACK, jar, "load", [() => {}]);
  await make(0, jar, "later", []);
  await make(AWAITED, jar, "later", []);
  await make(RETURNED, jar, "later", []);
  await make(AWAITED, jar, "query", []);
  await make(0, jar, "query", []);
  for await (const page of make(0, jar, "pages", []));`;

const ADVICE = {
  "before and after": `advise({ module: "pantry", class: "Jar", member: ["*", "!x*"] }, { before() {}, after: count })`,
  around: `advise("pantry", { around: (call) => (count(), call.proceed()) })`,
  afterCompletion: `advise("pantry", { afterCompletion: count })`,
  "an owner": `advise(Object, "*", { before() {} }); advise(jar, "weigh", { before() {} }); advise("*", { after: count })`,
};

for (const [title, advice] of Object.entries(ADVICE)) {
  test(`no call uses a replaced built-in, under ${title}`, async (t) => {
    const source = `
      let calls = 0;
      const count = () => void calls++;
      ${advice};
      await new Promise(setImmediate);
      replaceBuiltIns((label) => (used[label] = true));
      isWatching = true;
      ${CALLS}
      isWatching = false;
      console.log(calls, Object.keys(used));`;
    t.like(await run(source, { prelude: PRELUDE }), { stderr: "", stdout: "13 []\n" });
  });
}

test("a replacement that makes a woven call does not recurse", async (t) => {
  const source = `
    let calls = 0;
    advise("pantry", { after: () => void calls++ });
    replaceBuiltIns(() => make(0, jar, "weigh", []));
    isWatching = true;
    [].slice();
    isWatching = false;
    console.log(calls);`;
  t.like(await run(source, { prelude: PRELUDE }), { stderr: "", stdout: "1\n" });
});
