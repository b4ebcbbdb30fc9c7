// What is called a change between two profiles, from data that a test makes up.
import fs from "node:fs";
import test from "ava";
import { compareProfiles } from "../../../dist/esm/runtime/profile/compare/compare.js";
import { mergeProfiles } from "../../../dist/esm/runtime/profile/model/merge.js";
import { readProfile } from "../../../dist/esm/runtime/profile/model/snapshot.js";
import { formatComparison } from "../../../dist/esm/runtime/profile/render/comparison.js";
import { node, profileOf, range, root } from "../../support/profiles.js";

const script = (nodes, thread) => profileOf([root("program", "", nodes)], thread);
const wait = (text, line, waiting, fields) => node(text, line, { waiting, ...fields });
const changes = (before, after) =>
  compareProfiles(before, after).changes.map(({ text, line, change, state }) => `${text}:${line} ${change} ${state}`);
const format = (before, after, showsAll = false) =>
  formatComparison(compareProfiles(before, after), {
    ...{ subject: "new against old", commandForAll: "ALL", showsAll, hasColour: false },
    showPath: (file) => file.replace("/app/", ""),
  });

test("the largest change is first, with its sign, and a line that has only moved is none", (t) => {
  const before = script([wait("query(…)", 3, 900, { calls: 30 }), wait("save(…)", 5, 400), wait("log(…)", 7, 100)]);
  const after = script([wait("query(…)", 13, 40), wait("save(…)", 15, 410), wait("log(…)", 17, 350)]);
  t.is(
    format(before, after),
    `ts-around comparison (new against old)
After loading, the run took 1.40 s, and now takes 800 ms (-600 ms).

 change  before    after  changed lines  where
-860 ms  900 ms  40.0 ms  query(…)       src/main.ts:13   30 → 1 calls
+250 ms  100 ms   350 ms  log(…)         src/main.ts:17

1 line within the noise: ALL`,
  );
  t.regex(format(before, after, true), /^\+10\.0 ms .* src\/main\.ts:15 +within the noise$/m);
});

test("what two runs of one program differ by is not a change", (t) => {
  const run = (factor, stray) =>
    script([
      wait("query(…)", 3, 1000 * factor),
      node("your code in sort()", 9, { kind: "line", running: 60 * factor ** 3 }),
      wait("stray(…)", 20 + stray, stray),
    ]);
  t.deepEqual(changes(run(1, 2), run(1.15, 18)), []);
  t.regex(format(run(1, 2), run(1.15, 18)), /\(within the noise\)\.\n\nNo line has changed by more than the noise\.\n/);
});

test("of two like calls in a function, the one that was removed is named", (t) => {
  const [slow, quick] = [(line) => wait("fetch(…)", line, 800), (line) => wait("fetch(…)", line, 200)];
  t.deepEqual(changes(script([slow(3), quick(4)]), script([quick(3)])), ["fetch(…):3 -800 gone"]);
  t.deepEqual(changes(script([quick(3), slow(4)]), script([quick(3)])), ["fetch(…):4 -800 gone"]);
  t.deepEqual(changes(script([quick(3)]), script([quick(3), slow(4)])), ["fetch(…):4 800 new"]);
  t.deepEqual(changes(script([quick(3), slow(4)]), script([slow(3), quick(4)])), [
    "fetch(…):3 600 kept",
    "fetch(…):4 -600 kept",
  ]);
});

test("a call is found in a renamed function, in a moved one, and in another checkout", (t) => {
  const before = script([wait("query(…)", 3, 900, { function: "load" })]);
  for (const [fields, folder] of [
    [{ function: "loadAll" }, "/app"],
    [{ function: "load", file: "/app/src/db.ts" }, "/app"],
    [{ function: "other", file: "C:\\work\\src\\main.ts" }, "C:\\work"],
  ]) {
    t.deepEqual(changes(before, script([wait("query(…)", 8, 100, fields)], { folder })), ["query(…):8 -800 kept"]);
  }
  const elsewhere = script([wait("query(…)", 8, 100, { function: "other", file: "/app/src/db.ts" })]);
  t.deepEqual(changes(before, elsewhere), ["query(…):3 -900 gone", "query(…):8 100 new"]);
  t.regex(format(before, elsewhere), /only in the old run\n[^]*The two runs have no line in common/);
});

