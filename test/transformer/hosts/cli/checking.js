// `ts-around check` on one version of the compiler.
import fs from "node:fs";
import test from "ava";
import { expectSuccess } from "../../../support/project.js";
import { createSolution, tsconfig } from "./solution.js";

const FILES = {
  "src/aspects.ts": `import { advise } from "ts-around";\nadvise("*", {});\n`,
  "src/main.ts": `import { sum } from "garden";\nconsole.log(sum(1, 2));\n`,
  "src/é 😀.ts": `import { makeBed } from "garden";\nmakeBed(1).plant("é😀}\\0\\"".length).count();\n`,
};

export const createChecked = (create, compilerOptions) =>
  create({ plugin: { wrap: ["garden"], aspects: ["./src/aspects.ts"] }, files: FILES, compilerOptions });

/** Asserts that `check` fails, and names just these files. Returns what it printed. */
export async function expectFaults(t, project, names, env) {
  const { status, stdout, stderr } = await project.cli(["check"], env);
  t.deepEqual([status, stderr], [1, ""]);
  t.deepEqual(stdout.match(/(?<=^ {2})(?!Likely).*?\.js/gm), names);
  return stdout;
}

const ALL = ["dist/aspects.js", "dist/main.js", "dist/é 😀.js"];

export function testCheck(version, create) {
  const it = (title, body) => test.serial(`check ${title} (TypeScript ${version})`, body);

  it("tells missing, plain, woven and needlessly woven output apart", async (t) => {
    const project = createChecked(create, { incremental: true });
    t.regex(await expectFaults(t, project, ALL), /is missing[^]*has not been built/);
    t.false(project.has("dist") || project.has("tsconfig.tsbuildinfo"));

    expectSuccess(await project.buildPlain([]));
    const report = await expectFaults(t, project, ALL);
    t.regex(report, /is not woven[^]*Likely cause: it was built by .*`tsc`.*\nTo mend it, run `ts-around build`\.\n$/);
    t.notRegex(report, /tspc/);

    expectSuccess(await project.cli(["build"]));
    const output = "tsconfig.json: ts-around: the output is woven as the options ask, with sites in 2 of 3 files.\n";
    t.like(await project.cli(["check"]), { status: 0, output });
    t.regex(await expectFaults(t, project, ALL, { TS_AROUND: "off" }), /is woven, though[^]*TS_AROUND=off/);
  });

  it("finds output from other options or an older source, and minds no touch or later step", async (t) => {
    const project = createChecked(create, { sourceMap: true, noEmitOnError: true });
    expectSuccess(await project.cli(["build"]));
    const edit = (name, from, to) => project.write({ [name]: project.read(name).replace(from, to) });
    edit("src/main.ts", "", "");
    edit("dist/é 😀.js", /^/, "/* a licence */\n");
    t.like(await project.cli(["check"]), { status: 0 });

    edit("src/main.ts", "1, 2", "3, 4");
    t.regex(await expectFaults(t, project, ["dist/main.js"]), /is out of date[^]*a source was edited/);
    edit("src/main.ts", "3, 4", "1, 2");
    edit("tsconfig.json", `"garden"`, `{ "module": "garden", "member": ["sum", "plant"] }`);
    t.regex(await expectFaults(t, project, ["dist/é 😀.js"]), /not at the calls[^]*the plugin's options/);
    edit("tsconfig.json", `"./src/aspects.ts"`, "");
    t.regex(await expectFaults(t, project, ALL), /main\.js is woven, but imports other aspects/);
  });

  it("follows references, and says which projects it cannot check", async (t) => {
    const project = createSolution(create, {
      "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "web" }] },
      "web/tsconfig.json": tsconfig({}, {}, { composite: false, noEmit: true }),
      "web/src/page.ts": "export {};",
    });
    t.regex(
      await expectFaults(t, project, ["lib/dist/index.js"]),
      /app.* not checked until lib\/tsconfig\.json is built/,
    );
    const { stderr } = expectSuccess(await project.cli(["build", "-b"]));
    t.regex(stderr, /^web\/tsconfig\.json: ts-around: nothing is written or woven, because "noEmit" is set\..*\n$/);
    t.regex(expectSuccess(await project.cli(["check"])).stdout, /^lib.*woven as.*\napp.*woven as.*\nweb.*not checked/);

    fs.rmSync(project.path("lib/tsconfig.tsbuildinfo"));
    expectSuccess(await project.buildPlain(["-p", "lib"]));
    t.regex(await expectFaults(t, project, ["lib/dist/index.js"]), /run `ts-around build -b`/);
    const { status, stdout } = await project.cli(["check", "-p", "web"]);
    t.is(status, 1);
    t.regex(stdout, /not checked: with "noEmit".*bundler.*\nNo output could be checked/);
  });
}
