// Each script has one cause of its slowness, on the line marked `// slow`. The profile must name that line first.
import test from "ava";
import { Scripts } from "../../support/scripts.js";

const SLEEP = 'import { setTimeout as sleep } from "node:timers/promises";';
const SPIN = "for (const until = Date.now() + 600; Date.now() < until; );";

const LIBRARY = {
  "node_modules/works/package.json": { name: "works" },
  "node_modules/works/index.d.ts": `
    export function transaction<T>(work: () => Promise<T>): Promise<T>;
    export function series(step: (next: () => void) => void, done: (error: Error | null) => void): void;
    export function later(ms: number, done: (error: Error | null) => void): void;
    export function mix(a: number, b: number): number;
    export function crunch(rounds: number): number;
    export function query(ms: number): PromiseLike<void>;
    export function find(ms: number): Promise<void>;
    export class Queue { add(job: () => Promise<unknown>): Promise<void>; idle(): Promise<void>; }`,
  "node_modules/works/index.js": `
    exports.transaction = async (work) => await work();
    exports.series = (step, done) => step(() => step(() => done(null)));
    exports.later = (ms, done) => void setTimeout(done, ms, null);
    exports.mix = (a, b) => (a * 31 + b) | 0;
    exports.crunch = (ms) => { if (ms) for (const until = Date.now() + ms; Date.now() < until; ); return ms; };
    exports.query = (ms) => ({ then: (done) => void setTimeout(done, ms) });
    exports.find = async (ms) => { await exports.query(ms); };
    exports.Queue = class {
      #last = Promise.resolve();
      add(job) { return (this.#last = this.#last.then(job)).then(() => {}); }
      idle() { return new Promise((resolve) => this.#last.then(resolve)); }
    };`,
};

