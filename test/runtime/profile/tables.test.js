import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../../support/project.js";

const LONG = "aVeryLongName".repeat(8);

const FILES = {
  "node_modules/orm/package.json": { name: "orm" },
  "node_modules/orm/index.d.ts": `
    export class Query implements PromiseLike<number> { from(table: string): Query; where(id: number): this; then: PromiseLike<number>["then"] }
    export const db: { select(): Query; frozen(): Query; ${LONG}(): Query };`,
  "node_modules/orm/index.js": `
    let now = 0;
    performance.now = () => now;
    class Query {
      from() { return new Query(); }
      where() { return this; }
      then(resolve) { now += 200; resolve(1); }
    }
    exports.db = { select: () => new Query(), frozen: () => Object.freeze(new Query()), ${LONG}: () => new Query() };`,
  "src/main.ts": `// @wrap
import { db } from "orm";
const find = (id: number) => db.select().from("orders").where(id);
await Promise.all([find(1)]);
await find(2);
await Promise.all([db.frozen()]);`,
  [`src/${LONG}/${LONG}.ts`]: `// @wrap
import { db } from "orm";
await db.${LONG}().from("orders");`,
};

for (const builder of BUILDERS) {
  test(`the profile names the slow line, says what it could not measure, and fits a terminal (${builder})`, async (t) => {
    const project = new Project({ builder, files: FILES, plugin: { aspects: ["ts-around/profile"] } });
    expectSuccess(await project.build());

    const { stderr } = expectSuccess(await project.node(["dist/main.js"], { TS_AROUND_TRACE: "trace.json" }));
    t.regex(
      stderr,
      /\n\n total +calls +mean +costliest calls +where\n400 ms +2 +200 ms +db\.select\(\)\.from\(…\)\.where\(…\) +src\/main\.ts:3\n/,
    );
    t.regex(stderr, /^Counted, but not measured to the end: orm\.\S*frozen \(1\)$/m);
    const events = JSON.parse(project.read("trace.json")).traceEvents.filter(({ dur }) => dur > 0);
    t.deepEqual(
      events.map(({ name, dur }) => `${name} ${dur}`),
      Array(2).fill("orm.Query.where 200000"),
    );

    const long = expectSuccess(await project.node([`dist/${LONG}/${LONG}.js`])).stderr;
    t.regex(long, /^200 ms .*\.from\(…\) +src\/.*….*Name\.ts:3$/m);
    t.is(Math.max(...long.split("\n").map(({ length }) => length)), 120);
  });
}
