import test from "ava";
import { BUILDERS, expectSuccess, Project, root } from "../../support/project.js";

const MAIN = `
const log = (text: unknown) => console.log(String(text));
async function ticks() { for (let tick = 0; tick < 40; tick++) log(await tick); }
async function* numbers() { try { yield 1; yield 2; yield 3; } finally { log("closed"); } }
const bare = Object.freeze({
  [Symbol.asyncIterator]() {
    log(this === bare);
    const iterator = Object.freeze({ get next() { log("next is read"); return function (this: unknown, ...args: unknown[]) {
      log([this === iterator, args.length]);
      return Promise.resolve({ done: false, value: "bare" });
    }; } });
    return iterator;
  },
});
const failing = { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject<IteratorResult<number>>(new Error("failed")) }) };

const ticking = ticks();
for await (const n of numbers()) { log("got " + n); if (n === 2) break; }
for await (const text of bare) { log(text); break; }
for await (const n of[Promise.resolve("sync")]) log(n);
try { for await (const _ of failing); } catch (error) { log(error); }
try { for await (const _ of undefined as any); } catch (error) { log(error instanceof TypeError); }
await ticking;
export {};`;

const WATCHER = `
import "ts-around";
import { registry, setAdvice } from ${JSON.stringify(`file://${root}/dist/esm/runtime/dispatch/registry.js`)};
const wrap = (next, { site }) => (...call) => (console.error(site.line, site.chain), next(...call));
setAdvice([...registry.advice, { seesProfileOnly: true, matches: ({ isLoop }) => isLoop, wrap }]);`;

for (const builder of BUILDERS) {
  test(`each step of a loop goes through its site, in the tick of the plain program (${builder})`, async (t) => {
    const files = { "src/main.ts": MAIN, "watcher.mjs": WATCHER };
    const project = new Project({ builder, plugin: { awaited: true }, files });
    expectSuccess(await project.buildPlain());
    const plain = await project.run("plain/main.js");
    t.deepEqual(await project.buildAndRun(), plain);

    const { stdout, stderr } = await project.node(["--import", "./watcher.mjs", "dist/main.js"]);
    t.deepEqual(stdout.trimEnd().split("\n"), plain);
    t.deepEqual(stderr.trimEnd().split("\n"), [
      "18 for await (… of numbers())",
      "18 for await (… of numbers())",
      "19 for await (… of bare)",
      "21 for await (… of failing)",
    ]);
  });
}
