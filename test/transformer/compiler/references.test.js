import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../../support/project.js";

for (const builder of BUILDERS) {
  test(`a path selects a source of a referenced project (${builder})`, async (t) => {
    const compilerOptions = { module: "nodenext", types: [], lib: ["es2022"], rootDir: "src" };
    const plugins = [{ transform: "ts-around/transformer", wrap: ["./core/src/clock.ts"] }];
    const project = new Project({
      builder,
      files: {
        "core/tsconfig.json": { compilerOptions: { ...compilerOptions, composite: true, outDir: "lib" } },
        "core/src/clock.ts": "export const tick = () => 1;",
        "tsconfig.json": {
          compilerOptions: { ...compilerOptions, outDir: "dist", plugins },
          references: [{ path: "./core" }],
          include: ["src"],
        },
        "src/main.ts": `import { advise } from "ts-around";
          import { tick } from "../core/lib/clock.js";
          advise("./core/src/clock.ts", { before: ({ site }) => console.log(site.label) });
          console.log(tick());`,
      },
    });
    expectSuccess(await project.buildPlain(["-p", "core"]));
    t.deepEqual(await project.buildAndRun(), ["./core/src/clock.tick", "1"]);
  });
}
