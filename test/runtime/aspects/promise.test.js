// What every observing aspect owes the program.
import test from "ava";
import { run } from "../../support/run.js";

const ASPECTS = {
  timing: `advise("*", aspects.timing({ threshold: 0, onSlow() { throw new Error("advice"); } }))`,
  logging: `advise("*", aspects.logging({ logger() { throw new Error("advice"); } }))`,
  resources: `advise("*", aspects.resources({ onCall() { throw new Error("advice"); } }))`,
  metrics: `advise("*", aspects.metrics(await import("prom-client")))`,
  tracing: `const { NodeTracerProvider } = await import("@opentelemetry/sdk-trace-node");
    advise("*", aspects.tracing(new NodeTracerProvider().getTracer("test")))`,
  profile: `await import("ts-around/profile")`,
};

const PROGRAM = `
  const call = (task, ...args) => site("it.use")({ use: task }, ...args);
  const facts = {};

  try { call(() => { throw 0; }); } catch (error) { facts.thrown = error; }

  facts.starts = 0;
  const query = { then(resolve) { facts.starts++; resolve("rows"); } };
  facts.same = call(() => query) === query;
  await new Promise(setImmediate);
  facts.startsUnasked = facts.starts;
  facts.rows = await site("db.query", { awaited: true })({ query: () => query });

  process.on("unhandledRejection", (reason) => (facts.unhandled = reason));
  call(() => Promise.reject("lost"));

  const held = [];
  const watched = () => held[held.push(new WeakRef({})) - 1].deref();
  await call(async () => watched(), watched());
  try { call(() => { throw watched(); }, watched()); } catch {}
  call(() => watched(), watched());
  call(() => new Promise(() => {}), watched());
  await new Promise(setImmediate);
  gc();
  facts.held = held.filter((reference) => reference.deref()).length;
  console.log(JSON.stringify(facts));
`;

for (const [name, setUp] of Object.entries(ASPECTS)) {
  test(`${name} throws nothing, starts nothing, hides no rejection, holds no value and lets the process end`, async (t) => {
    const imports = `import { advise } from "ts-around"; import * as aspects from "ts-around/aspects";`;
    const { code, stdout, stderr } = await run(`${imports} ${setUp}; ${PROGRAM}`, { flags: ["--expose-gc"] });
    t.is(code, 0, stderr);
    t.deepEqual(JSON.parse(stdout), {
      thrown: 0,
      same: true,
      startsUnasked: 0,
      starts: 1,
      rows: "rows",
      unhandled: "lost",
      held: 0,
    });
  });
}