test("sampled lines count only if their function has changed, and then the right one is named", (t) => {
  const loop = (...times) =>
    times.map((running, line) => node("your code in f()", line + 1, { kind: "line", running }));
  t.deepEqual(changes(script(loop(700, 300)), script(loop(300, 700))), []);
  t.deepEqual(changes(script(loop(800, 100)), script(loop(20, 100))), ["your code in f():1 -780 kept"]);
  // The first loop is removed, so that the second moves up, and a stray sample falls below it.
  t.deepEqual(changes(script(loop(800, 100)), script(loop(100, 1))), ["your code in f():1 -800 gone"]);
});

test("a script is compared for each run, with what it loads but not with its weaving", (t) => {
  const run = (loading) => script([wait("query(…)", 3, 500)], { account: { loading } });
  const thrice = mergeProfiles(range(3, () => run([["heavy", 800], ["ts-around", 3000]]))); // prettier-ignore
  t.deepEqual(changes(thrice, run([])), ["loading heavy:0 -800 gone"]);
});

const route = (name, count, each, line = 3) => root("request", name, [wait("query(…)", line, each * count)], count);

test("servers are compared for each request, whatever their number and their mix", (t) => {
  const before = profileOf([route("GET /slow", 100, 200), route("GET /quick", 5, 10)]);
  t.deepEqual(changes(before, profileOf([route("GET /slow", 4, 200), route("GET /quick", 900, 10)])), []);
  t.regex(format(before, profileOf([route("GET /slow", 4, 200), route("GET /quick", 900, 10)])), /within the noise\)/);

  const text = format(
    profileOf([route("GET /slow", 100, 200), route("GET /ping", 5000, 1, 9), route("GET /\u001B[old", 1, 5000)]),
    profileOf([route("GET /slow", 10, 20), route("GET /ping", 9000, 1, 9)]),
  );
  t.regex(text, /where\n-180 ms +200 ms +20\.0 ms +query\(…\) +src\/main\.ts:3 .*for each GET \/slow\n\n/);
  t.regex(text, /route\n-180 ms +200 ms +20\.0 ms +GET \/slow\n/);
  t.regex(text, /^Left out, as only the old run has them: GET \/\\u001b\[old$/m);
});

test("servers with no route in common are compared by their mean request", (t) => {
  t.deepEqual(changes(profileOf([route("GET /a", 10, 200)]), profileOf([route("GET /b", 5, 50)])), [
    "query(…):3 -150 kept",
  ]);
});

test("background work that held requests up counts, and start-up does not", (t) => {
  const server = (held, startUp) =>
    profileOf([
      route("GET /", 10, 20),
      root("program", "", [node("sweep(…)", 30, { running: held, heldRequests: held }), wait("connect()", 1, startUp)]),
    ]);
  t.deepEqual(changes(server(2000, 100), server(10, 9000)), ["sweep(…):30 -199 kept"]);
});

for (const version of [1, 2]) {
  test(`version ${version} is compared by its calls, and it says so`, (t) => {
    const read = () =>
      JSON.parse(fs.readFileSync(new URL(`../aspects/fixtures/timing-v${version}.json`, import.meta.url)));
    const [before, after] = [readProfile(read()), readProfile(read())];
    t.deepEqual(changes(before, after), []);

    const site = after.functions.flatMap(({ sites }) => sites).find(({ at }) => at !== "");
    Object.assign(site, { total: site.total + 5000, at: site.at.replace(/:\d+:/, ":777:") });
    const text = format(before, { ...script([wait("query(…)", 3, 900)]), functions: after.functions });
    t.regex(text, /where\n\+5\.00 s .*:777\n\nA snapshot has no call tree, so whole calls are compared/);
  });
}
