// Kinds of script. Each is run by `ts-around run`, and says what it prints, which calls are counted and what is warned of.
import { withPlugin } from "../../support/scripts.js";

const ESM = { "package.json": { type: "module" } };
const SUM = 'import { sum } from "garden";';
const COUNTING = `import { advise } from "ts-around";
  advise("*", { before: ({ site }) => console.log("before", site.label) });`;

const LANGUAGE = {
  "tsconfig.json": {
    compilerOptions: { experimentalDecorators: true, jsx: "react", jsxFactory: "h", paths: { "@/*": ["./lib/*"] } },
  },
  "main.ts": `#!/usr/bin/env node
    ${SUM}
    import { Size, type Shape } from "@/size";
    import { view } from "./lib/view.js";
    import seven, { eight } from "./lib";
    import data, { kilos } from "./data.json";
    const wrong: string = 1;
    const logged = (_: object, key: string) => console.log("decorated", key);
    class Jar { @logged fill() {} constructor(readonly size: Size) {} }
    namespace Shelf { export const jar = new Jar(Size.Large); }
    const name = "@/size";
    console.log(sum(Shelf.jar.size, seven), eight, view, data.kilos, kilos, wrong);
    import(name).then(({ Size }) => console.log(Size[1]));`,
  "lib/size.ts": "export enum Size { Small, Large } export interface Shape {}",
  "lib/index.ts": 'export { Shape } from "./size"; export default 7; export const eight = 8;',
  "lib/view.tsx": `${SUM} const h = (tag: string, _: null, text: number) => tag + text; export const view = <b>{sum(1, 1)}</b>;`,
  "data.json": { kilos: 3 },
};
const OF_LANGUAGE = { stdout: "decorated fill\n8 8 b2 3 3 1\nLarge\n", calls: { "garden.sum": 2 } };

const FAMILY = {
  "main.ts": `${SUM}
    import * as processes from "node:child_process";
    import * as threads from "node:worker_threads";
    const ended = (it: { on: Function }) => new Promise((resolve) => it.on("exit", resolve));
    const { fork, spawn } = processes as any, { Worker, SHARE_ENV } = threads as any;
    async function main() {
      await ended(new Worker("./job.ts"));
      await ended(new Worker("./job.ts", { env: SHARE_ENV }));
      await ended(new Worker("./job.ts", { env: {}, execArgv: [] }));
      await ended(fork("./job.ts", { env: {} }));
      await ended(spawn(process.execPath, ["job.ts"], { stdio: "inherit" }));
      await ended(spawn(process.execPath, ["-p", "'plain'"], { stdio: "inherit" }));
    }
    main().then(() => sum(0, 0));`,
  "job.ts": `${SUM} enum Job { One = 1 } sum(Job.One, 1);`,
};
const OF_FAMILY = { args: ["--wrap", "garden", "main.ts"], stdout: "plain\n", calls: { "garden.sum": 6 } };

