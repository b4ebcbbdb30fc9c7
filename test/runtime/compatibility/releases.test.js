// What this runtime adds must hold beside a copy of each release, and for the JavaScript that those emitted.
import test from "ava";
import { readTable } from "../../../dist/esm/runtime/dispatch/table.js";
import { run } from "../../support/run.js";

const released = (name) => new URL(`../../fixtures/runtimes/${name}-release.js`, import.meta.url).href;
const COPIES = {
  "the first release": released("first"),
  "the second release": released("second"),
  "its other build": new URL("../../../dist/cjs/runtime/index.js", import.meta.url).href,
};

const PROGRAM = `
  const { logging } = await import("ts-around/aspects");
  const note = (name, order) => ({ order, before: () => void seen.push(name) });
  const seen = [];
  now.advise("pantry", note("inner", 5));
  other.advise("pantry", note("first"));
  now.advise("pantry", note("outer", -1));
  now.advise("pantry", logging({ order: -2, logger: (line) => seen.push(line.replace(/ →.*/, "")) }));
  other.advise("pantry", note("second"));
  for (const { __around } of [other, now]) {
    const sites = () => ({ v: 1, file: "a.ts", callees: [["update", ["pantry"]]], calls: [[0, 1, 1, 'sign("hunter2").update']] });
    __around.woven(sites);
    __around({}, "update", [], () => {}, sites, 0);
    console.log(seen.splice(0).join());
  }`;

for (const [title, url] of Object.entries(COPIES)) {
  for (const names of [
    ["now", "other"],
    ["other", "now"],
  ]) {
    test(`order holds, and no literal is logged, beside ${title} (${names[0]} loads first)`, async (t) => {
      const urls = { now: "ts-around", other: url };
      const prelude = names.map((name) => `const ${name} = await import(${JSON.stringify(urls[name])});`).join("");
      const { stdout, stderr } = await run(PROGRAM, { prelude });
      t.regex(stdout, /^(outer,first,second,inner,\S*…\S*\.update\(\)\n){2}$/, stderr);
    });
  }
}

test("the texts of an old table keep their names, and lose all else", (t) => {
  const texts = {
    "this.jars[index].fill": "this.jars[index].fill",
    "jar?.fill2": "jar?.fill2",
    'createHmac("sha256", "hunter2").update': "….update",
    'keys["hunter2"].sign': "….sign",
    'keys["hunter2"]': "(…)",
    "pins[4711].check": "….check",
    '"hunter2)x".trim': "….trim",
    "`hunter2`.trim": "….trim",
    "/hunter2/.test": "….test",
    "4711.0.toFixed": "….toFixed",
    "jar /* hunter2 */ .fill": "….fill",
    "jar // was f().hunter2.fill": "….fill",
    "…hunter2.hunter2.fill": "….fill",
  };
  const calls = Object.keys(texts).map((text) => [0, 1, 1, text]);
  const sites = readTable({ v: 2, file: "a.ts", callees: [["fill", []]], calls });
  t.deepEqual(
    sites.map(({ site }) => site.callee),
    Object.values(texts),
  );
  t.notRegex(JSON.stringify(sites), /hunter2|4711/);
});

test("an old table's chain is still spelled, without a quoted key", (t) => {
  const calls = [
    [0, 1, 1, 'db["hunter2"].select', 0, undefined, 'db["hunter2"].select(…)'],
    [0, 1, 1, 'db["hunter2"].select("hunter2").from', 0, undefined, 1],
  ];
  const [, { site }] = readTable({ v: 2, file: "a.ts", callees: [["from", []]], calls });
  t.like(site, { callee: "db[…].select(…).from", chain: "db[…].select(…).from(…)" });
});
