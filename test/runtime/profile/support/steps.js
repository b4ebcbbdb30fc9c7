// Programs that print the order of their own steps, what they are told of rejections, and their async stack traces.
import { Scripts } from "../../../support/scripts.js";
import { countsOf } from "../../../support/snapshots.js";

const LIBRARY = {
  "node_modules/errands/package.json": { name: "errands", type: "module", main: "index.js" },
  "node_modules/errands/index.d.ts": `
    export function ticks(count: number, fails?: boolean): Promise<number>;
    export function thenable(log: () => void): PromiseLike<number>;
    export function lazy(count: number): PromiseLike<number>;
    export function subclassed(): Promise<number>;
    export function count(to: number, log: () => void): AsyncGenerator<number>;
    export function countLater(to: number, log: () => void): Promise<AsyncGenerator<number>>;
    export function same<T>(value: T): T;
    export function call<T>(task: () => Promise<T>): Promise<T>;
    export function awaited(): Promise<never>;
    export function stored(): Promise<never>;
    export function dropped(): Promise<never>;
    export function returned(): Promise<never>;
    export function chained(): Promise<never>;
    export function handled(): Promise<never>;
    export function refused(): PromiseLike<never>;
    export function last(): Promise<never>;`,
  "node_modules/errands/index.js": `
    export async function ticks(count, fails) { while (count-- > 0) await 0; if (fails) throw new Error("no"); return 1; }
    export const thenable = (log) => ({ then(resolve) { log(); resolve(1); } });
    export const lazy = (count) => ({ then: (resolve) => resolve(ticks(count)) });
    export const refused = () => ({ then: (resolve) => resolve(ticks(1, true)) });
    class Subclass extends Promise {}
    export const subclassed = () => Subclass.resolve(1);
    export async function* count(to, log) { try { while (to-- > 0) { log(); yield to; } } finally { log(); } }
    export const countLater = async (to, log) => count(to, log);
    export const same = (value) => value;
    export const call = async (task) => await task();
    const failing = (name) => async () => { await 0; throw new Error(name); };
    export const [awaited, stored, dropped, returned, chained, last] =
      ["awaited", "stored", "dropped", "returned", "chained", "last"].map(failing);
    export function handled() { const promise = failing("handled")(); promise.catch(() => {}); return promise; }`,
};

const PRELUDE = `import * as errands from "errands";
const own = async (count) => { while (count-- > 0) await 0; return 1; };
async function* ownCount(to, log) { try { while (to-- > 0) { log(); yield own(to); } } finally { log(); } }
`;

/** Each takes a maker of promises, and gives the text of a promise. `log` stands for a step that tells its name. */
const PROMISES = [
  (_, n) => `own(${n})`,
  (_, n) => `errands.ticks(${n})`,
  (_, n) => `errands.ticks(${n}, true).catch(log)`,
  () => `errands.thenable(log)`,
  (_, n) => `errands.lazy(${n})`,
  () => `errands.subclassed()`,
  () => `(() => ({ then(resolve) { log(); resolve(1); } }))()`,
  () => `new Promise((resolve) => process.nextTick(resolve))`,
  (inner) => `new Promise((resolve) => resolve(${inner()}))`,
  (inner) => `errands.same(${inner()})`,
  (inner) => `errands.call(() => ${inner()})`,
  (inner) => `(async () => ${inner()})()`,
  (inner) => `(async () => { return await ${inner()}; })()`,
  (inner) => `Promise.resolve(${inner()}).then(log)`,
  (inner) => `own(0).then(() => ${inner()}).finally(log)`,
  (inner) => `Promise.all([${inner()}, ${inner()}])`,
  (inner) => `Promise.race([${inner()}, ${inner()}])`,
];

const STATEMENTS = [
  (promise) => `await ${promise()};`,
  (promise) => `await ${promise()};`,
  (promise) => `void ${promise()};`,
  (promise) => `{ const kept = ${promise()}; await 0; log(); await kept; }`,
  (promise) => `{ const kept = ${promise()}; kept.then(log); }`,
  (_, n) => `try { await errands.ticks(${n}, true); } catch { log(); }`,
  (_, n) => `for await (const _ of ownCount(${n}, log)) log();`,
  (_, n) => `for await (const _ of errands.count(${n}, log)) log();`,
  (_, n) => `for await (const _ of errands.count(${n}, log)) break;`,
  (_, n) => `for await (const _ of await errands.countLater(${n}, log)) log();`,
  (_, n) => `for await (const _ of (async function* () { yield* errands.count(${n}, log); })()) log();`,
  (_, n) => `await errands.count(${n}, log).next();`,
  () => `process.nextTick(log); queueMicrotask(log);`,
];

