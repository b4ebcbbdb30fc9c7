import test from "ava";
import { readSections } from "../support/pages.js";
import { execute, expectSuccess, root } from "../support/project.js";
import { callsIn } from "../support/scripts.js";

test("npm run demo prints the profile that the README shows", async (t) => {
  const [{ output }] = readSections("README.md");
  const { stderr } = expectSuccess(await execute("npm", ["run", "demo"], { cwd: root }));
  t.deepEqual(callsIn(stderr), callsIn(output));
  const places = (table) => table.match(/\S+\(…\) +samples\S+$/gm).sort();
  t.deepEqual(places(stderr), places(output));
});
