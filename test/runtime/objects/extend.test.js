import test from "ava";
import { extend } from "ts-around";

class Jar {
  #grams = 0;
  label = "rice";
  fill(grams) {
    this.#grams += grams;
  }
  weigh() {
    return this.#grams;
  }
}

test("methods, accessors and symbols work on the very object, which serialises as before", (t) => {
  const jar = new Jar();
  const extended = extend(jar, {
    double() {
      this.fill(this.weigh());
    },
    get kilos() {
      return this.weigh() / 1000;
    },
    set kilos(kilos) {
      this.fill(kilos * 1000 - this.weigh());
    },
    *[Symbol.iterator]() {
      yield this.label;
    },
  });
  extended.kilos = 2;
  extended.double();
  t.is(extended, jar);
  t.is(Object.getPrototypeOf(jar), Jar.prototype);
  t.deepEqual([jar.kilos, ...jar], [4, "rice"]);
  t.deepEqual([JSON.stringify(jar), { ...jar }], ['{"label":"rice"}', { label: "rice" }]);
  t.false("double" in new Jar());
});

test("override hides a member, and a field that it hides is still serialised", (t) => {
  const jar = extend(
    new Jar(),
    {
      weigh: () => 7,
      get label() {
        return "oats";
      },
    },
    { override: true },
  );
  t.deepEqual([jar.weigh(), JSON.stringify(jar)], [7, '{"label":"oats"}']);
});

test("a member called __proto__ is a member, not a prototype", (t) => {
  const jar = extend(new Jar(), JSON.parse('{ "__proto__": {} }'), { override: true });
  t.true(jar instanceof Jar);
});

const locked = Object.defineProperty(new Jar(), "id", { value: 1 });

for (const [object, members, options, message] of [
  [new Jar(), { empty() {}, weigh() {} }, undefined, /has "weigh" already\. .* or pass \{ override: true \}$/],
  [new Jar(), { toString() {} }, {}, /has "toString" already/],
  [Object.freeze(new Jar()), { empty() {} }, undefined, /^extend: cannot define "empty": the object is frozen/],
  [locked, { empty() {}, label: "", id: 2 }, { override: true }, /"id": the property is not configurable/],
  [new Jar(), new Jar(), undefined, /expected an object literal of members/],
  [new Jar(), {}, { overide: true }, /as options, got object \{overide\}/],
  [7, {}, undefined, /expected an object, got 7/],
]) {
  test(`refused, and the object left as it was: ${message.source}`, (t) => {
    const before = Object.getOwnPropertyDescriptors(object);
    t.throws(() => extend(object, members, options), { instanceOf: TypeError, message });
    t.deepEqual(Object.getOwnPropertyDescriptors(object), before);
  });
}