/** Races of async functions. Each runs beside a ruler that counts ticks, so that a single tick more or less shows. */
function races(seed, count) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (list, inner) => list[below(list.length)](inner, below(4));
  const promise = (depth) => () => pick(depth > 0 ? PROMISES : PROMISES.slice(0, 8), promise(depth - 1));
  const several = (length, make) => Array.from({ length }, make);
  const racer = () =>
    `async () => { ${several(2, () => `${pick(STATEMENTS, promise(2))} log();`).join(" ")} return ${promise(1)()}; }`;
  let step = 0;
  const named = (text) =>
    text.replace(/\blog\b(\(\))?/g, (_, isCalled) => `${isCalled ? "" : "() => "}steps.push("s${step++}")`);
  return `${PRELUDE}
let steps = [];
async function race(...racers) {
  steps = [];
  void (async () => { for (let tick = 0; tick < 40; tick++) { steps.push("."); await 0; } })();
  racers.forEach((racer, index) => racer().then(() => steps.push("end" + index)));
  await new Promise((resolve) => setImmediate(resolve));
  console.log(steps.join(" "));
}
${several(count, () => named(`await race(${several(2, racer).join(", ")});`)).join("\n")}
`;
}

const PROMISES_THEMSELVES = `${PRELUDE}
const turn = () => new Promise((resolve) => setImmediate(resolve));
const mine = own(1);
const give = () => mine;
console.log("same", give() === mine, errands.same(mine) === mine, Promise.resolve(mine) === mine, Object.keys(mine));

const kept = {};
process.on("unhandledRejection", (error, promise) => console.log("unhandled", error.message, promise === kept[error.message]));
process.on("rejectionHandled", (promise) => console.log("handled late", promise === kept.stored));
const fail = async (name) => { await 0; throw new Error(name); };
try { await errands.awaited(); } catch (error) { console.log("caught", error.message); }
kept.stored = errands.stored();
kept.own = fail("own");
errands.dropped();
errands.handled();
fail("own, dropped");
(async () => errands.returned())();
(async () => errands.refused())();
errands.chained().then(() => {});
await turn();
await kept.stored.catch(() => {});
await turn();

async function inner() { await errands.ticks(1); throw new Error("deep"); }
async function middle() { await errands.call(inner); }
async function keeping() { const promise = middle(); await promise; }
async function gathering() { await Promise.all([own(1), keeping()]); }
async function* yielding() { yield await gathering(); }
async function looping() { for await (const _ of yielding()); }
async function library() { await errands.ticks(1, true); }
async function returning() { return library(); }
async function outer(task) { await task(); }
for (const task of [looping, library, returning]) {
  try { await outer(task); } catch ({ stack }) { console.log(stack.match(/at async [\\w.]+ /g)?.join()); }
}

try { await errands.last(); } catch { process.exit(0); }
`;

const RACES = 60;

/** Runs each program plainly, and under `run`. */
export async function comparePromises(t, node, seed) {
  const files = { ...LIBRARY, "races.mjs": races(seed, RACES), "promises.mjs": PROMISES_THEMSELVES };
  const scripts = new Scripts(files, { node });
  const both = async (name) => {
    const [plain, profiled] = await Promise.all([scripts.node([name]), scripts.run([name])]);
    t.like(plain, { status: 0, stderr: "" });
    t.is(profiled.status, 0, profiled.stderr);
    t.deepEqual(profiled.stdout.split("\n"), plain.stdout.split("\n"));
    return profiled;
  };

  const raced = await both("races.mjs");
  t.is(raced.stdout.match(/end\d/g).length, 2 * RACES);
  t.true(raced.calls["errands.ticks"] > 0);
  t.regex(JSON.stringify(raced.snapshots[0].roots), /"kind":"call","text":"own\(…\)"/);

  const { stdout, snapshots } = await both("promises.mjs");
  t.regex(stdout, /^same true true true [^]*^unhandled stored true$[^]*at async middle ,at async keeping/m);
  const errors = countsOf(snapshots, "errors");
  for (const name of ["awaited", "stored", "dropped", "handled", "returned", "refused", "chained", "last"]) {
    t.is(errors[`errands.${name}`], 1, name);
  }
  t.like(errors, { "errands.ticks": 2, "errands.same": 0 });
}
