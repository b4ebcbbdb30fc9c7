import test from "ava";
import { expectSuccess } from "../support/project.js";
import { SOURCES, WOVEN } from "./support/app.js";
import { BundledApp, BUNDLERS } from "./support/bundlers.js";

for (const bundler of Object.keys(BUNDLERS)) {
  for (const typescript of ["5.9", "6.0", "7.1"]) {
    test.serial(
      `${bundler} on TypeScript ${typescript}: names and aspects survive minifying and tree shaking`,
      async (t) => {
        const app = new BundledApp(bundler, { typescript, manifest: { sideEffects: false } });
        t.notRegex(expectSuccess(await app.build()).output, /warning/i);
        t.notRegex(app.read("dist/main.js"), /function tend\b/);
        t.deepEqual(await app.run("dist/main.js"), WOVEN);
      },
    );
  }

  test.serial(`${bundler}: a stack trace leads to the line and column that the user wrote`, async (t) => {
    const main = `import { raise, sum } from "garden";\n\ntype Erased = 1;\nraise([sum(1, 2), Error("wilted")][1]);\n`;
    const app = new BundledApp(bundler, { typescript: "7.1", files: { "src/main.ts": `\uFEFF${main}` } });
    expectSuccess(await app.build());
    const { stdout, stderr } = await app.node(["--enable-source-maps", "dist/main.js"]);
    t.is(stdout, "garden.sum src/main.ts:4\ngarden.raise src/main.ts:4\n");
    t.regex(stderr, /Error: wilted\n +at .*src\/main\.ts:4:19/);
    const { sources, sourcesContent } = JSON.parse(app.read("dist/main.js.map"));
    t.is(sourcesContent[sources.findIndex((source) => source.endsWith("src/main.ts"))].replace("\uFEFF", ""), main);
  });

  test.serial(`${bundler}: a mistake in the options fails the build`, async (t) => {
    const app = new BundledApp(bundler, { typescript: "7.1", plugin: { wrap: ["gardne"] } });
    const { status, output } = await app.build();
    t.not(status, 0);
    t.regex(output, /tsconfig\.json: ts-around: wrap\[0\]: cannot find module "gardne"\. Did you mean "garden"\?/);
    t.notRegex(output, /transformer\/[\w/-]+\.js:\d/, "no stack trace");
  });

  test.serial(`${bundler}: warns of what matches nothing, and of a file outside the project`, async (t) => {
    const app = new BundledApp(bundler, {
      typescript: "7.1",
      plugin: { wrap: ["garden", "weather"], exclude: ["vendor"] },
      files: {
        "src/main.ts": `import "../legacy/old.js";\nimport "../vendor/old.js";\n${SOURCES["src/main.ts"].replace("@wrap", "@wrap dig")}`,
        "src/aspects.ts": `${SOURCES["src/aspects.ts"]}advise("gardne", { before() {} });`,
        "legacy/old.js": `console.log("legacy");`,
        "vendor/old.js": `console.log("vendor");`,
      },
    });
    const { output } = expectSuccess(await app.build());
    t.deepEqual(output.match(/[\w./:]+: ts-around: .*?\.(?= |$)/gm).sort(), [
      "legacy/old.js: ts-around: warning: this file is not woven: it is not part of tsconfig.json.",
      `src/aspects.ts:4:1: ts-around: warning: the advice for "gardne" matches no woven call.`,
      `src/main.ts:4:4: ts-around: warning: @wrap dig on "garden-tools" matches no call.`,
      `tsconfig.json: ts-around: warning: wrap[1] "weather" matches no call.`,
    ]);
  });
}