export const CASES = {
  "TypeScript's own syntax, as CommonJS": { files: LANGUAGE, ...OF_LANGUAGE },
  "TypeScript's own syntax, as ES modules": { files: { ...LANGUAGE, ...ESM }, ...OF_LANGUAGE },
  "workers and children, as CommonJS": { files: FAMILY, ...OF_FAMILY },
  "workers and children, as ES modules": { files: { ...FAMILY, ...ESM }, ...OF_FAMILY },

  "CommonJS is the main module, with all of require": {
    files: {
      "main.ts": `import garden = require("garden");
        import path from "path";
        console.log(require.main === module, __filename in require.cache, path.basename(require.resolve("./other")));
        console.log(garden.sum(1, 2), process.argv.slice(2), process.argv[1] === __filename);
        process.exitCode = 3;`,
      "other.ts": "",
    },
    args: ["main.ts", "--help", "--wrap", "a b"],
    stdout: "true true other.ts\n3 [ '--help', '--wrap', 'a b' ] true\n",
    calls: { "garden.sum": 1, "node:path.basename": 1 },
    status: 3,
  },
  'top-level await after "npm init", with live bindings': {
    files: {
      "package.json": { type: "commonjs" },
      "main.ts": 'import { count, add } from "./count"; import { here } from "./old"; add(); console.log(count, here);',
      "count.ts": `import { ripen } from "garden"; export let count = await ripen(1); export const add = () => count++;`,
      "old.ts": "export const here = typeof __dirname;",
    },
    stdout: "2 string\n",
    calls: { "garden.ripen": 1 },
  },
  "every extension, each loading the other format": {
    files: {
      "main.mts": `import { a } from "./a.cjs"; import { b } from "./b.cjs"; import { c } from "./c.js"; import d from "./d.cts";
        console.log(a, b, c, d.d, await d.later);`,
      "a.cts": `${SUM} export const a = sum(0, 1);`,
      "b.cjs": 'const { sum } = require("garden"); exports.b = sum(1, 1) + (require.cache ? 0 : 100);',
      "c.js": `${SUM} export const c = sum(1, 2);`,
      "d.cts": 'export = { d: require("./e.mts").e, later: import("./f.mjs").then(({ f }) => f) };',
      "e.mts": `${SUM} import { a } from "./a.cjs"; export const e: number = sum(a, import.meta.url.endsWith("e.mts") ? 3 : 0);`,
      "f.mjs": 'import { ripen } from "garden"; export const f = await ripen(5);',
    },
    args: ["main.mts"],
    stdout: "1 2 3 4 5\n",
    calls: { "garden.sum": 4, "garden.ripen": 1 },
  },
  "JavaScript with require": {
    files: {
      "main.js": `#!/usr/bin/env node\n"use strict";
        const { createHash } = require("crypto");
        console.log(createHash("sha1").digest("hex").length, require.main === module, require("./lib").two);`,
      "lib/index.js": 'exports.two = require("garden").sum(1, 1);',
    },
    args: ["main.js"],
    stdout: "40 true 2\n",
    calls: { "node:crypto.createHash": 1, "node:crypto.Hash.digest": 1, "garden.sum": 1 },
  },
  "standard decorators, using, and a file saved on Windows": {
    files: {
      "my script #1.ts": `\uFEFF${SUM}\r\nconst named = (_: unknown, { name }: any) => console.log(name);\r
        class Jar { @named fill() {} }\r\n{ using jar = { [Symbol.dispose]: () => console.log(sum(1, 1)) }; }\r\nawait 0;`,
    },
    args: ["my script #1.ts"],
    stdout: "fill\n2\n",
    calls: { "garden.sum": 1 },
  },
  "decorator metadata, with a type that is imported like a value": {
    files: {
      ...ESM,
      "tsconfig.json": { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
      "main.ts": `import { Bed } from "garden"; import { Shape } from "./shape";
        (Reflect as any).metadata = (_: string, types: Function[]) => () => console.log(types.map((it) => it.name));
        const service = () => {};
        @service class Farm { constructor(bed: Bed, shape: Shape) {} }
        new Bed();`,
      "shape.ts": "export interface Shape {}",
    },
    stdout: "[ 'Bed', 'Object' ]\n",
    calls: { "garden.Bed.constructor": 1 },
  },
  "files that are found or written while it runs": {
    files: {
      ...ESM,
      "main.ts": `import fs from "node:fs";
        for (const n of [1, 2]) {
          fs.writeFileSync("made.ts", '${SUM} console.log(sum(' + n + ', 0 as number));');
          await import("./made.js?" + n);
        }`,
    },
    stdout: "1\n2\n",
    calls: { "garden.sum": 2, "node:fs.writeFileSync": 2 },
  },
  "a script outside the tsconfig's include, with its paths and declarations": {
    files: {
      "tsconfig.json": { compilerOptions: { module: "nodenext", paths: { "~/*": ["./src/*"] } }, include: ["src"] },
      "src/bed.ts": 'import { makeBed } from "garden"; export const bed = makeBed(2);',
      "src/globals.d.ts": 'declare var spare: import("garden").Bed;',
      "tools/seed.ts":
        'import { bed } from "~/bed"; (globalThis as any).spare = bed; console.log(bed.count(), spare.count());',
    },
    args: ["tools/seed"],
    stdout: "2 2\n",
    calls: { "garden.makeBed": 1, "garden.Bed.count": 2 },
  },
  "a tsconfig that holds only references": {
    files: {
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }] },
      "tsconfig.node.json": withPlugin({ wrap: ["garden"], aspects: ["ts-around/profile"] }, {}, { include: ["*.ts"] }),
      "main.ts": `${SUM} import os from "node:os"; os.arch(); console.log(sum(1, 1));`,
    },
    stdout: "2\n",
    calls: { "garden.sum": 1 },
  },
  "a plugin entry is obeyed, and brings no profile": {
    files: {
      ...ESM,
      "tsconfig.json": withPlugin({ wrap: ["garden"], aspects: ["./aspects.ts"] }, {}, { include: ["src"] }),
      "aspects.ts": COUNTING,
      "main.ts": `${SUM} import os from "node:os"; os.arch(); console.log(sum(1, 1));`,
    },
    stdout: "before garden.sum\n2\n",
    calls: {},
  },
  "--wrap adds to a plugin entry, and takes files and globals": {
    files: {
      "tsconfig.json": withPlugin({ wrap: ["garden"] }),
      "main.ts": `${SUM} import { half } from "./half"; import os from "node:os"; os.arch(); half(sum(1, 1));`,
      "half.ts": "export function half(n: number) { return Math.floor(n / 2); }",
    },
    args: ["--wrap=./half.ts", "--wrap", "globalThis", "main.ts"],
    calls: { "garden.sum": 1, "./half.half": 1, "globalThis.Math.floor": 1 },
  },
  "// @wrap without a plugin entry chooses the calls": {
    files: { "main.ts": `${SUM} // @wrap\nimport os from "node:os"; os.arch(); sum(1, 1);` },
    calls: { "garden.sum": 1 },
  },
  "what has no types is woven without a warning": {
    nodeTypes: false,
    files: {
      "main.ts": `import { grow } from "wild"; import os from "os"; import path from "path"; import "./more";
        grow(); os.arch(); path.join();`,
      "more.ts": 'import { grow } from "wild"; grow(); const { sum } = require("garden");',
    },
    calls: { "wild.grow": 2, "node:os.arch": 1, "node:path.join": 1 },
  },
  "a package that is published as TypeScript": {
    files: {
      ...ESM,
      "node_modules/raw/package.json": { name: "raw", type: "module", exports: "./index.ts" },
      "node_modules/raw/index.ts": `${SUM} export function two(): number { return sum(1, 1); }`,
      "main.ts": 'import { two } from "raw"; import "garden"; console.log(two());',
    },
    stdout: "2\n",
    calls: { "raw.two": 1 },
  },
  "a package of the workspace, whose sources are linked": {
    files: {
      "package.json": { name: "app", imports: { "#one": { development: "./none.ts", default: "./one.ts" } } },
      "one.ts": "export const one = 1;",
      "shed/package.json": { name: "shed", main: "index.ts" },
      "shed/index.ts": `${SUM} export function double(n: number) { return sum(n, n); }`,
      "main.ts": 'import { double } from "shed"; import { one } from "#one"; console.log(double(one));',
    },
    workspaces: ["shed"],
    stdout: "2\n",
    calls: { "shed.double": 1, "garden.sum": 1 },
  },
  "a script without an extension is said to be left": {
    files: { tool: 'require("./job");', "job.ts": `${SUM} sum(1, 1);` },
    args: ["tool"],
    calls: { "garden.sum": 1 },
    warnings: [/^tool: .*not woven/],
  },
  "a stack trace leads to the source": {
    files: {
      "main.ts": `import { raise, same } from "garden";\ninterface Gone {\n}\nenum A { B }\nsame(1); raise(new Error("no"));`,
    },
    calls: { "garden.same": 1, "garden.raise": 1 },
    status: 1,
    stderr: /Error: no\n +at .*main\.ts:5:16/,
  },
  "a stack trace leads to JavaScript's source": {
    files: { "main.mjs": 'import { same } from "garden"; same(1); throw new Error("no");' },
    args: ["main.mjs"],
    calls: { "garden.same": 1 },
    status: 1,
    stderr: /Error: no\n +at .*main\.mjs:1:47/,
  },
  "a syntax error names its place": {
    files: { "main.ts": 'import "./broken";', "broken.ts": `${SUM} sum(1,\n1);\nconst = 2;` },
    calls: {},
    status: 1,
    stderr: /broken\.ts:3:7: ts-around: syntax error: /,
  },
  "a missing module is Node's error": {
    files: { ...ESM, "main.ts": 'import "nowhere";' },
    calls: {},
    status: 1,
    stderr: /Cannot find package 'nowhere'/,
  },
  "a promise that never settles is Node's exit code": {
    files: { "main.ts": "await new Promise(() => {});" },
    calls: {},
    status: 13,
  },
};
