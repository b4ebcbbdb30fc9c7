// One meaning of a glob. Away from the names that routers use, it is the usual one.
import test from "ava";
import fc from "fast-check";
import picomatch from "picomatch";
import { compileGlob } from "../../../dist/esm/runtime/advice/glob.js";

const NAMES = ["a", "b", "ab", "a.ts", "b.js", "a.test.ts", ".hidden", "c.mts"];
const PATTERNS = [
  ...NAMES,
  "*",
  "**",
  "?",
  "*.ts",
  "a*",
  "{a,b}",
  "*.{ts,js}",
  "*.[jt]s",
  "[a-b].?s",
  "(a|ab)",
  "*.?(m)ts",
  "+(a|b)",
];
const pathOf = (parts) => fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 3 }).map((it) => it.join("/"));

test("a glob matches what picomatch does, and all that lies inside", (t) => {
  const agrees = (glob, file) => {
    const folders = file.split("/").map((_, index, all) => all.slice(0, index + 1).join("/"));
    // It lets `a/**` match `a` for some patterns only.
    const matches = picomatch([glob, glob.replace(/(\/\*\*)+$/, "")], { dot: true });
    return compileGlob(glob)(file) === folders.some((it) => matches(it));
  };
  t.notThrows(() => fc.assert(fc.property(pathOf(PATTERNS), pathOf(NAMES), agrees), { seed: 1, numRuns: 3000 }));
});

for (const [glob, matching, others] of [
  ["app/[id]", ["app/[id]/page.ts"], ["app/i/page.ts"]],
  ["app/[[...all]]/*.ts", ["app/[[...all]]/page.ts"], ["app/a/page.ts"]],
  ["pages/[post-id].*", ["pages/[post-id].tsx"], ["pages/p.tsx"]],
  ["app/(admin)", ["app/(admin)/page.ts"], ["app/admin/page.ts"]],
  ["src/!(*.test).ts", ["src/a.ts"], ["src/a.test.ts"]],
  ["src/[!a].ts", ["src/b.ts"], ["src/a.ts"]],
  [".\\src\\db\\", ["src/db/pool.ts"], ["src/dbs.ts"]],
  ["C:/my (old) app/$+/*.ts", ["C:/my (old) app/$+/a.ts"], ["C:/my old app/$/a.ts"]],
]) {
  test(`${glob} matches ${matching.join(", ")}`, (t) => {
    t.deepEqual([...matching, ...others].filter(compileGlob(glob)), matching);
  });
}
