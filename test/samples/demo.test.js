import test from "ava";
import { readSections } from "../support/pages.js";
import { execute, expectSuccess, root } from "../support/project.js";

/** Without the times, which differ from run to run, and the spaces, which depend on them. */
const blur = (text) => text.replace(/[\d.]+ [nµm]?s\b|\d+%|process \d+|↳/g, "").replace(/[\s│├└─]+/g, " ");

test("npm run demo prints the profile that the README shows", async (t) => {
  const [{ output }] = readSections("README.md");
  const { stderr } = expectSuccess(await execute("npm", ["run", "demo"], { cwd: root }));
  const firstRow = (profile) => blur(/slowest lines +where\n([^]*?in a row.*)/.exec(profile)[1]);
  t.is(firstRow(stderr), firstRow(output));
  // The smallest rows come and go.
  const rows = output
    .split("\n")
    .filter((line) => /profile|\.ts:\d|requests/.test(line) && !/pbkdf2|text\(/.test(line));
  t.is(rows.length, 6);
  for (const row of rows) t.true(blur(stderr).includes(blur(row).trim()), `${row}\n${stderr}`);
});
