// `ts-around build` with -b, --watch and build info, on one version of the compiler.
import fs from "node:fs";
import test from "ava";
import { FILES, LIBRARY, LOCAL, PLUGIN, save, TO_LIBRARY, TO_LOCAL } from "../../../support/barrel.js";
import { expectSuccess, root } from "../../../support/project.js";
import { startWatcher } from "../../../support/watcher.js";
import { APP, createSolution, MAIN, PLAIN, TO_LIB, tsconfig, WOVEN, writtenAt } from "./solution.js";

const QUIET = { status: 0, output: "" };
const OFF = { TS_AROUND: "off" };
const BUILT = /Found \d+ errors?\. Watching/;
const CLI = `${root}/dist/cjs/transformer/hosts/cli/index.js`;

/** The cases that `npm test` has time for. `create` makes a project with that version of the compiler. */
export function testSolutions(version, create) {
  test.serial(`-b builds in order, and then only what has changed (TypeScript ${version})`, async (t) => {
    const project = createSolution(create);
    t.like(await project.cli(["build", "-b"]), QUIET);
    t.deepEqual(await project.run(MAIN), WOVEN);
    t.true(project.has("lib/tsconfig.tsbuildinfo") && project.has("lib/dist/index.d.ts"));

    const before = writtenAt(project, "app/dist/aspects.js");
    project.write({ "app/src/main.ts": `${project.read("app/src/main.ts")}prune();\n` });
    const { stderr } = await project.cli(["build", "-b", "--verbose"]);
    t.is(stderr, "lib/tsconfig.json: ts-around: up to date.\napp/tsconfig.json: ts-around: built.\n");
    t.deepEqual(await project.run(MAIN), [...WOVEN, "garden.prune"]);
    t.is(writtenAt(project, "app/dist/aspects.js"), before);
  });

  test.serial(`-b believes no build info of tsc's, or from other options (TypeScript ${version})`, async (t) => {
    const project = createSolution(create);
    expectSuccess(await project.buildPlain(["-b"]));
    t.like(await project.cli(["build", "-b"]), QUIET);
    t.deepEqual(await project.run(MAIN), WOVEN);

    t.like(await project.cli(["build", "-b"], OFF), QUIET);
    t.deepEqual(await project.run(MAIN), PLAIN);
    t.like(await project.cli(["build", "-b"]), QUIET);
    t.deepEqual(await project.run(MAIN), WOVEN);
  });
}

