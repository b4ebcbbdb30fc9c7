// Solutions, watch mode, build info and `check`, on the compilers and in the cases that `npm test` leaves out.
import fs from "node:fs";
import test from "ava";
import { expectSuccess, Project, root } from "../support/project.js";
import { createChecked, expectFaults, testCheck } from "../transformer/hosts/cli/checking.js";
import { testRebuilds, testSolutions } from "../transformer/hosts/cli/rebuilding.js";
import * as solution from "../transformer/hosts/cli/solution.js";
import { App, WOVEN } from "./support/app.js";

const creatorOf = (typescript) => (settings) => {
  const project = new Project(settings);
  fs.unlinkSync(project.path("node_modules/typescript"));
  project.link("node_modules/typescript", fs.realpathSync(new App({ typescript }).path("node_modules/typescript")));
  return project;
};

/** ts-patch would take the TypeScript that lies beside itself. */
const ownCompiler = (project) => ({ TSP_COMPILER_TS_PATH: fs.realpathSync(project.path("node_modules/typescript")) });

testRebuilds("7.1", creatorOf("7.1"));

for (const typescript of ["6.0", "5.9", "5.0"]) {
  for (const testOn of [testSolutions, testRebuilds, testCheck]) testOn(typescript, creatorOf(typescript));

  test.serial(`tspc -b mends the references that it skips (TypeScript ${typescript})`, async (t) => {
    const project = solution.createSolution(creatorOf(typescript));
    const afterEdit = async (env) => {
      project.write({ "app/src/aspects.ts": `${project.read("app/src/aspects.ts")};` });
      t.like(await project.build(["-b"], { ...ownCompiler(project), ...env }), { status: 0, output: "" });
      return project.run(solution.MAIN);
    };
    expectSuccess(await project.buildPlain(["-b"]));
    t.deepEqual(await afterEdit(), solution.WOVEN);
    const before = solution.writtenAt(project, "lib/dist/index.js");
    t.deepEqual(await afterEdit(), solution.WOVEN);
    t.is(solution.writtenAt(project, "lib/dist/index.js"), before);
    await afterEdit({ TS_AROUND: "off" });
    t.like(await project.cli(["check"], { TS_AROUND: "off" }), { status: 0 });
  });

  test.serial(`once tspc emits a file, it mends all that others have left (TypeScript ${typescript})`, async (t) => {
    const app = new App({
      typescript,
      compilerOptions: { incremental: true },
      files: { "src/other.ts": "export {};" },
    });
    const afterEdit = async (env) => {
      app.write({ "src/other.ts": `${app.read("src/other.ts")}\nconsole.log();` });
      t.like(await app.npx(["tspc"], { ...ownCompiler(app), ...env }), { status: 0, output: "" });
      return app.run("dist/main.js");
    };
    expectSuccess(await app.buildPlain([]));
    // With nothing to emit, the compiler never calls the plugin.
    expectSuccess(await app.npx(["tspc"], ownCompiler(app)));
    t.regex(
      await expectFaults(t, app, ["dist/aspects.js", "dist/main.js", "dist/tend.js"]),
      /tsconfig\.tsbuildinfo has told/,
    );

    t.deepEqual(await afterEdit(), WOVEN);
    t.like(await app.cli(["check"]), { status: 0 });
    t.deepEqual(await afterEdit({ TS_AROUND: "off" }), WOVEN.slice(-1));
    t.deepEqual(await afterEdit(), WOVEN);
    app.write({ "tsconfig.json": app.read("tsconfig.json").replace(`"./src/aspects.ts"`, "") });
    t.deepEqual(await afterEdit(), WOVEN.slice(-1));
  });
}

for (const type of ["module", "commonjs"]) {
  test.serial(`check on TypeScript 7 accepts what tspc has built on 6, in a package of the type ${type}`, async (t) => {
    const project = createChecked((settings) => new Project({ ...settings, type }));
    expectSuccess(await project.build());
    project.link("node_modules/@typescript/native", `${root}/node_modules/typescript-7`);
    t.like(await project.cli(["check"]), { status: 0 });
  });
}
