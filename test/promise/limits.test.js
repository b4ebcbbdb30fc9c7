// Holds docs/promise.md to the truth: runs its examples, and shows each limit that it states.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { buildSync } from "esbuild";
import { BUILDERS, expectSuccess, Project, root } from "../support/project.js";

const page = fs.readFileSync(path.join(root, "docs/promise.md"), "utf8");
const examples = Array.from(page.matchAll(/^```ts\n(.*?)^```\n\n```text\n(.*?)\n```$/gms), (match) => match.slice(1));

const PRELUDE = `
import { advise } from "ts-around";
import { Bed, makeBed, same, sum, whoAmI } from "garden"; // @wrap
`;

const LIMITS = {
  "after can change which promise wins a race": [
    `${PRELUDE}
    const race = () => Promise.race([same(Promise.resolve("woven")), Promise.resolve("other")]);
    console.log(await race());
    advise("garden", { after() {} });
    console.log(await race());`,
    "woven\nother",
  ],
  "without advice a call adds no frame, with hooks two, and with around four": [
    `${PRELUDE}
    Error.stackTraceLimit = 100;
    const depth = () => new Error().stack!.split("\\n").length;
    const measure = depth as never as typeof whoAmI;
    const added = () => (measure() as number) - depth();
    console.log(added());
    const hooks = advise("garden", { before() {}, after() {} });
    console.log(added());
    hooks.dispose();
    advise("garden", { around: (call) => call.proceed() });
    console.log(added());`,
    "0\n2\n4",
  ],
  "assert.ok does not find its caller": [
    `import assert from "node:assert"; // @wrap
    try { assert.ok(1 > 2); } catch (error) { console.log(String(error).includes("1 > 2")); }`,
    "false",
  ],
  "with after, a plain promise is another, and one microtask late": [
    `${PRELUDE}
    const promise = Promise.resolve();
    console.log(same(promise) === promise);
    advise("garden", { after() {} });
    console.log(same(promise) === promise);
    void (async () => { await same(promise); console.log("awaited"); })();
    void same(promise).then(() => console.log("chained"));
    void promise.then(() => console.log("first tick")).then(() => console.log("second tick"));`,
    "true\nfalse\nfirst tick\nawaited\nchained\nsecond tick",
  ],
  "with after, a handled promise that the caller drops is reported": [
    `${PRELUDE}
    process.on("unhandledRejection", (reason) => console.log(reason));
    const handled = (reason: string) => { const it = Promise.reject(reason); it.catch(() => {}); return it; };
    same(handled("without after"));
    advise("garden", { after() {} });
    same(handled("with after"));`,
    "with after",
  ],
  "a promise of another realm is like any other thenable": [
    `${PRELUDE}
    import { runInNewContext } from "node:vm";
    const promise: Promise<number> = runInNewContext("Promise.resolve(1)");
    advise("garden", { after: (_, outcome) => console.log(outcome.ok && (outcome.pending ?? outcome.value)) });
    console.log(same(promise) === promise);
    await same(promise);`,
    "true\ntrue\n1",
  ],
  "await, an async yield and an async return are awaited": [
    `${PRELUDE}
    const query = (rows: string) => ({ then: (resolve: (rows: string) => void) => resolve(rows) });
    advise("garden", { after: (_, outcome) => console.log(outcome.ok && (outcome.pending ? "pending" : outcome.value)) });
    await (same(query("await")) ?? 0);
    await (async function* () { yield same(query("yield")); })().next();
    await (async () => { return same(query("return")); })();
    await (async () => { try { return same(query("try")); } finally {} })();
    await (async () => { for (const rows of ["loop"]) return same(query(rows)); })();`,
    "await\nyield\nreturn\npending\npending",
  ],
  "a Proxy notices the search for then": [
    `${PRELUDE}
    advise("garden", { after() {} });
    same(new Proxy({}, { has: (_, key) => (console.log(key), false) }));`,
    "then",
  ],
  "a receiver lives until its function ends": [
    `${PRELUDE}
    let reference!: WeakRef<Bed>;
    const track = (bed: Bed) => ((reference = new WeakRef(bed)), bed);
    const isAlive = async () => (await new Promise(setImmediate), gc!(), reference.deref() !== undefined);
    async function work() {
      track(makeBed()).count();
      console.log(await isAlive());
    }
    await work();
    console.log(await isAlive());`,
    "true\nfalse",
  ],
  "aspects load before a file's own imports": [`import "./first.js";\n${PRELUDE}\nsum(1, 2);`, "aspects: true"],
  "new on a function that is no constructor": [
    `${PRELUDE}
    const Misnamed = sum as never as typeof Bed;
    try { new Misnamed(); } catch (error) { console.log(error instanceof TypeError, /Misnamed/.test(String(error))); }`,
    "true false",
  ],
};

