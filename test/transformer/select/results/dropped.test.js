import { allAre, testSites } from "../../../support/tables.js";

const settings = {
  plugin: { wrap: [{ module: "mail", member: "send" }] },
  compilerOptions: { types: ["node"], lib: ["esnext", "dom"], allowUnreachableCode: true },
  files: {
    "node_modules/mail/package.json": { name: "mail", types: "index.d.ts" },
    "node_modules/mail/index.d.ts": "export function send(): any; export function later(job: () => void): void;",
  },
  prelude: `import { EventEmitter } from "node:events";
    import fs from "node:fs";
    import test from "node:test";
    import * as mail from "mail";
    import { later, send } from "mail";
    declare const flag: boolean, list: number[], emitter: EventEmitter, promise: Promise<void>, box: { item: unknown };
    declare function keep(...values: unknown[]): void;
    export let shared: unknown;
    declare global { var outside: unknown }
    let listed: unknown;
    export { listed as renamed };`,
};

const describe = (sites) => sites.map(({ use }) => use).join();

testSites("a result is dropped only where nothing can reach it", settings, describe, {
  ...allAre("dropped", [
    `send();`,
    `keep(void send());`,
    `keep((send(), 1));`,
    `keep(), send();`,
    `for (send(); flag; );`,
    `for (; flag; send());`,
    `(send() as Promise<void>)!;`,
    `mail?.send?.();`,
    `flag && send();`,
    `send() || keep();`,
    `box.item ?? send();`,
    `flag ? send() : keep();`,
    `const job = send();`,
    `const job = send(); void job; type Job = typeof job; keep(box.item, { job: 1 });`,
    `const job = send(), copy = job;`,
    `const job = send(); keep((job: number) => job);`,
    `let job; job = send();`,
    `list.forEach(() => send());`,
    `new Map().forEach(function () { return send(); });`,
    `setTimeout(() => send(), 1);`,
    `setInterval(() => flag && send());`,
    `setImmediate(() => send());`,
    `queueMicrotask(() => send());`,
    `process.nextTick(() => { send(); });`,
    `process.on("SIGINT", () => send());`,
    `emitter.on("a", () => send());`,
    `document.addEventListener("click", () => send());`,
    `fs.unlink("a", () => send());`,
    `keep(new Promise(() => send()));`,
    `(() => send())();`,
    `function notify() { return send(); } notify(); notify.call(undefined);`,
    `const notify = () => send(); void notify(); setTimeout(notify.bind(undefined));`,
    `const notify = () => send(); emitter.on("a", notify); emitter.off("a", notify);`,
    `const inner = () => send(), outer = () => inner(); outer();`,
    `function again(): unknown { return flag ? again() : send(); } again();`,
  ]),
  ...allAre("unknown", [
    `keep(send());`,
    `send().catch(keep);`,
    `send()?.catch(keep);`,
    `keep((keep(), send()));`,
    `keep(send() || 1);`,
    `for (; send(); );`,
    `for (const item of send());`,
    `box.item = send();`,
    `shared = send();`,
    `listed = send();`,
    `const job = send(); keep(job);`,
    `const job = send(); keep({ job });`,
    `const job = send(); keep(() => job, (job: number) => job);`,
    `const job = send(), copy = job; await copy;`,
    `const { then } = send();`,
    `let job; keep((job = send()));`,
    `keep(() => { { var job = send(); } return job; });`,
    `outside = send();`,
    `using job = send();`,
    `list.map(() => send());`,
    `promise.then(() => send());`,
    `promise.finally(() => send());`,
    `test("a", () => send());`,
    `test.after(() => send());`,
    `later(() => send());`,
    `setTimeout(keep, 1, () => send());`,
    `const jobs: (() => void)[] = []; jobs.push(() => send());`,
    `function notify() { return send(); } notify(); await notify();`,
    `const notify = () => send(); notify(); keep(notify);`,
    `function notify() { return send(); } new (notify as any)();`,
    `(function again(): unknown { keep(again); return send(); })();`,
    `function* steps() { return send(); } steps();`,
    `async function notify() { try { return send(); } finally {} } notify();`,
    `keep({ notify() { return send(); } });`,
    `keep(class { job = send(); });`,
    `((job = send()) => keep(job))();`,
  ]),
  "await send();": "awaited",
  "list.forEach(async () => send());": "returned",
});

const script = {
  ...settings,
  type: "commonjs",
  compilerOptions: { moduleDetection: "legacy" },
  prelude: `declare const mail: typeof import("mail");`,
};

testSites("other scripts, and eval, can read a variable", script, describe, {
  "var job = mail.send();": "unknown",
  "(() => { var job = mail.send(); })();": "dropped",
  '(() => { var job = mail.send(); eval("job"); })();': "unknown",
});
