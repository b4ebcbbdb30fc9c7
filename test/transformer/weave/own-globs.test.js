import test from "ava";
import { Scripts } from "../../support/scripts.js";

const FILES = {
  "main.ts": `import { advise } from "ts-around"; import { sum } from "garden";
    import { half, Jar, twice, log } from "./src/(shop)/jar"; import { other } from "./lib/other";
    advise("*", { before: ({ site }) => console.log(site.label) });
    half(sum(1, 1)); new Jar().fill(); twice(other); other(); log("end");`,
  "src/(shop)/jar.ts": `export const half = (n: number) => Math.floor(n / 2), log = console.log;
    export class Jar { fill() { half(1); } }
    export function twice(job: () => void) { job(); (JSON.parse as any)("1"); }`,
  "lib/other.ts": "export function other() {}",
  "jobs/later.js": "",
};

const SEEN = ["half", "Jar.constructor", "Jar.fill", "half", "twice"]
  .map((name) => `./src/(shop)/jar.${name}\n`)
  .join("");

for (const [compiler, glob] of [
  [6, "./src/**"],
  [7, "./src/**"],
  [7, "src/**"],
  [7, "src/(shop)/*.{ts,js}"],
]) {
  test(`--wrap ${glob} selects the functions that those files declare (TypeScript ${compiler})`, async (t) => {
    const result = await new Scripts(FILES, { compiler }).run(["--wrap", glob, "main.ts"]);
    t.like(result, { status: 0, stdout: `${SEEN}end\n`, warnings: [] });
  });
}

test("a glob that matches no file is a mistake, and one that matches no call is a warning", async (t) => {
  const scripts = new Scripts(FILES);
  const { status, stdout, stderr } = await scripts.run(["--wrap", "./scr/**", "main.ts"]);
  t.deepEqual([status, stdout], [1, ""]);
  t.regex(stderr, /^--wrap: ts-around: "scr\/\*\*" matches no file\.[^\n]*\n$/);

  const unused = await scripts.run(["--wrap", "jobs/*", "main.ts"]);
  t.is(unused.status, 0);
  t.regex(unused.warnings[0], /^--wrap: .*"jobs\/\*" matches no call/);
});
