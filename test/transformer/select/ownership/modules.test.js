import fs from "node:fs";
import { testSelection } from "../../../support/selection.js";

const node = { types: ["node"] };

testSelection(
  "built-ins",
  { plugin: { wrap: ["fs", "node:path", "node:process", "node:assert/strict"] }, compilerOptions: node },
  {
    "either spelling": [
      `import * as a from "node:fs"; import b from "fs"; a.existsSync("."); b.existsSync(".");`,
      "node:fs.existsSync node:fs.existsSync",
    ],
    destructured: [
      `import fs from "node:fs"; const { statSync } = fs; statSync(".").isFile();`,
      "node:fs.statSync node:fs.Stats.isFile",
    ],
    "an exported namespace": [`import fs from "node:fs"; await fs.promises.stat(".");`, "node:fs/promises.stat"],
    "an inherited method": [
      `import fs from "node:fs"; fs.createReadStream("package.json").setMaxListeners(5).close();`,
      "node:fs.createReadStream node:fs.ReadStream.setMaxListeners node:fs.ReadStream.close",
    ],
    "export =": [
      `import path, { join } from "node:path"; path.join("a"); join("b"); path.posix.join("c");`,
      "node:path.join node:path.join node:path.posix.join",
    ],
    "a subpath that hands out its parent's object": [
      `import strict from "node:assert/strict"; import loose from "node:assert"; strict.ifError(null); loose.ifError(null);`,
      "node:assert.strict.ifError",
    ],
    "the process, but no other emitter": [
      `import { EventEmitter } from "node:events"; process.cwd(); new EventEmitter().emit("a");`,
      "node:process.cwd",
    ],
  },
);

testSelection(
  "globalThis",
  { plugin: { wrap: ["globalThis"] }, compilerOptions: node },
  {
    classes: [
      `new Map().has(1); Array.from([]); ([] as readonly 1[]).at(0);`,
      "globalThis.Map.constructor globalThis.Map.has globalThis.Array.from globalThis.Array.at",
    ],
    functions: [
      `parseInt("1"); globalThis.isNaN(1); structuredClone(1); String(1);`,
      "globalThis.parseInt globalThis.isNaN globalThis.structuredClone globalThis.String",
    ],
    "a function that is passed in": [
      `await new Promise((done) => done(Promise.resolve()));`,
      "globalThis.Promise.constructor globalThis.Promise.resolve globalThis.Promise().resolve",
    ],
    primitives: [`"a".trim(); Math.abs(1);`, "globalThis.String.trim globalThis.Math.abs"],
    "Node's globals": [`performance.now(); new URL("a:b");`, "globalThis.Performance.now globalThis.URL.constructor"],
    "not modules, and not the user's": [
      `import { EventEmitter } from "node:events"; new EventEmitter().emit("a");
       const mine: Readonly<{ f(): void }> = { f() {} }; mine.f(); mine.f.call(mine); eval("1");`,
      "",
    ],
  },
);

testSelection(
  "packages",
  {
    plugin: { wrap: ["garden/pond", "weather", "wild", "@scope/bare"] },
    files: {
      "node_modules/@scope/bare/index.js": `exports.hum = () => 1;`,
      "src/types.d.ts": `declare module "@scope/bare" { export function hum(): number }`,
    },
  },
  {
    "a subpath, and the type behind its factory": [
      `import { makePond } from "garden/pond"; import { sum } from "garden"; makePond().drain(); sum(1, 2);`,
      "garden/pond.makePond garden/pond.Pond.drain",
    ],
    "an @types twin": [`import sky from "weather"; sky(); sky.wind();`, "weather.forecast weather.wind"],
    "a declare module block": [`import { hum } from "@scope/bare"; hum();`, "@scope/bare.hum"],
    "no types at all": [`// @ts-expect-error\nimport wild from "wild"; wild.grow();`, "wild.grow"],
  },
);

const typesOf = (name, dependencies, text) => ({
  [`node_modules/@types/${name}/package.json`]: { name: `@types/${name}`, version: "1.0.0", dependencies },
  [`node_modules/@types/${name}/index.d.ts`]: text,
});

testSelection(
  "types in several packages",
  {
    plugin: { wrap: ["server"] },
    files: {
      "node_modules/server/index.js": `exports.start = () => ({ listen() {} });`,
      ...typesOf("server-core", {}, `export interface App { listen(): void }`),
      ...typesOf(
        "server",
        { "@types/server-core": "*", "@types/weather": "*" },
        `export function start(): import("server-core").App;`,
      ),
    },
  },
  {
    "those that describe no package count": [
      `import { start } from "server"; start().listen();`,
      "server.start server.App.listen",
    ],
    "those of another package do not": [`import sky from "weather"; sky.wind();`, ""],
  },
);

testSelection(
  "paths",
  {
    plugin: { wrap: ["./src/shed.ts", ".\\src\\barn"] },
    files: {
      "src/shed.ts": `export const open = () => 1; export class Door { #creak() {} shut() { this.#creak(); } }`,
      "src/barn/index.ts": `export { makeCart } from "./cart.js";`,
      "src/barn/cart.ts": `class Cart { roll() {} } export const makeCart = () => Object.create(Cart.prototype) as Cart;`,
      "src/other.ts": `export function open() {}`,
    },
  },
  {
    "a file": [
      `import { open, Door } from "./shed.js"; import * as other from "./other.js"; open(); other.open(); new Door().shut();`,
      "./src/shed.open ./src/shed.Door.constructor ./src/shed.Door.shut ./src/shed.Door.#creak",
    ],
    "a folder": [
      `import { makeCart } from "./barn/index.js"; makeCart().roll();`,
      "./src/barn.makeCart ./src/barn.Cart.roll",
    ],
  },
);

const library = (name, version) => ({
  "package.json": { name, version },
  "index.d.ts": `export declare function hello(): string;`,
  "index.js": `exports.hello = () => "${version}";`,
});
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, it]) => [`${folder}/${name}`, it]));

testSelection(
  "told apart by resolution",
  {
    plugin: { wrap: ["linked", "member", "first", "garden"] },
    files: {
      ...under("node_modules/.pnpm/linked@1.0.0/node_modules/linked", library("linked", "1.0.0")),
      ...under("packages/folder", library("member", "1.0.0")),
      ...under("node_modules/first", library("twice", "1.0.0")),
      ...under("node_modules/second", library("twice", "2.0.0")),
      "src/garden/index.ts": `export function sum() {}`,
      "src/more.d.ts": `import "garden"; declare module "garden" { interface Bed { toString(): string } }`,
    },
    setUp(project) {
      project.link("node_modules/linked", project.path("node_modules/.pnpm/linked@1.0.0/node_modules/linked"));
      project.link("node_modules/member", fs.realpathSync(project.path("packages/folder")));
    },
  },
  {
    "a pnpm link": [`import { hello } from "linked"; hello();`, "linked.hello"],
    "a workspace": [`import { hello } from "member"; hello();`, "member.hello"],
    "two aliases of one package": [
      `import * as a from "first"; import * as b from "second"; a.hello(); b.hello();`,
      "first.hello",
    ],
    "a folder of the same name": [`import { sum } from "./garden/index.js"; sum();`, ""],
    "an augmentation": [`import { Bed } from "garden"; (({}) as Bed).toString();`, "./src/more.Bed.toString"],
  },
);
