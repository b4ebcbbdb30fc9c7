// The option `exclude`, on the folders that routers make.
import test from "ava";
import { expectSuccess, Project } from "../../../support/project.js";

const FILES = ["(admin)/a.ts", "admin/a.ts", "[id]/a.ts", "[id]/b.mts", "i/a.ts", "[...all]/a.ts", "x.ts", "y.ts"];
const SOURCES = Object.fromEntries(FILES.map((name) => [`src/${name}`, `import { sum } from "garden"; sum(1, 2);`]));
const create = (exclude) => new Project({ builder: "native", plugin: { wrap: ["garden"], exclude }, files: SOURCES });

for (const [exclude, expected] of [
  [
    ["src/(admin)", "./src/[id]/", "src/[...all]/**"],
    ["(admin)/a.ts", "[id]/a.ts", "[id]/b.mts", "[...all]/a.ts"],
  ],
  [
    ["src/(i)", "src/[id]/*.{mts,cts}", "${configDir}/src/x.ts"],
    ["[id]/b.mts", "x.ts"],
  ],
  [
    ["src/[xy].ts", "src/(i|admin)", "**/*.?(c)mts"],
    ["admin/a.ts", "[id]/b.mts", "i/a.ts", "x.ts", "y.ts"],
  ],
  [["src/[hij]"], ["i/a.ts"]],
  [
    ["**", "!src/*/a.ts", "src/i"],
    ["[id]/b.mts", "i/a.ts", "x.ts", "y.ts"],
  ],
]) {
  test(`${exclude.join(" ")} leaves out ${expected.join(" ")}`, async (t) => {
    const { sites } = JSON.parse(expectSuccess(await create(exclude).cli(["list", "--json"])).stdout);
    t.deepEqual(
      FILES.filter((name) => !sites.some(({ file }) => file === `src/${name}`)),
      expected,
    );
  });
}

test("a ! with nothing before it is a mistake", async (t) => {
  const { status, output } = await create(["!src/x.ts"]).cli(["list"]);
  t.is(status, 1);
  t.regex(output, /^tsconfig.json: ts-around: exclude\[0\]: "!src\/x.ts" takes files back in.* "\*\*" before it/);
});
