import test from "ava";
import { createFolder, expectSuccess } from "../../support/project.js";
import { callsIn } from "../../support/scripts.js";
import { BunApp } from "./app.js";

test("on Bun the profile keeps its table and its costliest calls, and says what it lacks", async (t) => {
  const files = { "src/main.ts": 'import { ripen, sum } from "garden";\nconsole.log(await ripen(sum(1, 2)));' };
  const plugin = { wrap: ["garden"], aspects: ["ts-around/profile"] };
  const app = new BunApp("Running and testing", { plugin, files });
  const env = { TMPDIR: createFolder() };
  const { stdout, stderr } = expectSuccess(await app.bun(["run", "src/main.ts"], env));
  t.is(stdout, "3\n");
  t.deepEqual(callsIn(stderr), { "garden.ripen": 1, "garden.sum": 1 }, stderr);
  t.regex(stderr, / ripen\(…\) +src\/main\.ts:2$/m);
  t.regex(stderr, /^This runtime has no async hooks and no sampler, /m);
  t.deepEqual(callsIn((await app.cli(["report"], env)).stdout), callsIn(stderr));
});
