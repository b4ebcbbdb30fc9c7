import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../../support/project.js";

const LONG = "aVeryLongName".repeat(8);

const FILES = {
  // The profile takes its clock as it loads. The sampler keeps real time, and must not share out the faked.
  "clock.cjs": `globalThis.clock = { now: 0 }; performance.now = () => clock.now;
    const { Session } = require("node:inspector"), { post } = Session.prototype;
    Session.prototype.post = function (method, done) {
      post.call(this, method, (error, result) => done?.(error, result.profile ? { profile: { ...result.profile, samples: [] } } : result));
    };`,
  "node_modules/orm/package.json": { name: "orm" },
  "node_modules/orm/index.d.ts": `
    export class Query implements PromiseLike<number> { from(table: string): Query; where(id: number): this; then: PromiseLike<number>["then"] }
    export const db: { select(): Query; frozen(): Query; ${LONG}(): Query };`,
  "node_modules/orm/index.js": `
    class Query {
      from() { return new Query(); }
      where() { return this; }
      then(resolve) { clock.now += 200; resolve(1); }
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

    const { stderr } = expectSuccess(
      await project.node(["-r", "./clock.cjs", "dist/main.js"], { TS_AROUND_TRACE: "trace.json" }),
    );
    t.regex(stderr, /% +2 +db\.select\(\)\.from\(…\)\.where\(…\) +src\/main\.ts:3$/m);
    t.regex(stderr, /^orm\.Query\.where +2 +0 +400 ms +200 ms /m);
    t.regex(stderr, /^Counted, but not measured to the end: orm\.\S*frozen \(1\)$/m);
    const events = JSON.parse(project.read("trace.json")).traceEvents.filter(({ dur }) => dur > 0);
    t.deepEqual(
      events.map(({ name, dur }) => `${name} ${dur}`),
      Array(2).fill("orm.Query.where 200000"),
    );

    const long = expectSuccess(await project.node(["-r", "./clock.cjs", `dist/${LONG}/${LONG}.js`])).stderr;
    // A path is never cut, so that an editor can open it. All else gives way.
    t.regex(long, new RegExp(`% +1 +db.*….*\\.from\\(…\\) +src/${LONG}/${LONG}\\.ts:3$`, "m"));
    t.deepEqual(
      long.split("\n").filter((line) => line.length > 120 && !line.includes(`${LONG}.`)),
      [],
    );
  });
}

test("the profile says so when a missing source map hides where the time went", async (t) => {
  const files = {
    "src/main.ts":
      '// @wrap\nimport { sum } from "garden";\nsum(1, 2);\nconst spin = (end: number) => { for (let turns = 0; turns % 1e6 > 0 || Date.now() < end; turns++); };\nspin(Date.now() + 300);',
  };
  const project = new Project({ files, plugin: { aspects: ["ts-around/profile"] } });
  expectSuccess(await project.build());
  const { stderr } = expectSuccess(await project.node(["dist/main.js"]));
  t.regex(stderr, /^Some of your files have no source map, [^]*"sourceMap"\.$/m);
});
