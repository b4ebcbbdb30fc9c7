// Projects that tsx, ts-node or Node runs. Each says what `ts-around run` prints for it.
import fs from "node:fs";
import { REGISTER, Scripts } from "./scripts.js";

const ESM = { "package.json": { type: "module" } };
const SUM = 'import { sum } from "garden";';

const PACKAGES = {
  "node_modules/shed/package.json": { name: "shed" },
  "node_modules/shed/rake.js": 'module.exports = "rake";',
  "node_modules/shed/pots/index.js": 'module.exports = "pots";',
  "node_modules/shed/hose/package.json": { main: "../lib/hose" },
  "node_modules/shed/lib/hose.js": 'module.exports = "hose";',
  "seeds/package.json": { name: "seeds", main: "src/index.js" },
  "seeds/src/index.ts": 'export default "seeds" as string;',
  "seeds/src/bean.ts": 'export default "bean" as string;',
  "bulbs/package.json": { name: "bulbs", exports: { "./*": "./src/*.js" }, imports: { "#name": "./src/name.js" } },
  "bulbs/src/tulip.ts": 'export { default } from "#name";',
  "bulbs/src/name.ts": 'export default "tulip" as string;',
  "node_modules/new/package.json": { name: "new", type: "module", exports: { ".": { import: "./index.js" } } },
  "node_modules/new/index.js": 'export default "new";',
  "soil.ts": 'export default "file";',
  "soil/index.ts": 'export default "folder";',
  "main.ts": `import a from "shed/rake"; import b from "shed/pots"; import c from "shed/hose"; import d from "seeds";
    import e from "seeds/src/bean.js"; import f from "seeds/src/bean"; import g from "bulbs/tulip"; import h from "new";
    import i from "./soil"; import j from "./soil/";
    console.log(a, b, c, d, e, f, g, h, i, j);`,
};
const OF_PACKAGES = { links: ["seeds", "bulbs"], stdout: "rake pots hose seeds bean bean tulip new file folder\n" };

const QUERIES = {
  "count.ts": "export const id: number = ((globalThis as any).loads = ((globalThis as any).loads ?? 0) + 1);",
  "main.ts": `import { id } from "./count";
    (async () => {
      const ids = [id];
      for (const end of [".ts?v=2", ".ts?v=2", ".js?v=1.5", "?at=a/b", ".ts"]) ids.push((await import("./count" + end)).id);
      console.log(...ids);
    })();`,
};
const OF_QUERIES = { stdout: "1 2 2 3 4 1\n" };

const SPELLED = "~/a/ ~/a/index.js?v=1 ./a/index.jsx ./b.js ~/b ~/c/index ~/c/ ./c ./d.e ./a/up a:one".split(" ");
const SPELLINGS = {
  "tsconfig.json": { compilerOptions: { paths: { "~/*": ["./*"], "a:one": ["./a/index.ts"] } } },
  "a/index.ts": "export const n: number = 1;",
  "a/up.ts": 'export { n } from ".";',
  "b.jsx": "export const n = 2;",
  "c/index.json": { n: 3 },
  "d.e.ts": "export const n = 4;",
  "main.ts": `${SPELLED.map((name, index) => `import { n as n${index} } from "${name}";`).join("\n")}
    console.log(${SPELLED.map((_, index) => `n${index}`)});`,
};

