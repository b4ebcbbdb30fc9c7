import test from "ava";
import { Project } from "../../../support/project.js";
import { testSolutions } from "./rebuilding.js";
import { APP, createSolution, MAIN, TO_LIB, tsconfig } from "./solution.js";

const create = (settings) => new Project({ ...settings, builder: "native" });

// The matrix of hosts has the other compilers, and --watch.
testSolutions("7.1", create);

test.serial("-b takes projects, and a selector that they share need match in only one", async (t) => {
  const shared = { compilerOptions: tsconfig({ wrap: [{ module: "garden", member: "sum" }] }).compilerOptions };
  const own = { extends: "../base.json", compilerOptions: { rootDir: "src", outDir: "dist" }, include: ["src"] };
  const project = createSolution(create, {
    "base.json": shared,
    "lib/tsconfig.json": own,
    "app/tsconfig.json": { ...own, ...TO_LIB },
  });
  t.like(await project.cli(["build", "-b", "app", "lib/tsconfig.json"]), { status: 0, output: "" });
  t.deepEqual((await project.node(["--import", "./app/dist/aspects.js", MAIN])).stdout, "garden.sum\n4 pruned\n");
});

for (const [title, flags, files, message] of [
  ["references without -b", [], {}, /^tsconfig\.json: .* only references.* Run `ts-around build -b`/],
  [
    "a missing reference",
    ["-b"],
    { "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "gone" }] } },
    /^tsconfig\.json: ts-around: references: there is no tsconfig at "gone"/,
  ],
  [
    "a cycle",
    ["-b"],
    { "lib/tsconfig.json": tsconfig({}, { references: [{ path: "../app" }] }) },
    /cycle, app\/tsconfig\.json → lib\/tsconfig\.json → app\/tsconfig\.json/,
  ],
  [
    "an aspect that another project emits",
    ["-b"],
    { "app/tsconfig.json": tsconfig({ ...APP, aspects: ["../lib/src/index.ts"] }, TO_LIB) },
    /aspects: "lib\/src\/index\.ts" is built by another project/,
  ],
]) {
  test.serial(`it refuses ${title}`, async (t) => {
    const project = createSolution(create, files);
    const { status, stderr } = await project.cli(["build", ...flags]);
    t.is(status, 1);
    t.regex(stderr, message);
    t.false(project.has(MAIN));
  });
}
