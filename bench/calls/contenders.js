// What is measured, for each workload.
import { adviceAt, ADVICES, counts } from "./advices.js";
import { aspectjs, clockReads, handWritten, proxy, shimmer, shimmerAround, tracingChannel } from "./peers.js";

const pick = (advice, hooks) => Object.fromEntries(hooks.map((hook) => [hook, advice[hook]]));

async function adviseEachClass({ load, classes }, hooks) {
  const { advise } = await load("ts-around");
  return classes.map(({ name }, index) => advise({ module: "shapes", class: name }, pick(adviceAt(index), hooks)));
}

const advised =
  (...hooks) =>
  async (program) =>
    void (await adviseEachClass(program, hooks));

async function disposed(program) {
  const handles = await adviseEachClass(program, ["before", "after"]);
  await program.warmUp();
  for (const handle of handles) handle.dispose();
  for (const name of Object.keys(counts)) counts[name] = 0;
}

async function unmatched({ load }) {
  const { advise } = await load("ts-around");
  for (let index = 0; index < 1000; index++) advise({ module: "shapes", member: `other${index}` }, ADVICES[0]);
}

async function timing({ load }) {
  const timer = (await load("ts-around/aspects")).timing();
  (await load("ts-around")).advise("shapes", timer);
  Object.defineProperty(counts, "first", { get: () => timer.stats().reduce((sum, { calls }) => sum + calls, 0) });
}

/** `hooks` is how many must be counted for each call. */
export const CONTENDERS = {
  work: {
    direct: { hooks: 0 },
    "woven, no advice": { woven: true, hooks: 0 },
    "woven, after dispose()": { woven: true, hooks: 0, setUp: disposed },
    "woven, 1,000 advices that do not match": { woven: true, hooks: 0, setUp: unmatched },
    "woven, before + after": { woven: true, hooks: 2, setUp: advised("before", "after") },
    "shimmer, before + after": { hooks: 2, setUp: shimmer },
    "woven, around": { woven: true, hooks: 2, setUp: advised("around") },
    "shimmer, around": { hooks: 2, setUp: shimmerAround },
    "hand-written wrapper": { hooks: 2, setUp: handWritten },
    "caching Proxy": { hooks: 2, setUp: proxy },
    tracingChannel: { hooks: 2, setUp: tracingChannel },
    "@aspectjs/core": { hooks: 2, setUp: aspectjs },
    "two clock reads": { hooks: 1, setUp: clockReads },
    "woven, timing()": { woven: true, hooks: 1, setUp: timing },
  },
  crowd: {
    direct: { hooks: 0 },
    "woven, no advice": { woven: true, hooks: 0 },
    "woven, before + after": { woven: true, hooks: 2, setUp: advised("before", "after") },
    "shimmer, before + after": { hooks: 2, setUp: shimmer },
    "woven, around": { woven: true, hooks: 2, setUp: advised("around") },
    "shimmer, around": { hooks: 2, setUp: shimmerAround },
    "caching Proxy": { hooks: 2, setUp: proxy },
  },
  matrix: {
    direct: { hooks: 0 },
    "woven, no advice": { woven: true, hooks: 0 },
  },
  read: {
    direct: { hooks: 0 },
    "woven, no advice": { woven: true, hooks: 0 },
    "woven, before + after": { woven: true, hooks: 2, setUp: advised("before", "after") },
  },
  load: {
    direct: { hooks: 0 },
    "woven, no advice": { woven: true, hooks: 0 },
    "woven, after": { woven: true, hooks: 1, setUp: advised("after") },
    "hand-written wrapper": { hooks: 1, setUp: handWritten },
    shimmer: { hooks: 1, setUp: shimmer },
    "caching Proxy": { hooks: 1, setUp: proxy },
    tracingChannel: { hooks: 1, setUp: tracingChannel },
    "@aspectjs/core": { hooks: 1, setUp: aspectjs },
  },
};