const AS_WRITTEN = [
  'new URL("./job.js", import.meta.url)',
  'new Worker(new URL("./job.js", import.meta.url))',
  'import.meta.resolve("garden")',
  "import.meta.hot.accept()",
  'require.resolve("garden")',
  'vi.mock("garden")',
  'jest.unmock("garden")',
  "result.toMatchInlineSnapshot()",
  'Object.defineProperty(exports, "size", {})',
  "with (result)\n    run()",
];

const programs = Object.entries({
  ...Object.fromEntries(examples.map((example, index) => [`example ${index + 1} prints what the page shows`, example])),
  ...LIMITS,
});

async function build(builder) {
  const project = new Project({
    builder,
    plugin: { aspects: ["./src/aspects.ts"] },
    compilerOptions: { types: ["node"] },
    files: {
      ...Object.fromEntries(programs.map(([, [code]], index) => [`src/program${index}.ts`, code])),
      "src/aspects.ts": "Object.assign(globalThis, { hasAspects: true });",
      "src/library.ts": 'export const used = () => {}, unused = () => "never called";',
      "src/namespace.ts": 'import * as library from "./library.js"; // @wrap\nlibrary.used();',
      "src/named.ts": 'import { used } from "./library.js"; // @wrap\nused();',
      "src/first.ts": 'console.log("aspects:", "hasAspects" in globalThis);',
    },
  });
  expectSuccess(await project.build());
  return project;
}

test("each example of the page comes with its output", (t) => {
  t.is(examples.length, page.match(/^```ts$/gm).length);
});

for (const builder of BUILDERS) {
  let built;
  for (const [index, [title, [, output]]] of programs.entries()) {
    test(`${title} (${builder})`, async (t) => {
      const project = await (built ??= build(builder));
      t.is((await project.node(["--expose-gc", `dist/program${index}.js`])).output, `${output}\n`);
    });
  }

  test(`a bundler keeps all of a namespace import, and only what is used of a named one (${builder})`, async (t) => {
    const project = await (built ??= build(builder));
    const bundle = (name) =>
      buildSync({ entryPoints: [project.path(name)], bundle: true, packages: "external", write: false }).outputFiles[0]
        .text;
    t.regex(bundle("dist/namespace.js"), /never called/);
    t.notRegex(bundle("dist/named.js"), /never called/);
  });

  test(`calls that tools look for stay as they are written, and are listed (${builder})`, async (t) => {
    const project = new Project({
      builder,
      plugin: { wrap: ["*"] },
      compilerOptions: { noCheck: true },
      files: { "src/main.ts": `${AS_WRITTEN.join(";\n")};\nresult.toBe();` },
    });
    expectSuccess(await project.build());
    const emitted = project.read("dist/main.js");
    for (const call of AS_WRITTEN) t.true(emitted.includes(`\n${call};`), call);
    t.regex(emitted, /__around\(.*"toBe"/);

    const { output } = expectSuccess(await project.cli(["list"]));
    for (const index of AS_WRITTEN.slice(0, -1).keys())
      t.regex(output, new RegExp(`main.ts:${index + 1}:.* very form`));
    t.regex(output, /inside `with`/);
  });

  test(`no call is woven inside with, nor an await that a script takes for a name (${builder})`, async (t) => {
    const project = new Project({
      builder,
      plugin: { wrap: ["*"] },
      compilerOptions: { noCheck: true, allowJs: true, module: "preserve", moduleDetection: "legacy" },
      files: {
        "src/await.js": "console.log(await (1), await`2`, await (Promise.resolve([3])).then(String));",
        "src/with.cjs": `const spy = new Proxy({}, { has: (_, name) => void process.stdout.write(name + " ") });
          with (Object(spy)) { [Math.abs(1), new Date(), () => 0][2](); }`,
      },
    });
    await project.build();
    t.deepEqual(await project.run("dist/await.js"), ["1 2 3"]);
    project.write({ "with.cjs": project.read("dist/with.cjs").replace('"use strict";', "") });
    t.is((await project.node(["with.cjs"])).output, "Math Date ");
    const { output } = expectSuccess(await project.cli(["list"]));
    t.is(output.match(/inside `with`/g).length, 3);
    t.regex(output, /await.js:1:.*takes this `await` for a name/);
  });
}

// TypeScript 7 has none of these.
for (const settings of [{ module: "amd" }, { module: "system", outFile: "dist/all.js" }]) {
  test(`a build for ${JSON.stringify(settings)} stops with an error`, async (t) => {
    const project = new Project({
      compilerOptions: { ...settings, ignoreDeprecations: "6.0" },
      files: { "src/main.ts": `${PRELUDE}\nsum(1, 2);` },
    });
    const { status, output } = await project.build();
    t.not(status, 0);
    t.regex(output, /ts-around: .*AMD, UMD and System.*Set "module" to/);
    t.false(project.has("dist"));
  });
}