export const CASES = {
  "packages by subpath, folder and source, as CommonJS": { files: PACKAGES, ...OF_PACKAGES },
  "packages by subpath, folder and source, as ES modules": { files: { ...PACKAGES, ...ESM }, ...OF_PACKAGES },
  "what a package hides stays hidden, and JavaScript's require is Node's": {
    files: {
      ...PACKAGES,
      "main.js": `for (const name of ["new", "new/index.js"]) try { require(name); } catch ({ code }) { console.log(code); }`,
    },
    args: ["main.js"],
    stdout: "ERR_PACKAGE_PATH_NOT_EXPORTED\n".repeat(2),
  },
  "a package's own imports may lack an extension": {
    files: {
      "node_modules/loose/package.json": { name: "loose", type: "module", main: "index.js" },
      "node_modules/loose/index.js": 'export { default } from "./parts";',
      "node_modules/loose/parts/index.js": 'export { default } from "./old.cjs";',
      "node_modules/loose/parts/old.cjs": 'module.exports = require("./source").one;',
      "node_modules/loose/parts/source.ts": "export const one = 1 as number;",
      "main.mts": 'import one from "loose"; console.log(one);',
    },
    args: ["main.mts"],
    stdout: "1\n",
  },
  "every spelling of a path, as CommonJS": { files: SPELLINGS, stdout: "1 1 1 2 2 3 3 3 4 1 1\n" },
  "every spelling of a path, as ES modules": { files: { ...SPELLINGS, ...ESM }, stdout: "1 1 1 2 2 3 3 3 4 1 1\n" },
  "a package with top-level await names the fix": {
    files: { ...PACKAGES, "node_modules/new/index.js": "await 0;", "main.ts": 'import "new";' },
    status: 1,
    stderr: /main\.ts: ts-around: this file runs as CommonJS.*Name it \.mts/,
  },
  "Node quotes the user's line above an error at the top level of CommonJS": {
    files: { "main.ts": 'import "./broken";', "broken.ts": "export const jar: any = null;\njar.fill;" },
    status: 1,
    stderr: /broken\.ts:2\njar\.fill;\n/,
  },
  "Node quotes no line of ours above an error that a woven call throws": {
    files: {
      "node_modules/bells/package.json": { name: "bells" },
      "node_modules/bells/index.js": 'exports.ring = () => { throw new Error("cracked"); };',
      "main.ts": 'import { ring } from "bells"; setTimeout(() => ring());',
    },
    status: 1,
    stderr: /^(?![^]*\n *\^\n)[^]*\nError: cracked\n/,
  },
  "verbatimModuleSyntax keeps an unused import, in its order, as CommonJS too": {
    files: {
      "tsconfig.json": { compilerOptions: { verbatimModuleSyntax: true } },
      ...Object.fromEntries(["a", "b", "c", "d"].map((it) => [`${it}.ts`, `export class It {} console.log("${it}");`])),
      "main.ts": `import { It } from "./a" // unused
        import type * as b from "./b"; import { type It as C } from "./c"; import * as d from "./d"; new d.It();`,
    },
    stdout: "a\nc\nd\n",
  },
  "paths that lead into a package": {
    files: {
      "tsconfig.json": { compilerOptions: { paths: { client: ["./node_modules/.generated/client"] } } },
      "node_modules/.generated/client/index.d.ts": "export const name: string;",
      "node_modules/.generated/client/index.js": 'exports.name = "made";',
      "main.ts": 'import { name } from "client"; console.log(name);',
    },
    stdout: "made\n",
  },
  "TypeScript under NODE_PATH": {
    files: {
      "src/jars/index.ts": "export const size: number = 1;",
      "main.ts": 'import { size } from "jars"; console.log(size);',
    },
    env: { NODE_PATH: "src" },
    stdout: "1\n",
  },
  "each package of a workspace has its own dependencies": {
    files: {
      "tsconfig.json": {},
      "api/package.json": {},
      "api/node_modules/taps/package.json": { name: "taps" },
      "api/node_modules/taps/index.js": "exports.open = () => 1;",
      "api/main.js": 'const { open } = require("taps"); console.log(open());',
    },
    args: ["api/main.js"],
    stdout: "1\n",
    calls: { "taps.open": 1 },
  },

  "the names of CommonJS beside import.meta and await": {
    files: {
      "main.ts": `#!/usr/bin/env node
        ${SUM} import "./hybrid.js"; import "./asks.js"; import "./declared.mts"; import "./old";
        console.log(__dirname === import.meta.dirname, require("./one.cjs"), await sum(1, 1), typeof __filename);`,
      "one.cjs": "module.exports = 1;",
      "hybrid.js": 'import "node:os"; console.log(require("./one.cjs"));',
      "asks.js": 'import "node:os"; console.log(typeof require);',
      "declared.mts": "console.log(typeof __dirname);",
      "old.ts": "module.exports = 1; console.log(import /**/ .meta.filename === __filename);",
    },
    stdout: "1\nundefined\nundefined\ntrue\ntrue 1 2 string\n",
  },
  "require.main beside import.meta": {
    files: { "main.ts": "console.log(require.main === module, typeof import.meta.url);" },
    stdout: "true string\n",
  },
  "a query makes a fresh module, as CommonJS": { files: QUERIES, ...OF_QUERIES },
  "a query makes a fresh module, as ES modules": { files: { ...QUERIES, ...ESM }, ...OF_QUERIES },
  "a query makes a fresh module, where import() becomes require": {
    files: { ...QUERIES, "tsconfig.json": { compilerOptions: { module: "commonjs" } } },
    ...OF_QUERIES,
  },
  'the export named "module.exports" is what require gives': {
    files: {
      "main.cts": `console.log(require("./a.mts"), require("./b")); import("./b.js").then(({ other }) => console.log(other));`,
      "a.mts": 'const a: string = "a"; export { a as "module.exports" };',
      "b.ts": 'const b = "b"; export { b as "module.exports" }; export const other = 1;',
    },
    args: ["main.cts"],
    stdout: "a b\n1\n",
  },
  "TypeScript without an extension": {
    files: {
      "bin/sow":
        '#!/usr/bin/env -S ts-around run\nimport { two } from "../two"; console.log(two as number, require.main === module);',
      "two.ts": `${SUM} export const two = sum(1, 1);`,
    },
    args: ["bin/sow"],
    stdout: "2 true\n",
    calls: { "garden.sum": 1 },
    stderr: /bin\/sow: .*not woven/,
  },
  "TypeScript without an extension, with top-level await": {
    files: {
      sow: 'import { two } from "./two"; console.log(await (two as number));',
      "two.ts": "export const two = 2;",
    },
    args: ["sow"],
    stdout: "2\n",
  },

  "Node's flags go before the script, and the script's after it": {
    files: {
      "vars.env": "BED=north",
      "first.cjs": 'globalThis.order = ["cjs"];',
      "second.ts": '(globalThis as any).order.push("ts" as string);',
      "main.ts": `${SUM} sum(1, 1); process.exitCode = 4;
        console.log(process.env.BED, ...(globalThis as any).order, typeof gc, process.title, ...process.argv.slice(2));`,
    },
    args: "--env-file vars.env -r ./first.cjs --import=./second.ts --wrap garden --title sow --expose_gc --max-old-space-size=512 --no-warnings main.ts --inspect".split(
      " ",
    ),
    stdout: "north cjs ts function sow --inspect\n",
    calls: { "garden.sum": 1 },
    status: 4,
  },
  "--tsconfig holds for workers and children too": {
    files: {
      "tsconfig.json": { compilerOptions: { paths: { name: ["./wrong.ts"] } } },
      "config/tools.json": { compilerOptions: { paths: { name: ["../right.ts"] } }, files: [] },
      "wrong.ts": 'export default "wrong";',
      "right.ts": 'export default "right";',
      "job.ts": 'import name from "name"; console.log(name);',
      "main.ts": `import "./job"; import { fork } from "node:child_process"; import { Worker } from "node:worker_threads";
        new Worker("./job.ts").on("exit", () => fork("job.ts", { env: {} }));`,
    },
    args: ["--tsconfig", "config/tools.json", "main.ts"],
    stdout: "right\n".repeat(3),
  },
  "an option or a value of another TypeScript is a warning": {
    files: { "tsconfig.json": { compilerOptions: { notYet: true, target: "es2099" } }, "main.ts": "console.log(1);" },
    stdout: "1\n",
    stderr: /^tsconfig\.json: ts-around: warning: .*'notYet'.*\ntsconfig\.json: ts-around: warning: .*target/,
  },

  "a hook that came first sees the woven code": {
    files: {
      ...ESM,
      "hooks.mjs": `export async function load(url, context, next) {
        const loaded = await next(url, context);
        return /(main.ts|plain.js)$/.test(url) ? { ...loaded, source: String(loaded.source).replace("seed", "tree") } : loaded;
      }`,
      "other.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
      "plain.js": 'console.log("seed");',
      "main.ts": `${SUM} import "./plain.js"; console.log("seed" as string, sum(1, 1));`,
    },
    args: ["--import", "./other.mjs", "main.ts"],
    stdout: "tree\ntree 2\n",
    calls: { "garden.sum": 1 },
  },
  "a hook that only reads the file does not undo the weaving": {
    files: {
      "hooks.mjs": `import fs from "node:fs";
        export const load = (url, context, next) => url.endsWith("main.mjs")
          ? { format: "module", source: fs.readFileSync(new URL(url)), shortCircuit: true } : next(url, context);`,
      "other.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
      "main.mjs": `${SUM} sum(1, 1);`,
    },
    args: ["--import", "./other.mjs", "main.mjs"],
    calls: { "garden.sum": 1 },
  },
  "a hook of require that came first sees the JavaScript that is not woven": {
    files: {
      "other.cjs": `const next = require.extensions[".js"];
        require.extensions[".js"] = (module, file) => file.endsWith("plain.js") ? module._compile("console.log('tree')", file) : next(module, file);`,
      "plain.js": 'console.log("seed");',
      "main.ts": 'import "./plain.js";',
    },
    node: ["-r", "./other.cjs", "--import", REGISTER, "main.ts"],
    stdout: "tree\n",
  },
};

export async function checkCase(t, { files, links = [], args = ["main.ts"], node, env, ...expected }, setUp) {
  const scripts = new Scripts(files, { nodeTypes: false, ...setUp });
  for (const name of links) fs.symlinkSync(scripts.path(name), scripts.path(`node_modules/${name}`), "junction");
  const result = await (node ? scripts.node(node) : scripts.run(args, env));
  const { stdout = "", status = 0, calls = result.calls, stderr = /^/ } = expected;
  t.deepEqual([result.stdout, result.status, result.calls], [stdout, status, calls], result.stderr);
  t.regex(result.stderr, stderr);
}
