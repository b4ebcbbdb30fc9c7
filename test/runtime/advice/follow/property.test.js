// Whatever a program does with a result, it sees the same with following as without.
import test from "ava";
import fc from "fast-check";
import { advise } from "ts-around";
import { logging, timing } from "ts-around/aspects";
import { call, createLibrary, turn } from "../../../support/results.js";

const rows = (value) => `got ${value}`;
const message = (error) => `caught ${error.message}`;
const iteratorOf = (held) =>
  (held.iterator ??= (held.it[Symbol.asyncIterator] ?? held.it[Symbol.iterator]).call(held.it));

const LOOKS = {
  keys: ({ it }) => [Object.keys(it).filter((key) => key !== "_eventsCount"), Object.keys({ ...it }).length],
  class: ({ it }) => Object.getPrototypeOf(it).constructor?.name,
  pause: turn,
};
const THENABLE = {
  await: async ({ it }) => await it,
  all: ({ it }) => Promise.all([it, it]),
  then: ({ it }) => it.then(rows),
  both: ({ it }) => it.then(rows, message),
  neither: ({ it }) => it.then(),
  wovenThen: ({ it }) => call(it, "then", {}, rows, message),
};
const QUERY = {
  ...THENABLE,
  catch: ({ it }) => call(it, "catch", {}, message),
  where: ({ it }) => call(it, "where") === it,
  limit: (held) => void (held.it = call(held.it, "limit")),
  awaitWhere: ({ it }) => call(it, "where", { awaited: true }),
  execute: ({ it }) => call(it, "execute", { awaited: true }),
};
const ITERATOR = {
  next: (held) => iteratorOf(held).next(),
  twice: (held) => Promise.all([iteratorOf(held).next(), iteratorOf(held).next()]),
  return: (held) => iteratorOf(held).return("early"),
  throw: (held) => iteratorOf(held).throw(new Error("thrown in")),
};
const LOOP = {
  async all({ it }) {
    const items = [];
    for await (const item of it) items.push(item);
    return items;
  },
  async first({ it }) {
    for await (const item of it) return item;
  },
};

const KINDS = {
  select: QUERY,
  frozen: QUERY,
  pay: THENABLE,
  request: THENABLE,
  pages: { ...ITERATOR, ...LOOP },
  rows: { ...ITERATOR, ...LOOP },
  subscribe: { ...ITERATOR, ...LOOP },
  cursor: LOOP,
  download: { all: LOOP.all, flowing: ({ it }) => it.readableFlowing },
  webDownload: { all: LOOP.all, locked: ({ it }) => it.locked },
};

async function runProgram({ member, fails, steps }) {
  const log = [];
  const made = call(createLibrary(undefined, log), member, {}, fails);
  // These are at work already, and would be reported as unhandled.
  if (made instanceof Promise) Promise.prototype.then.call(made, undefined, () => {});
  const held = { it: member === "subscribe" ? await made : made };
  const seen = [];
  for (const name of steps) {
    seen.push(await (async () => ({ ...LOOKS, ...KINDS[member] })[name](held))().catch(message));
  }
  await turn();
  return { seen, log };
}

const programs = fc.constantFrom(...Object.keys(KINDS)).chain((member) =>
  fc.record({
    member: fc.constant(member),
    fails: fc.boolean(),
    steps: fc.array(fc.constantFrom(...Object.keys({ ...LOOKS, ...KINDS[member] })), { maxLength: 6 }),
  }),
);

test("generated uses of a result do the same when followed, and complete each call at most once", async (t) => {
  let completions = 0;
  const property = fc.asyncProperty(programs, async (program) => {
    const plain = await runProgram(program);
    const histories = [];
    const hooks = {
      before: () => histories[histories.push([]) - 1],
      after: (_call, _outcome, history) => history.push("after"),
      afterCompletion: (_call, _outcome, history) => (completions++, history.push("completion")),
    };
    const timer = timing();
    const handles = [timer, hooks, logging({ logger() {} })].map((advice) => advise("pantry", advice));
    const followed = await runProgram(program).finally(() => handles.forEach((handle) => handle.dispose()));

    t.deepEqual(followed, plain);
    for (const history of histories) t.regex(history.join(" "), /^after( completion)?$/);
    t.is(
      timer.stats().reduce((sum, { calls }) => sum + calls, 0),
      histories.length,
    );
    timing().merge(timer.snapshot());
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.COUNT ?? 500) });
  t.true(completions > 100);
});
