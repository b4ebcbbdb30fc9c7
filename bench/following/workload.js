// A library that gives each kind of result and does next to nothing, and a woven program that consumes each.
import { expectSuccess, Project } from "../../test/support/project.js";

/** Items in each generator and stream. */
const ITEMS = 10;

const LIBRARY = `
const { Readable } = require("node:stream");
class Request extends Promise {}
class Query {
  then(resolve, reject) { return Promise.resolve(1).then(resolve, reject); }
}
exports.value = () => 1;
exports.promise = async () => 1;
exports.thenable = () => new Query();
exports.subclass = () => new Request((resolve) => resolve(1));
exports.generator = function* () { for (let n = 0; n < ${ITEMS}; n++) yield 1; };
exports.asyncGenerator = async function* () { for (let n = 0; n < ${ITEMS}; n++) yield 1; };
exports.nodeStream = () => {
  let n = 0;
  return new Readable({ objectMode: true, read() { this.push(n++ < ${ITEMS} ? 1 : null); } });
};
exports.webStream = () => {
  let n = 0;
  return new ReadableStream({ pull: (controller) => (n++ < ${ITEMS} ? controller.enqueue(1) : controller.close()) });
};
exports.load = (done) => process.nextTick(done, null, 1);
`;

const TYPES = `
export function value(): number;
export function promise(): Promise<number>;
export function thenable(): PromiseLike<number>;
export function subclass(): Promise<number>;
export function generator(): Generator<number>;
export function asyncGenerator(): AsyncGenerator<number>;
export function nodeStream(): import("node:stream").Readable;
export function webStream(): import("node:stream/web").ReadableStream<number>;
export function load(done: (error: Error | null, value: number) => void): void;
`;

// A result that the site awaits needs no following, so each is stored first.
const awaited = (name) => ({ items: 1, code: `const result = kinds.${name}(); sum += await result;` });
const iterated = (loop, name) => ({ items: ITEMS, code: `${loop} (const item of kinds.${name}()) sum += item;` });

export const KINDS = {
  value: { items: 1, endsWithCall: true, code: "sum += kinds.value();" },
  "plain promise": { ...awaited("promise"), endsWithCall: true },
  "lazy thenable": awaited("thenable"),
  "Promise subclass": awaited("subclass"),
  generator: iterated("for", "generator"),
  "async generator": iterated("for await", "asyncGenerator"),
  "Node stream": iterated("for await", "nodeStream"),
  "web stream": iterated("for await", "webStream"),
  callback: { items: 1, code: "sum += await new Promise<number>((resolve) => kinds.load((_, n) => resolve(n)));" },
};

const consumer = ([kind, { code }]) => `async "${kind}"(rounds: number) {
  let sum = 0;
  for (let n = 0; n < rounds; n++) { ${code} }
  return sum;
},`;

const PROGRAM = `
import * as kinds from "kinds"; // @wrap
export const consumers = { ${Object.entries(KINDS).map(consumer).join("\n")} };
`;

export async function buildWorkload() {
  const files = {
    "node_modules/kinds/package.json": { name: "kinds" },
    "node_modules/kinds/index.js": LIBRARY,
    "node_modules/kinds/index.d.ts": TYPES,
    "src/main.ts": PROGRAM,
  };
  const project = new Project({ builder: "native", files, compilerOptions: { types: ["node"] } });
  expectSuccess(await project.build());
  return project.directory;
}
