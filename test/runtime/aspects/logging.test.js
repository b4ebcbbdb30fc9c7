import vm from "node:vm";
import test from "ava";
import fc from "fast-check";
import pino from "pino";
import { advise, attach } from "ts-around";
import { logging } from "ts-around/aspects";
import { adviseDuring, catchWarnings, site, stopClock } from "../../support/calls.js";

const use = site("it.use");

function log(t, options) {
  const lines = [];
  adviseDuring(t, "*", logging({ logger: (line) => lines.push(line.replace(/ \([^(]*s\)$/, "")), ...options }));
  return lines;
}

/** How a value reads as an argument. */
function shown(value, options) {
  let text;
  const handle = advise("*", logging({ logger: (_line, entry) => (text = entry.args), ...options }));
  use({ use() {} }, value);
  handle.dispose();
  return text;
}

test.serial("logs the callee as written, the arguments, the result and the duration", async (t) => {
  const pass = stopClock(t);
  const logged = [];
  adviseDuring(t, "*", logging({ logger: (...both) => logged.push(both) }));
  await site("oven.bake")({ bake: async () => (await 0, pass(12.5), "done") }, "pie", 2);
  t.is(logged[0][0], 'oven.bake("pie", 2) → "done" (12.5 ms)');
  t.like(logged[0][1], { args: '"pie", 2', ok: true, result: '"done"', duration: 12.5, site: { line: 1 } });
});

test.serial("logs each kind of call", async (t) => {
  const url = new URL("https://example.com");
  attach(url, "hash");
  const lines = log(t);
  site("scheduled.push")([], 3);
  site("prices.set")(site("Map", { construct: true })(Map), "tea", 2);
  t.throws(() => site("amount.toFixed")(1, 101));
  url.hash += "top";
  site("db.query")({ query: () => ({ then() {} }) });
  await new Promise(setImmediate);
  t.deepEqual(lines, [
    "scheduled.push(3) → 1",
    "new Map() → Map(0) {}",
    'prices.set("tea", 2) → Map(1) { "tea" => 2 }',
    "amount.toFixed(101) threw RangeError: toFixed() digits argument must be between 0 and 100",
    'URL.hash → ""',
    'URL.hash = "top"',
    "db.query() → pending { then: [function then] }",
  ]);
});

test.serial("arguments read as they were before the call changed them", (t) => {
  const lines = log(t);
  use({ use: (items) => items.pop() }, [1, 2]);
  t.deepEqual(lines, ["it.use([1, 2]) → 2"]);
});

test.serial("pino gets results as info and failures as errors", (t) => {
  const records = [];
  adviseDuring(t, "*", logging({ logger: pino({}, { write: (json) => records.push(JSON.parse(json)) }) }));
  site("JSON.parse")(JSON, '"100%s"');
  t.throws(() => site("JSON.parse")(JSON, ""));
  t.like(records, [{ level: 30 }, { level: 50 }]);
  t.true(records[0].msg.startsWith(String.raw`JSON.parse("\"100%s\"") → "100%s" (`));
  t.regex(records[1].msg, /threw SyntaxError/);
});

test.serial("a logger may use the library that it logs", (t) => {
  const lines = [];
  adviseDuring(t, "*", logging({ logger: (line) => site("lines.push")(lines, line) }));
  use({ use() {} });
  t.is(lines.length, 1);
});

test.serial("redact hides arguments, results and errors from the log, not from the program", (t) => {
  const lines = log(t, { redact: (value, position) => (position === 0 ? value : `<${position}>`) });
  t.is(use({ use: (_user, password) => password }, "ada", "secret"), "secret");
  t.throws(() => site("JSON.parse")(JSON, "{"));
  t.deepEqual(lines, ['it.use("ada", "<1>") → "<result>"', 'JSON.parse("{") threw "<error>"']);
});

test.serial("redactKeys hides properties and Map entries at any depth, in any case", (t) => {
  const value = { user: { name: "ada", Password: "x" }, headers: new Map([["TOKEN", "y"]]) };
  t.is(
    shown(value, { redactKeys: ["password", "Token"] }),
    '{ user: { name: "ada", Password: [redacted] }, headers: Map(1) { "TOKEN" => [redacted] } }',
  );
});

test.serial("when redact throws, the value stays hidden", (t) => {
  const warnings = catchWarnings(t);
  t.is(shown("secret", { redact: (value) => value.no.such }), "[redacted]");
  t.is(warnings.length, 1);
});

test.serial("values read much as they are written", (t) => {
  class Jar {
    level = 1;
  }
  class Spilt extends Error {}
  const shared = {};
  const cycle = { name: "loop" };
  cycle.self = [cycle];
  for (const [value, text] of [
    [[undefined, null, -0, 1n, Symbol("s"), NaN], "[undefined, null, -0, 1n, Symbol(s), NaN]"],
    [new Jar(), "Jar { level: 1 }"],
    [Object.assign(Object.create(null), { "a b": 1 }), '{ "a b": 1 }'],
    [[Jar, () => {}], "[[function Jar], [function anonymous]]"],
    [new Set([1]), "Set(1) { 1 }"],
    [Buffer.from("ab"), "Buffer(2) [97, 98]"],
    [new ArrayBuffer(4), "ArrayBuffer(4)"],
    [new Array(2), "[[empty], [empty]]"],
    [[new Date(0), new Date(NaN)], "[1970-01-01T00:00:00.000Z, Invalid Date]"],
    [/a\/b/gi, "/a\\/b/gi"],
    [new URL("https://example.com"), "URL(https://example.com/)"],
    [new Spilt("milk"), "Spilt: milk"],
    [new DOMException("too late", "TimeoutError"), "TimeoutError: too late"],
    [Promise.resolve(), "Promise {}"],
    [[].values(), "Array Iterator {}"],
    [vm.runInNewContext("new Map([[1, new TypeError('far')]])"), "Map(1) { 1 => TypeError: far }"],
    [
      new (class Map {
        size = 1;
      })(),
      "Map { size: 1 }",
    ],
    [cycle, '{ name: "loop", self: [[circular]] }'],
    [[shared, shared], "[{}, {}]"],
    [{ a: { b: { c: { d: 1 } } } }, "{ a: { b: { c: { … } } } }"],
    [new Array(2 ** 32 - 1).fill(7, 0, 10), "[7, 7, 7, 7, 7, 7, 7, 7, 7, 7, … 4294967285 more]"],
    [1n << 10_000_000n, "[huge bigint]"],
  ]) {
    t.is(shown(value), text);
  }
});

test.serial("huge values make a short line", (t) => {
  const text = "x".repeat(10_000_000);
  const wide = (item) => new Array(100_000).fill(item);
  const values = [text, Object(text), new Error(text), { [text]: 1 }, wide(wide(wide(text))), Buffer.from(text)];
  for (const value of [...values, new Map(wide(text).entries()), { ...wide(1) }]) t.true(shown(value).length < 1000);

  const lines = log(t);
  use({ use() {} }, ...new Array(5000).fill(1));
  t.deepEqual(lines, ["it.use(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, … 4990 more) → undefined"]);
});

test.serial("no getter, trap, iterator or conversion of the program's runs", (t) => {
  const ran = [];
  const spy = (name) => ({ get: () => void ran.push(name), enumerable: true });
  const keys = ["size", "name", "message", "constructor", "toJSON", "toString", "entries", "source", "href", "then"];
  const trap = (object) => {
    for (const key of [...keys, Symbol.toStringTag, Symbol.iterator]) Object.defineProperty(object, key, spy(key));
    return object;
  };
  const proxy = new Proxy({}, new Proxy({}, { get: (_handler, name) => void ran.push(name) }));
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();

  const objects = [{}, [], new Map([[1, 2]]), new Set(), new Error(), new Date(), /a/, new Uint8Array(1), () => {}];
  for (const object of [...objects.map(trap), Object.create(trap({})), Object.create(proxy)]) t.truthy(shown(object));
  t.is(shown([proxy, revoked.proxy]), "[[Proxy], [Proxy]]");
  t.is(shown(Object.defineProperty({}, "level", spy("level"))), "{ level: [getter] }");
  t.deepEqual(ran, []);
});

test.serial("whatever the value, the line is one line", (t) => {
  t.is(shown('a\n"b"\u2028\u001b[2J\u0085'), String.raw`"a\n\"b\"\u2028\u001b[2J\u0085"`);

  const text = fc.string({ unit: fc.constantFrom(..."a\n\r\v\0\u001b\u0085\u2028\u2029\u202e") });
  const named = text.chain((name) => fc.constantFrom(Symbol(name), new Error(name), { [name]() {} }[name]));
  const anything = fc.anything({ key: text, values: [text, named], withMap: true, withSet: true });
  fc.assert(
    fc.property(anything, (value) => /^[^\p{Cc}\u2028\u2029\u202e]+$/u.test(shown(value))),
    { seed: 1, numRuns: 300 },
  );
});

test("wrong options are refused at once", (t) => {
  t.throws(() => logging({ logger: {} }), { message: /expected a function or an object with info\(\) as logger/ });
  t.throws(() => logging({ redact: ["password"] }), { message: /expected a function as redact/ });
  t.throws(() => logging({ redactKeys: "password" }), { message: /expected a list of names as redactKeys/ });
});
