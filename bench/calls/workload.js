// The program that every contender wraps: twelve classes of different shapes, each called from a site of its own.
// The methods do next to nothing, so that the cost of wrapping is all there is to see.
// `matrix` is real code: a step of a simulation, with six calls of gl-matrix.
// `work` and `load` have a loop for each class. `crowd` has all twelve sites in one loop, more than V8 will inline.
import path from "node:path";
import { expectSuccess, Project } from "../../test/support/project.js";

const CLASSES = Array.from({ length: 12 }, (_, index) => `Shape${index}`);
const each = (write, separator = "\n") => CLASSES.map(write).join(separator);

const LIBRARY = each(
  (name, index) => `exports.${name} = class ${name} {
    field${index} = 0;
    size = ${index};
    work(n) { return (this.field${index} = (this.field${index} + n) & 0xffff); }
    async load(n) { return (this.field${index} = (this.field${index} + n) & 0xffff); }
  };`,
);

const TYPES = each(
  (name) => `export class ${name} { size: number; work(n: number): number; load(n: number): Promise<number> }`,
);

const loop = (calls) => `{
  let sum = 0;
  for (let n = 0; n < rounds; n++) { ${calls.map((call) => `sum ^= ${call};`).join(" ")} }
  return sum;
}`;

const PROGRAM = `
// @wrap work load
import * as shapes from "shapes";
type Objects = [${each((name) => `shapes.${name}`, ", ")}];
export { read } from "./reads.js";
export { matrix } from "./matrix.js";
export const classes = [${each((name) => `shapes.${name}`, ", ")}];

${each((name) => `function work${name}(object: shapes.${name}, rounds: number) ${loop(["object.work(n)"])}`)}
${each((name) => `async function load${name}(object: shapes.${name}, rounds: number) ${loop(["await object.load(n)"])}`)}
const workers = [${each((name) => `work${name}`, ", ")}];
const loaders = [${each((name) => `load${name}`, ", ")}];

export function work(objects: Objects, rounds: number) {
  workers.forEach((worker, index) => worker(objects[index], rounds));
}
export async function load(objects: Objects, rounds: number) {
  for (const [index, loader] of loaders.entries()) await loader(objects[index], rounds);
}
export function crowd([${each((_, index) => `o${index}`, ", ")}]: Objects, rounds: number) ${loop(CLASSES.map((_, index) => `o${index}.work(n)`))}
`;

// Each loop goes through a list, or V8 would move the read out of it.
const READS = `
// @wrap +get size
import type * as shapes from "shapes";
${each((name) => `function read${name}(list: shapes.${name}[], rounds: number) ${loop(["list[n & 3].size"])}`)}
const readers = [${each((name) => `read${name}`, ", ")}];

export function read(objects: { size: number }[], rounds: number) {
  readers.forEach((reader, index) => reader([0, 1, 2, 3].map(() => objects[index] as never), rounds));
}
`;

// Twice as many steps as rounds, so that a round has twelve calls like the others.
const MATRIX = `
// @wrap
import { vec3 } from "gl-matrix";
const body = { place: vec3.fromValues(1, 2, 3), speed: vec3.fromValues(0, 1, 0) };

export function matrix(_objects: unknown, rounds: number) {
  const [sun, pull, step] = [vec3.create(), vec3.create(), 0.001];
  for (let n = 0; n < 2 * rounds; n++) {
    vec3.subtract(pull, sun, body.place);
    const squared = vec3.squaredLength(pull);
    vec3.normalize(pull, pull);
    vec3.scale(pull, pull, 1 / (squared + 1));
    vec3.scaleAndAdd(body.speed, body.speed, pull, step);
    vec3.scaleAndAdd(body.place, body.place, body.speed, step);
  }
}
`;

/** Builds it with `tspc` into dist/, and with `tsc` into plain/. */
export async function buildWorkload(type) {
  const files = {
    "node_modules/shapes/package.json": { name: "shapes" },
    "node_modules/shapes/index.js": LIBRARY,
    "node_modules/shapes/index.d.ts": TYPES,
    "src/main.ts": PROGRAM,
    "src/reads.ts": READS,
    "src/matrix.ts": MATRIX,
  };
  const project = new Project({ type, files });
  project.link("node_modules/gl-matrix", path.join(import.meta.dirname, "../node_modules/gl-matrix"));
  expectSuccess(await project.build());
  expectSuccess(await project.buildPlain());
  return project.directory;
}
