// A site keeps its runner between calls. It must never keep one that the advice has outdated.
import test from "ava";
import fc from "fast-check";
import { __around, advise } from "ts-around";

const MEMBERS = ["fill", "empty", "weigh"];
const KEYED = 8;
const jar = Object.fromEntries(MEMBERS.map((name) => [name, () => name]));

/** A file with a site for each member, and last one for `jar[key]()`. */
function createFile() {
  const callees = [...MEMBERS, "[]"].map((name) => [name, ["pantry"]]);
  const calls = callees.map((_, index) => [index, index + 1, 1, "", index === MEMBERS.length ? KEYED : 0]);
  const sites = () => ({ v: 1, file: "main.ts", callees, calls });
  const callAt = (index, name) => __around(jar, name, [], jar[name], sites, index, sites[`$${index}`]);
  return {
    sites,
    call: (name) => callAt(MEMBERS.indexOf(name), name),
    callByKey: (name) => callAt(MEMBERS.length, name),
  };
}

test.serial("a change of advice unpins only the sites that it matches", (t) => {
  const { sites, call } = createFile();
  t.teardown(advise({ member: "weigh" }, { before() {} }).dispose);
  call("fill");
  const weigh = sites.$2;
  t.deepEqual([sites.$0, typeof weigh], [null, "function"]);
  t.teardown(advise({ member: "fill" }, { before() {} }).dispose);
  t.deepEqual([sites.$0, sites.$2], [undefined, weigh]);
  call("fill");
  t.is(typeof sites.$0, "function");
});

test.serial("advice that comes and goes pins its file ever more rarely", (t) => {
  const { sites, call } = createFile();
  let pins = 0;
  for (let request = 0; request < 4096; request++) {
    const { dispose } = advise("pantry", { before() {} });
    call("fill");
    if (sites.$0) pins++;
    dispose();
  }
  t.is(pins, Math.log2(4096) + 1);
});

test.serial("a call that comes before its file has loaded, as in an import cycle, is advised", (t) => {
  const seen = [];
  t.teardown(advise("pantry", { before: ({ name }) => void seen.push(name) }).dispose);
  const { sites, call } = createFile();
  call("fill");
  __around.woven(sites);
  call("weigh");
  t.deepEqual(seen, ["fill", "weigh"]);
});

test.serial("in any order of advise, dispose and calls, each call gets the advice of its moment", (t) => {
  const step = fc.record({
    action: fc.constantFrom("advise", "dispose", "call", "callByKey"),
    name: fc.constantFrom(...MEMBERS),
    file: fc.nat(1),
  });
  const property = fc.property(fc.array(step, { maxLength: 80, size: "max" }), (steps) => {
    const files = [createFile(), createFile()];
    __around.woven(files[0].sites);
    const live = [];
    const fired = [];
    try {
      for (const [id, { action, name, file }] of steps.entries()) {
        if (action === "advise") live.push({ id, name, ...advise({ member: name }, { before: () => fired.push(id) }) });
        else if (action === "dispose") live.splice(file, 1)[0]?.dispose();
        else {
          t.is(files[file][action](name), name);
          const expected = live.filter((it) => it.name === name).map((it) => it.id);
          t.deepEqual(fired.splice(0), expected);
        }
      }
    } finally {
      for (const { dispose } of live) dispose();
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
