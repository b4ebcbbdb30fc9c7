import test from "ava";
import { advise } from "ts-around";
import { site } from "../../support/calls.js";

// The site is in src/main.ts.
for (const [fires, globs] of [
  [
    true,
    [
      "src",
      "./src/",
      "${configDir}/src",
      "src\\*.ts",
      "**/main.ts",
      "**",
      "src/**/ma?n.{js,ts}",
      "!src/db",
      ["!a", "src"],
    ],
  ],
  [false, ["sr", "main.ts", "*.ts", "src/main", "src/*/main.ts", "s?c?main.ts", "!src", ["src", "!**/m*"]]],
]) {
  for (const within of globs) {
    test.serial(`within ${JSON.stringify(within)} ${fires ? "matches" : "does not match"}`, (t) => {
      let hasFired = false;
      t.teardown(advise({ within }, { before: () => void (hasFired = true) }).dispose);
      site("it.get")({ get() {} });
      t.is(hasFired, fires);
    });
  }
}

test("a wrong kind or within is refused", (t) => {
  t.throws(() => advise({ kind: "gte" }, { before() {} }), { message: /"get", "set" or "passed" as kind, got gte/ });
  t.throws(() => advise({ within: 1 }, { before() {} }), { message: /kind, within/ });
});
