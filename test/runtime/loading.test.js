// The runtime as a program loads it.
import { gzipSync } from "node:zlib";
import test from "ava";
import { build } from "esbuild";
import { run } from "../support/run.js";

const bundle = (contents, options) =>
  build({ stdin: { contents, resolveDir: import.meta.dirname }, bundle: true, write: false, ...options });

test("__around with advise is under 14 kB, minified and gzipped", async (t) => {
  const { outputFiles } = await bundle('export { __around, advise } from "ts-around";', {
    format: "esm",
    minify: true,
  });
  const { length } = gzipSync(outputFiles[0].contents);
  t.true(length > 1000 && length < 14_000, `${length} bytes`);
});

test("the entry imports nothing but its own files", async (t) => {
  const { metafile } = await bundle('export * from "ts-around";', { metafile: true, platform: "node" });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports.map(({ path }) => path));
  t.deepEqual(
    imports.filter((path) => !path.startsWith("dist/esm/runtime/")),
    [],
  );
});

test("import and require share their advice, and need no eval", async (t) => {
  const source = `
    import { createRequire } from "node:module";
    import * as imported from "ts-around";
    const required = createRequire(import.meta.url)("ts-around");
    const call = site("it.get");
    required.advise("pantry", { before: () => console.log("required") });
    imported.advise("pantry", { before: () => console.log("imported") });
    call({ get: () => console.log(imported.advise === required.advise) });`;
  const { stdout } = await run(source, { flags: ["--disallow-code-generation-from-strings"] });
  t.is(stdout, "required\nimported\nfalse\n");
});

test("advice keeps no unloaded file alive", async (t) => {
  const source = `
    import { __around, advise } from "ts-around";
    function load() {
      const sites = () => ({ v: 1, file: "", callees: [["get", ["pantry"]]], calls: [[0, 1, 1]] });
      __around.woven(sites);
      for (let round = 0; round < 4; round++) __around({}, "get", [], () => {}, sites, 0, sites.$0);
      return new WeakRef(sites);
    }
    const files = [load()];
    let calls = 0;
    advise("pantry", { before: () => void calls++ });
    files.push(load());
    advise("other", { before() {} });
    await new Promise(setImmediate);
    gc();
    console.log(calls, files.map((file) => file.deref()));`;
  t.like(await run(source, { flags: ["--expose-gc"] }), { code: 0, stdout: "4 [ undefined, undefined ]\n" });
});

const UNWOVEN = `import { advise } from "ts-around"; advise("fs", { before() {} }); advise("os", { before() {} });`;

test("a program built with plain tsc is told why, once", async (t) => {
  const { code, stderr } = await run(UNWOVEN);
  t.is(code, 0);
  t.regex(stderr, /^ts-around: no woven code .* tspc, not tsc.* TS_AROUND_QUIET=1\n$/);
});

test("one that never ends is told too", async (t) => {
  const waitForWarning = `const { warn } = console; console.warn = (text) => (warn(text), process.kill(process.pid));`;
  const { stderr } = await run(`${UNWOVEN} ${waitForWarning} setInterval(() => {}, 1000);`);
  t.regex(stderr, /no woven code/);
});

test("it can be silenced, and a woven file that loads late counts", async (t) => {
  t.like(await run(UNWOVEN, { env: { TS_AROUND_QUIET: "1" } }), { code: 0, stderr: "" });
  t.like(await run(`${UNWOVEN} globalThis.TS_AROUND_QUIET = true;`), { code: 0, stderr: "" });
  t.like(await run(`${UNWOVEN} setTimeout(() => site("it.get"), 10);`), { code: 0, stderr: "" });
});

test("its timer is no fake one, and under Jest there is none", async (t) => {
  const fake = `globalThis.setTimeout = () => console.log("a fake timer was set");`;
  t.like(await run(fake + UNWOVEN), { stdout: "" });

  const count = `import { createHook } from "node:async_hooks";
    createHook({ init: (_, type) => type === "Timeout" && process.stdout.write("timer") }).enable();`;
  t.like(await run(count + UNWOVEN), { stdout: "timer" });
  t.like(await run(count + UNWOVEN, { env: { JEST_WORKER_ID: "1" } }), { stdout: "" });
});
