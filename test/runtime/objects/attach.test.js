import { createRequire } from "node:module";
import * as os from "node:os";
import { promisify } from "node:util";
import test from "ava";
import { advise, attach } from "ts-around";
import { site } from "../../support/calls.js";

class Rows {
  #rows = [1, 2];
  name = "rows";
  get size() {
    return this.#rows.length;
  }
  set size(size) {
    this.#rows.length = size;
  }
  load(index) {
    return this.#rows[index];
  }
  *[Symbol.iterator]() {
    yield* this.#rows;
  }
}
class Dataset extends Rows {}

/** Lists the calls that advice sees until the test ends. */
function watch(t, ...subject) {
  const seen = [];
  t.teardown(advise(...subject, { before: ({ site }) => void seen.push(`${site.kind} ${site.label}`) }).dispose);
  return seen;
}

test("methods, accessors and symbol methods reach advice, on that object only", (t) => {
  const [dataset, other] = [new Dataset(), new Dataset()];
  attach(dataset, "*");
  const seen = watch(t, dataset, "*");
  dataset.size = 1;
  t.deepEqual([dataset.load(0), dataset.size, [...dataset], [...other]], [1, 1, [1], [1, 2]]);
  t.deepEqual(seen, ["set Dataset.size", "call Dataset.load", "get Dataset.size", "call Dataset.[Symbol.iterator]"]);
});

test.serial("a selector or a class finds it by any of its classes, and advice can change the call", (t) => {
  const dataset = new Dataset();
  attach(dataset, "load");
  const seen = [watch(t, { class: "Rows", member: "lo*" }), watch(t, Rows, "load")];
  advise(dataset, "load", { around: (call) => call.proceed([1]) * 10 });
  t.is(dataset.load(0), 20);
  t.deepEqual(seen, [["call Dataset.load"], ["call Dataset.load"]]);
});

test("the object lists, serialises and compares as before, and dispose restores it exactly", (t) => {
  const literal = {
    level: 1,
    fill() {},
    get full() {
      return this.level > 0;
    },
  };
  for (const object of [
    new Dataset(),
    literal,
    new Map([[1, 2]]),
    [1],
    class Tools {
      static use() {}
    },
  ]) {
    const look = () => [Object.keys(object), JSON.stringify(object), object.constructor];
    const [before, descriptors] = [look(), Object.getOwnPropertyDescriptors(object)];
    const handle = attach(object, "*");
    t.deepEqual(look(), before);
    t.notDeepEqual(Object.getOwnPropertyDescriptors(object), descriptors);
    handle[Symbol.dispose]();
    t.deepEqual(Object.getOwnPropertyDescriptors(object), descriptors);
  }
});

test("a stand-in has the name, length and properties of the original, and constructs as it does", (t) => {
  function Point(x) {
    this.x = x;
  }
  const tools = { setTimeout, Point, Rows };
  attach(tools, "*");
  t.deepEqual([tools.Point.name, tools.Point.length, tools.Point.bind().length], ["Point", 1, 1]);
  t.is(promisify(tools.setTimeout), promisify(setTimeout));
  t.true(new tools.Point(1) instanceof Point && new Point(1) instanceof tools.Point);
  t.is(tools.Rows, Rows);
});

test("a woven call is advised once", (t) => {
  const dataset = new Dataset();
  attach(dataset, "load");
  const seen = watch(t, dataset, "load");
  t.is(site("dataset.load")(dataset, 1), 2);
  t.is(seen.length, 1);
});

test("attached twice, from either build, a call is advised once, until the last handle goes", (t) => {
  const dataset = new Dataset();
  const first = attach(dataset, ["load", "load"]);
  const second = createRequire(import.meta.url)("ts-around").attach(dataset, "*");
  const seen = watch(t, dataset, "load");
  first.dispose();
  first.dispose();
  dataset.load(0);
  t.is(seen.length, 1);
  second.dispose();
  t.deepEqual(Reflect.ownKeys(dataset), ["name"]);
});

test("attached on a prototype and on an instance, a call is advised once", (t) => {
  class Jar {
    fill() {}
  }
  const jar = new Jar();
  attach(Jar.prototype, "fill");
  attach(jar, "fill");
  const seen = watch(t, Jar, "fill");
  jar.fill();
  t.deepEqual(seen, ["call Jar.fill"]);
});

test("a method that is called without its object still counts as the object's, and gets no this", (t) => {
  const tools = {
    self() {
      return this;
    },
  };
  attach(tools, "self");
  const seen = watch(t, tools, "self");
  t.deepEqual([1].map(tools.self), [undefined]);
  t.deepEqual(seen, ["call self"]);
});

test("after dispose, a stand-in that someone kept is silent, and what the program assigned stays", (t) => {
  const dataset = new Dataset();
  const handle = attach(dataset, "load");
  const seen = watch(t, dataset, "load");
  const kept = dataset.load.bind(dataset);
  dataset.load = () => "assigned";
  handle.dispose();
  t.deepEqual([kept(0), dataset.load(), seen], [1, "assigned", []]);
});

test("attaching runs no getter", (t) => {
  const object = {
    get costly() {
      return t.fail();
    },
  };
  t.notThrows(() => attach(object, "*").dispose());
});

const locked = Object.defineProperty({ first() {} }, "second", { value() {} });

for (const [object, members, message] of [
  [Object.freeze(new Dataset()), "load", /^attach: cannot define "load": the object is frozen\. Do this before/],
  [Object.seal(Object.assign(new Dataset(), { own() {} })), ["own", "load"], /"load": the object is sealed/],
  [locked, "*", /"second": the property is not configurable/],
  [os, "homedir", /a module namespace cannot be changed/],
  [new Dataset(), ["load", "lod"], /no member "lod"\. Its methods and getters: size, load, \[Symbol\.iterator\]$/],
  [new Dataset(), "name", /"name" is not a method or a getter/],
  [new Dataset(), undefined, /expected a member, a list of members or "\*", got undefined/],
  [new Dataset(), [], /no members are listed/],
  [{ level: 1 }, "*", /the object has no methods or getters/],
  ["text", "*", /expected an object, got text/],
]) {
  test(`refused, and the object left as it was: ${message.source}`, (t) => {
    const before = Object.getOwnPropertyDescriptors(object);
    t.throws(() => attach(object, members), { instanceOf: TypeError, message });
    t.deepEqual(Object.getOwnPropertyDescriptors(object), before);
  });
}
