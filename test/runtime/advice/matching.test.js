// Which calls an advice is for.
import ava from "ava";
import { advise } from "ts-around";
import { site } from "../../support/calls.js";

const test = ava.serial;

class Jar {
  static make() {}
  fill() {}
  fillUp() {}
  weigh() {}
}
class BigJar extends Jar {}
const [jar, otherJar, bigJar] = [new Jar(), new Jar(), new BigJar()];
const others = { read() {}, add() {}, fill() {} };

const CALLS = {
  "jar.fill": [jar, { className: "Jar" }],
  "jar.fillUp": [jar, { className: "Jar" }],
  "jar.weigh": [jar, { className: "Jar" }],
  "otherJar.fill": [otherJar, { className: "Jar" }],
  "bigJar.fill": [bigJar, { className: "Jar" }],
  "Jar.make": [Jar, { className: "Jar" }],
  "cup.fill": [others, { className: "Cup" }],
  "fs.read": [others, { module: "node:fs" }],
  "sums.add": [others, { module: "./src/sums" }],
};
const calls = Object.entries(CALLS).map(([callee, [target, options]]) => site(callee, options).bind(null, target));

function advised(...subject) {
  const seen = [];
  const handle = advise(...subject, { before: (call) => seen.push(call.site.callee) });
  for (const call of calls) call();
  handle.dispose();
  return seen.join(" ");
}

for (const [selector, expected] of [
  ["*", Object.keys(CALLS).join(" ")],
  ["fs", "fs.read"],
  ["node:fs", "fs.read"],
  ["./src/sums.ts", "sums.add"],
  [".\\src\\sums\\index.js", "sums.add"],
  ["pan", ""],
  [{ class: "Cup" }, "cup.fill"],
  [{ module: "fs", class: "Cup" }, ""],
  [{ class: "Jar", member: "fill" }, "jar.fill otherJar.fill bigJar.fill"],
  [{ member: "*Up" }, "jar.fillUp"],
  [{ member: ["w*g*", "a*d"] }, "jar.weigh sums.add"],
  [{ member: ["fill*", "!fill"] }, "jar.fillUp"],
  [{ module: "pantry", member: "!fill*" }, "jar.weigh Jar.make"],
  [{ member: ["ill", "f.ll", "fill*l"] }, ""],
]) {
  test(`the selector ${JSON.stringify(selector)}`, (t) => t.is(advised(selector), expected));
}

test("an instance as the owner", (t) => {
  t.is(advised(jar, "fill"), "jar.fill");
  t.is(advised(jar, "*"), "jar.fill jar.fillUp jar.weigh");
});

test("a class as the owner covers its instances, its subclasses and its statics", (t) => {
  t.is(advised(Jar, "fill"), "jar.fill otherJar.fill bigJar.fill");
  t.is(advised(Jar.prototype, "fill"), "jar.fill otherJar.fill bigJar.fill");
  t.is(advised(BigJar, "*"), "bigJar.fill");
  t.is(advised(Jar, "make"), "Jar.make");
});

test("a class that says for itself what its instances are", (t) => {
  const ask = site("jar.weigh");
  class Weighable {
    static [Symbol.hasInstance](value) {
      if (value === Jar) throw new Error("never met");
      return value === jar && (ask(jar), true);
    }
  }
  t.is(advised(Weighable, "fill"), "jar.fill");
  t.is(advised(Weighable, "*"), "jar.fill jar.fillUp jar.weigh");
  t.is(advised({ [Symbol.hasInstance]: (value) => value === jar }, "fill"), "jar.fill");
});

test("matching leaves the program's last RegExp match alone", (t) => {
  const call = site("jar.fill");
  t.teardown(advise({ member: "f*", within: "**/*.[jt]s" }, { before: () => t.pass() }).dispose);
  t.plan(2);
  /(a)/.test("a");
  call(jar);
  t.is(RegExp.$1, "a");
});