export function testRebuilds(version, create) {
  const it = (title, body) => test.serial(`${title} (TypeScript ${version})`, body);
  const withBarrel = (compilerOptions) => create({ plugin: PLUGIN, files: FILES, compilerOptions });

  it("an incremental build follows a barrel, the options, tsc and deleted output", async (t) => {
    const project = withBarrel({ incremental: true, isolatedModules: true });
    const expect = async (lines) => {
      t.like(await project.cli(["build"]), { status: 0, stdout: "" });
      t.deepEqual(await project.run("dist/main.js"), lines);
    };
    await expect(LOCAL);
    for (const [barrel, lines] of [
      [TO_LIBRARY, LIBRARY],
      [TO_LOCAL, LOCAL],
      [TO_LIBRARY, LIBRARY],
    ]) {
      project.write({ "src/barrel.ts": barrel });
      await expect(lines);
    }
    project.write({ "src/main.ts": `${FILES["src/main.ts"]}\n` });
    expectSuccess(await project.buildPlain([]));
    t.deepEqual(await project.run("dist/main.js"), ["pruned"]);
    await expect(LIBRARY);
    fs.rmSync(project.path("dist/local.js"));
    await expect(LIBRARY);
    t.true(project.has("dist/local.js"));
    project.write({ "tsconfig.json": project.read("tsconfig.json").replace(`"wrap"`, `"exclude": ["src"], "wrap"`) });
    await expect(["pruned"]);
  });

  it("--incremental repeats an error until it is mended, and then writes what was held back", async (t) => {
    const project = withBarrel({ noEmitOnError: true });
    t.like(await project.cli(["build", "--incremental"]), { status: 0 });
    t.true(project.has("tsconfig.tsbuildinfo"));
    project.write({ "src/barrel.ts": TO_LIBRARY, "src/wrong.ts": `export const n: number = "";` });
    for (let round = 0; round < 2; round++) {
      const { status, stdout } = await project.cli(["build", "--incremental"]);
      t.is(status, 1);
      t.regex(stdout, /^src\/wrong\.ts\(1,14\): error TS2322/);
    }
    t.deepEqual(await project.run("dist/main.js"), LOCAL);
    fs.rmSync(project.path("src/wrong.ts"));
    t.like(await project.cli(["build", "--incremental"]), QUIET);
    t.deepEqual(await project.run("dist/main.js"), LIBRARY);
  });

  it("-b reports an error in a reference, and goes on or stops, as tsc does", async (t) => {
    const files = { "lib/src/wrong.ts": `export const n: number = "";` };
    const [project, twin] = [createSolution(create, files), createSolution(create, files)];
    const [built, plain] = [await project.cli(["build", "-b"]), await twin.buildPlain(["-b"])];
    t.not(built.status, 0);
    t.regex(built.stdout, /TS2322/);
    t.deepEqual([built.stdout, project.has(MAIN)], [plain.stdout, twin.has(MAIN)]);
    const { stderr } = await project.cli(["build", "-b", "--stopBuildOnErrors"]);
    t.is(stderr, "app/tsconfig.json: ts-around: not built, as lib/tsconfig.json has errors.\n");
  });

  it("-b warns only of advice that no project can fire, also when all is up to date", async (t) => {
    const advise = (member) => `advise({ module: "garden", member: "${member}" }, {});\n`;
    const header = `import { advise } from "ts-around";\n`;
    const project = createSolution(create, {
      "lib/src/advice.ts": header + advise("prune"),
      "app/src/advice.ts": header + advise("sum") + advise("prnue"),
    });
    for (let round = 0; round < 2; round++) {
      const { stderr } = await project.cli(["build", "-b"]);
      t.regex(stderr, /^app\/src\/advice\.ts:3:1: ts-around: warning: .*"prnue".* Did you mean "prune"\?\n$/);
    }
  });

  it("--watch follows a barrel, new files and the options, and outlives mistakes", async (t) => {
    const project = withBarrel({ isolatedModules: true });
    const watcher = await startWatcher(t, project, [CLI, "build", "--watch"]);
    const after = (name, text) => {
      project.write({ [`${name}.new`]: text });
      fs.renameSync(project.path(`${name}.new`), project.path(name));
      return watcher.until(BUILT);
    };
    await watcher.until(BUILT);
    for (const [barrel, lines] of [
      [TO_LIBRARY, LIBRARY],
      [TO_LOCAL, LOCAL],
      [TO_LIBRARY, LIBRARY],
    ]) {
      t.regex(await after("src/barrel.ts", barrel), /Found 0 errors/);
      t.deepEqual(await project.run("dist/main.js"), lines);
    }

    t.regex(await after("src/deep/new.ts", `export const n: number = "";`), /TS2322[^]*Found 1 error\./);
    t.regex(await after("src/deep/new.ts", "// @wrap\nexport {};"), /Found 1 error\./);
    t.notRegex(await after("src/deep/new.ts", `import { sum } from "garden";\nsum(1, 2);`), /ts-around|Found [^0]/);
    t.regex((await project.run("dist/deep/new.js")).join(), /^garden\.sum$/);

    const config = project.read("tsconfig.json");
    fs.rmSync(project.path("tsconfig.json"));
    t.regex(await watcher.until(BUILT), /Found 1 error\./);
    t.regex(await after("tsconfig.json", config.replace(`"strict"`, `"listFiles"`)), /Found 1 error\./);
    t.regex(await after("tsconfig.json", config), /Found 0/);
    t.regex(await after("tsconfig.json", config.replace(`"wrap"`, `"warp"`)), /Found 1 error\./);
    t.deepEqual(await project.run("dist/main.js"), LIBRARY);
    t.regex(await after("tsconfig.json", config.replace(`"wrap"`, `"enabled": false, "wrap"`)), /Found 0/);
    t.deepEqual(await project.run("dist/main.js"), ["pruned"]);
  });

  it("-b --watch carries a change in a reference to the app, with no false alarm", async (t) => {
    const project = createSolution(create, {
      "lib/src/index.ts": `import { sum } from "garden";\nexport const double = (n: number): number => sum(n, n);\nexport const tidy = (): string => "by hand";\n`,
      "app/src/main.ts": `import { double, tidy } from "lib";\nconsole.log(double(2), tidy());\nimport { makeBed } from "garden";\nmakeBed(1);`,
      "app/tsconfig.json": tsconfig(APP, TO_LIB, { composite: false }),
    });
    const watcher = await startWatcher(t, project, [CLI, "build", "-b", "-w"]);
    t.notRegex(await watcher.until(BUILT), /ts-around|Found [^0]/);
    t.deepEqual(await project.run(MAIN), ["garden.sum", "4 by hand"]);
    const index = project.read("lib/src/index.ts");
    save(project, "lib/src/index.ts", index.replace(/export const tidy.*/, `export { prune as tidy } from "garden";`));
    t.notRegex(await watcher.until(BUILT), /ts-around|Found [^0]/);
    t.deepEqual(await project.run(MAIN), WOVEN);
  });
}