/** `says` and `never` are held against the whole profile, and `first` against its first line. */
const CASES = {
  "a wait inside wrappers": {
    source: `${SLEEP} import { transaction } from "works";
      async function checkOut() {
        await sleep(50);
        await sleep(600); // slow
      }
      await transaction(async () => await transaction(() => checkOut()));`,
    says: /└─ .* transaction\(…\).*\n.*└─ .* checkOut\(\) +main\.ts:6\n.*├─ .* sleep\(…\) +main\.ts:4\n/,
  },
  "waits side by side, which count once, and the Promise.all that waits for them": {
    source: `${SLEEP}
      const load = async () => await sleep(200);
      await Promise.all(Array.from({ length: 40 }, load));
      await sleep(600); // slow`,
    never: /in a row|Promise\.all/,
  },
  "a loop that waits one by one": {
    source: `${SLEEP}
      await sleep(100);
      for (let i = 0; i < 30; i++) await sleep(20); // slow`,
    first: / 30 +sleep\(…\) .* 30 in a row$/,
  },
  "a loop of the user's, under an enum that moves the lines": {
    source: `${SLEEP} enum Size { Small, Large }
      function score() {
        ${SPIN} // slow
      }
      await sleep(100 * Size.Large); score();`,
    first: /your code in score\(\)/,
    says: /your code [\d.]+ m?s/,
  },
  "a regular expression, which is no call of a library": {
    source: `${SLEEP} await sleep(100);
      const [text, until] = ["a".repeat(18) + "b", Date.now() + 600];
      for (let now = 0; now < until; now = Date.now())
        /^(a+)+$/.test(text); // slow`,
    first: /a regular expression/,
    never: /a\+/,
  },
  "work, and not the time limit that it raced against": {
    source: `${SLEEP}
      const limited = <T>(work: () => Promise<T>) => Promise.race([work(), sleep(60_000, undefined, { ref: false })]);
      const guarded = <T>(work: Promise<T>) => Promise.race([work, sleep(60_000, undefined, { ref: false })]);
      await limited(() => sleep(250));
      await guarded(sleep(250));
      await limited(async () => await guarded(
        sleep(600))); // slow`,
  },
  "what the script waits for, and not a poll or an interval beside it": {
    source: `${SLEEP}
      async function poll() { for (;;) await sleep(30); }
      async function main() {
        setInterval(async () => await sleep(90), 100);
        await sleep(400);
        await sleep(600); // slow
        process.exit();
      }
      void poll(); main();`,
    never: /in a row/,
  },
  "the jobs of a queue, and not the wait for it to empty": {
    source: `${SLEEP} import { Queue } from "works";
      const queue = new Queue();
      for (let i = 0; i < 6; i++) void queue.add(async () => {
        await sleep(20);
        await sleep(100); // slow
      });
      await queue.idle();`,
    never: /\d\d% .* queue\.(add|idle)\(/,
  },
  "a producer that is still at work, and not its consumer, nor a poll beside it": {
    source: `${SLEEP} let give = (_: number) => {};
      async function produce() {
        for (let i = 0; ; i++) give(await sleep(100, i)); // slow
      }
      async function poll() { for (;;) await sleep(30); }
      void produce(); void poll();
      while ((await new Promise<number>((resolve) => (give = resolve))) < 5);
      process.exit();`,
    never: /\d\d% .* main\.ts:[57]\b/,
  },
  "the work in a stream, and not the stream": {
    source: `${SLEEP} import { Readable, Transform, Writable } from "node:stream";
      import { pipeline } from "node:stream/promises";
      const slowly = new Transform({ objectMode: true, transform(item, _, done) {
        sleep(100, item) // slow
          .then((value) => done(null, value));
      } });
      await pipeline(Readable.from([1, 2, 3, 4, 5, 6]), slowly, new Writable({ objectMode: true, write: (_, __, done) => done() }));`,
    never: /\d\d% .* (new |pipeline|sleep\(…\)\.then)/,
  },
  "the work behind an event, and not the wait for that": {
    source: `${SLEEP} import { EventEmitter, once } from "node:events";
      const bus = new EventEmitter();
      bus.on("job", async () => bus.emit("done", await sleep(600))); // slow
      const done = once(bus, "done");
      bus.emit("job"); await done;`,
    never: /\d\d% .* once\(/,
  },
  "the wait for an event, of which the program's work explains only the end": {
    source: `${SLEEP} import { EventEmitter, once } from "node:events";
      const bus = new EventEmitter();
      setTimeout(async () => bus.emit("done", await sleep(50)), 600);
      await once(bus, "done"); // slow`,
  },
  "a synchronous wait": {
    source: `${SLEEP} import { execFileSync } from "node:child_process";
      await sleep(100);
      execFileSync("sleep", ["0.7"]); // slow`,
    says: /^waiting ([789]\d\d ms|[\d.]+ s)/m,
  },
  "a wait inside the callbacks of a dispatcher": {
    source: `import { later, series } from "works";
      series(
        (next) => later(300, next), // slow
        () => later(100, () => {}),
      );`,
  },
  "a loop over an iterator": {
    source: `${SLEEP} import { Readable } from "node:stream";
      const source = new Readable({ read() { setTimeout(() => this.push(left-- > 0 ? "x" : null), 60); } });
      let left = 10;
      await sleep(100);
      for await (const chunk of source) void chunk; // slow`,
    first: /for await \(… of source\)/,
    never: /in a row/,
  },
  "a lazy query in a chain of then": {
    source: `import { query } from "works";
      Promise.resolve()
        .then(() => query(100))
        .then(() => query(600)) // slow
        .then(() => {});`,
  },
  "a library's async function that awaits a thenable": {
    source: `import { find } from "works";
      await find(100);
      await find(600); // slow`,
    says: /^works\.find +2 +0 +([7-9]\d\d ms|[\d.]+ s) /m,
  },
  "a site that turns slow after it has stepped aside": {
    source: `import { crunch, mix } from "works";
      for (let i = 0; i <= 300_000; i++) {
        mix(i, i);
        crunch(i < 300_000 ? 0 : 600); // slow
      }`,
    first: /≥[\d,]+ +crunch\(…\)/,
    says: /libraries .*\(works[^]*--every-call/,
  },
  "the same, with every call timed": {
    args: ["--every-call"],
    source: `import { crunch } from "works";
      for (let i = 0; i <= 30_000; i++) crunch(i < 30_000 ? 0 : 600); // slow`,
    first: / 30,001 +crunch\(…\)/,
    never: /≥/,
  },
  "a function behind an alias of paths, which is no library": {
    files: {
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
      "nap.ts": "export const nap = () => ({ then: (done: Function) => void setTimeout(done, 600) });",
    },
    source: `import { nap } from "@/nap";
      await nap(); // slow`,
    never: /^function /m,
  },
};

const UNITS = { ns: 1e-6, µs: 1e-3, ms: 1, s: 1000 };
const timesIn = (text) =>
  Array.from(text.matchAll(/([\d.]+) (ns|µs|ms|s)\b/g), ([, amount, unit]) => amount * UNITS[unit]);

for (const [title, { source, files, args = [], first = /^/, says = /^/, never = /$^/ }] of Object.entries(CASES)) {
  test.serial(title, async (t) => {
    const scripts = new Scripts({ ...LIBRARY, ...files, "package.json": { type: "module" }, "main.ts": source });
    const { status, stderr } = await scripts.run([...args, "main.ts"]);
    t.is(status, 0, stderr);
    const planted = source.split("\n").findIndex((line) => line.endsWith("// slow")) + 1;
    const [, firstLine] = /slowest lines +where\n(.*)/.exec(stderr);
    t.regex(firstLine, new RegExp(` main\\.ts:${planted}\\b`), stderr);
    t.regex(firstLine, first, stderr);
    t.regex(stderr, says);
    t.notRegex(stderr, never);

    const [, title, account] = /^(ts-around profile.*)\n(.*(?:\n(?!Of |Most ).+)?)/m.exec(stderr);
    const parts = timesIn(account.replace(/\(.*?\)/g, "")).reduce((sum, time) => sum + time);
    t.true(Math.abs(parts / timesIn(title)[0] - 1) < 0.05, stderr);
  });
}

test.serial("a wait that no call explains is shown as such, and not put down to a line", async (t) => {
  const scripts = new Scripts({ "main.ts": `${SLEEP} sleep(50).then(() => void setTimeout(() => {}, 600));` });
  t.regex(
    (await scripts.run(["main.ts"])).stderr,
    /idle [^]*where\n.* waiting outside any woven call\n.* main\.ts:1\n/,
  );
});

test.serial("where a choice of calls hides the wait, it says how to see it", async (t) => {
  const source = `${SLEEP} import { prune } from "garden"; // MARK\nprune(); void (async () => await sleep(600))();`;
  const profileWith = async (mark) =>
    (await new Scripts({ "main.ts": source.replace("MARK", mark) }).run(["main.ts"])).stderr;
  t.regex(await profileWith("@wrap"), /where\n.* waiting outside any woven call\n[^]*Only chosen calls are timed/);
  t.notRegex(await profileWith(""), /Only chosen calls/);
});

test.serial("the lines of a function that V8 has inlined are not taken for lines of its caller's file", async (t) => {
  const scripts = new Scripts({
    "step.ts": "\nexport function step(i: number) {\n  return ((i * 1.7) % 13.3) + ((i * 1.1) % 3.3);\n}",
    "main.ts": `import { step } from "./step.js";
      let sum = 0;
      const innocent = sum + 1;
      function run() {
        for (let i = 0; i < 1e7; i++) sum += step(i);
      }
      run(); export default import.meta.url + innocent;`,
  });
  const { stderr } = await scripts.run(["main.ts"]);
  t.regex(stderr, /where\n.* (step\.ts:3|main\.ts:5)\n/);
  // The innocent line does run, and a stray sample may fall there. With the fault, it has most of the time.
  t.notRegex(stderr, /\d\d% .*main\.ts:3\b/);
});

test.serial("a function in the tree has its own lines below it, beside what it calls", async (t) => {
  const scripts = new Scripts({
    "main.ts": `function inner() { ${SPIN} }
      function outer() {
        inner();
        ${SPIN}
      }
      outer();`,
  });
  const { stderr } = await scripts.run(["main.ts"]);
  t.regex(stderr, /^.─ +[\d.]+ s +outer\(\) .*\n(. +.─ .* your code in (inner|outer)\(\) .*\n){2}/m);
  t.notRegex(stderr, /\d m?s +inner\(\)/);
});

test.serial("a library's time that has no line is not put down to the import at the top of the file", async (t) => {
  const source = 'import { crunch } from "works";\n// @nowrap\ncrunch(600);';
  const { stderr } = await new Scripts({ ...LIBRARY, "main.ts": source }).run(["main.ts"]);
  t.regex(stderr, /where\n.* works, called in this file +main\.ts\n/);
});
