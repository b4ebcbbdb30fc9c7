// A copy of the first release's runtime, beside this one.
import test from "ava";
import { run } from "../../support/run.js";

const COPIES = { old: new URL("../../fixtures/runtimes/first-release.js", import.meta.url).href, now: "ts-around" };

// Each copy gets a file of its own, emitted as its release does it.
const PRELUDE = `
  const log = (...words) => console.log(words.join(" "));
  const jar = { fill: (kilos) => kilos, later: async () => "later" };
  const fileOn = ({ __around }, isPinned) => {
    const callees = [["fill", ["pantry"], ["Jar"]], ["later", ["pantry"], ["Jar"]]];
    const sites = () => ({ v: 1, file: "main.ts", callees, calls: [[0, 1, 1, "jar.fill"], [1, 2, 1, "jar.later", 1]] });
    __around.woven(sites);
    const pin = (index) => (isPinned ? [sites["$" + index]] : []);
    return {
      fill: (target, ...args) => __around(target, "fill", args, target.fill, sites, 0, ...pin(0)),
      later: (target) => __around(target, "later", [], target.later, sites, 1, ...pin(1)),
    };
  };
  const load = () => [fileOn(old, false), fileOn(now, true)];`;

const PROGRAMS = {
  "advice reaches the calls of both, until it is disposed": [
    `const files = load();
    const callAll = () => files.forEach((file) => log(file.fill(jar, 1), file.fill(jar, 2)));
    callAll();
    const handle = adviser.advise({ module: "pantry", class: "Jar" }, { around: (call) => call.proceed([call.args[0] * 10]) });
    callAll();
    handle.dispose();
    callAll();`,
    "1 2|1 2|10 20|10 20|1 2|1 2",
  ],
  "the first advice is outermost, whichever copy made it": [
    `const named = (name) => ({ before: () => log("before", name), after: () => log("after", name) });
    adviser.advise("pantry", named(1));
    other.advise("pantry", named(2));
    adviser.advise("weather", named(3));
    for (const file of load()) file.fill(jar);`,
    "before 1|before 2|after 2|after 1|before 1|before 2|after 2|after 1",
  ],
  "advice on an instance passes over other instances": [
    `adviser.advise(jar, "fill", { before: ({ args, site }) => log(site.label, args) });
    for (const file of load()) file.fill(jar, 1), file.fill({ ...jar }, 2);`,
    "pantry.Jar.fill 1|pantry.Jar.fill 1",
  ],
  "a hook's own calls skip its advice": [
    `const files = load();
    adviser.advise("pantry", { before: ({ args }) => log(args, ...files.map((file) => file.fill(jar, "inner"))) });
    for (const file of files) file.fill(jar, "outer");`,
    "outer inner inner|outer inner inner",
  ],
  "after waits for a promise": [
    `adviser.advise("pantry", { before: () => "state", after: (call, { value }, state) => log(value, state) });
    for (const file of load()) await file.later(jar);`,
    "later state|later state",
  ],
  "a call that attach also catches is advised once": [
    `const files = load();
    other.attach(jar, "fill");
    adviser.advise(jar, "fill", { before: ({ args }) => log(args) });
    files.forEach((file, index) => file.fill(jar, index));
    jar.fill("unwoven");`,
    "0|1|unwoven",
  ],
  "timing counts the calls of both": [
    `const timer = (adviser === old ? old : await import("ts-around/aspects")).timing();
    adviser.advise("pantry", timer);
    for (const file of load()) file.fill(jar), await file.later(jar);
    log(...timer.stats().map(({ label, calls }) => label + ":" + calls).sort());`,
    "pantry.Jar.fill:2 pantry.Jar.later:2",
  ],
};

for (const [first, second] of [Object.keys(COPIES), Object.keys(COPIES).reverse()]) {
  const importCopy = (name) => `const ${name} = await import(${JSON.stringify(COPIES[name])});`;
  const imports = importCopy(first) + importCopy(second);
  const runProgram = (body) => run(imports + PRELUDE + body, { prelude: "" });

  for (const [title, [body, expected]] of Object.entries(PROGRAMS)) {
    test(`${title} (${first} loads first)`, async (t) => {
      for (const roles of ["[old, now]", "[now, old]"]) {
        const result = await runProgram(`const [adviser, other] = ${roles}; ${body}`);
        t.like(result, { code: 0, stderr: "", stdout: `${expected.replaceAll("|", "\n")}\n` }, roles);
      }
    });
  }

  test(`advice from before the other copy loaded stays (${first} loads first)`, async (t) => {
    const early = `const { dispose } = ${first}.advise("pantry", { before: ({ args }) => console.log(args[0]) });`;
    const body = `const files = load(); files.forEach((it, at) => it.fill(jar, at)); dispose(); files.forEach((it) => it.fill(jar));`;
    const result = await run(importCopy(first) + early + importCopy(second) + PRELUDE + body, {
      prelude: "",
      // On a busy machine, the second copy can take longer to load than the warning waits.
      env: { TS_AROUND_QUIET: "1" },
    });
    t.like(result, { code: 0, stderr: "", stdout: "0\n1\n" });
  });

  test(`the warning comes once, and not if either has a woven file (${first} loads first)`, async (t) => {
    const advise = `for (const copy of [old, now]) copy.advise("pantry", { before() {} });`;
    t.is((await runProgram(advise)).stderr.match(/no woven code/g).length, 1);
    for (const copy of [first, second]) t.is((await runProgram(`${advise} fileOn(${copy});`)).stderr, "");
  });
}
