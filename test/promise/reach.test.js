// Reads, writes and passed functions do the same when woven, and advice sees each once.
import { testSameBehaviour } from "./compare.js";

const PRELUDE = `
import { attempt, log, pause, prove, step } from "probe";

class Box {
  #ownSecret = 1;
  ownPlain: any = 1;
  ownInner?: Box;
  readonly ownFixed: any = 0;
  [ownIndex: number]: number;
  get ownSize(): any { log("get", this.ownless); return this.ownless; }
  set ownSize(value: any) { log("set", value); this.ownless = value; }
  ownless: any = 2;
  ownOpen() { return this; }
  secret() { return [this.#ownSecret++, this.#ownSecret]; }
}
const box = (inner?: Box) => Object.assign(new Box(), { ownInner: inner });
const ownDouble = function (this: unknown, value: number) { log(this, arguments.length); return value * 2; };
`.replaceAll("ownless", "stored");

const CASES = {
  "a getter's receiver": ["get:ownSize", `log(step("box", box()).ownSize)`],
  "optional chains": [
    "get:ownInner get:ownInner get:ownSize ownOpen get:ownInner get:ownInner",
    `const none = undefined as Box | undefined, full = box(box());
    log(none?.ownInner!.ownSize, box().ownInner?.ownSize, full?.ownInner?.ownSize, full.ownOpen?.().ownInner?.secret.length);
    log(delete full.ownInner?.ownPlain)`,
  ],
  "order and value of an assignment": [
    "set:ownSize set:ownSize",
    `log(step("box", box()).ownSize = step("value", 5), (step("box", box())[step("key", "ownSize" as const)] as any) = 6)`,
  ],
  "keys that are read once": [
    "get:ownSize get:ownPlain ownOpen",
    `const key: any = { toString: () => step("key", "ownSize") }, it = box();
    log(step("box", it)[step("key", "ownSize" as const)], it[key], ((it as any).nothing ?? [it])[0][step("key", "ownPlain") as string]);
    log(it[step("key", "ownOpen" as const)]() === it)`,
  ],
  "a target at the end of a chain of woven calls": [
    "ownOpen set:ownSize ownOpen get:ownSize set:ownSize",
    `box().ownOpen().ownSize = 1; log(box().ownOpen()!.ownSize++)`,
  ],
  "compound assignments": [
    "get:ownSize set:ownSize get:ownSize get:ownSize set:ownSize get:ownSize",
    `const it = box();
    log(it.ownSize += step("value", 1), it.ownSize ||= step("never", 0), it.ownSize &&= 0, it.ownSize ??= 9)`,
  ],
  "++ and --, also on text and a bigint": [
    "set:ownSize get:ownSize set:ownSize set:ownSize get:ownSize set:ownSize",
    `const it = box()
    it.ownSize = "1"
    log(it.ownSize++)
    it.ownSize = BigInt(1)
    log(--it.ownSize)`,
  ],
  "targets of patterns and loops": [
    "set:ownSize set:ownSize set:ownPlain set:ownSize set:ownSize",
    `const it = box();
    [it.ownSize, { a: it.ownSize = step("default", 3) }, ...it.ownPlain] = [1, {}, 2] as any;
    for (it.ownSize of [4, 5]) log(it.stored)`,
  ],
  patterns: [
    "get:ownSize get:ownInner get:ownSize get:ownInner get:ownInner get:ownSize get:ownSize",
    `const { ownSize: a = step("never", 0), stored, ownInner: { ownSize: b } = box(), ownInner } = step("box", box(box()));
    const { ownInner: { ownSize: c } = step("default", box()) } = box();
    let d; ({ ownSize: d } = box());
    log(a, stored, b, ownInner instanceof Box, c, d)`,
  ],
  "a pattern on a woven call, and on nothing": [
    "ownOpen get:ownSize",
    `const { ownSize } = box().ownOpen(); log(ownSize);
    attempt(() => { const { ownSize } = undefined as never as Box; return ownSize; })`,
  ],
  "errors of strict mode, and of nothing": [
    "set:ownPlain",
    `attempt(() => ((Object.freeze(box()) as Box).ownPlain = 1));
    attempt(() => box().stored.none.ownSize); attempt(() => ((null as never as Box).ownSize = step("value", 1)))`,
  ],
  "private names and super": [
    "get:#ownSecret set:#ownSecret get:#ownSecret get:ownSize set:ownSize get:ownSize",
    `log(box().secret());
    new (class extends Box { field = (super.ownSize += 1); async read() { log(super["ownSize"]); } })().read()`,
  ],
  "await and yield in the middle": [
    "get:ownSize set:ownSize get:ownSize set:ownSize",
    `const it = box();
    (await it).ownSize += await step("value", 1);
    const run = (function* (): Generator<number, void, number> { it.ownSize += yield 1; })();
    log(run.next(), run.next(4))`,
  ],
  "a promise that is read stays the very one": [
    "set:ownPlain get:ownPlain get:ownPlain",
    `const it = box(), promise = (it.ownPlain = Promise.resolve(1));
    log(it.ownPlain === promise, await it.ownPlain)`,
  ],
  "a class that is read for new, and a function that takes no name": [
    "set:ownPlain get:ownPlain get:ownPlain",
    `const it = box();
    it.ownPlain = { Made: class {} };
    log(new it.ownPlain.Made(), typeof it.ownPlain, (it.stored = function () {}).name)`,
  ],
  "passed functions": [
    "ownDouble ownDouble ownDouble ownDouble ownDouble",
    `log([1, 2].map(ownDouble, "this"), Array.from([3], ownDouble), [ownDouble].includes(ownDouble));
    log(await Promise.resolve(4).then(step("which", true) ? ownDouble : undefined, ownDouble), [5].sort(undefined));
    [6].forEach(ownDouble); await pause()`,
  ],
};

const proofs = Object.entries(CASES).map(
  ([title, [calls, body]]) => `prove(${JSON.stringify(title)}, "${calls}", async () => {\n${body}\n});`,
);
const settings = {
  plugin: { wrap: [{ member: ["own*", "#own*"], kind: ["call", "get", "set", "passed"] }] },
  files: { "src/main.ts": [PRELUDE, ...proofs].join("\n") },
};

testSameBehaviour("ES2022", settings, { reach: "main.js" });
testSameBehaviour(
  "ES2017, CommonJS",
  { ...settings, type: "commonjs", compilerOptions: { target: "es2017" } },
  { reach: "main.js" },
);
