// Runs the files in cases/ under compiler settings that each emit them in another way.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { BUILDERS } from "../support/project.js";
import { testSameBehaviour } from "./compare.js";

const folder = path.join(import.meta.dirname, "cases");
const lib = ["es2022", "esnext.disposable"];

/** `without` are the cases that the settings cannot compile, or that Node cannot run as they are then emitted. */
function testCases(group, { without, compilerOptions, ...settings }) {
  const sources = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts") && !without.includes(path.basename(name, ".ts")));
  const files = sources.map((name) => [`src/${name}`, fs.readFileSync(path.join(folder, name))]);
  const entries = sources
    .filter((name) => path.dirname(name) === ".")
    .map((name) => [path.basename(name, ".ts"), name.replace(/ts$/, "js")]);
  return testSameBehaviour(
    group,
    { ...settings, files: Object.fromEntries(files), compilerOptions: { lib, sourceMap: true, ...compilerOptions } },
    Object.fromEntries(entries),
  );
}

testCases("with awaited", { plugin: { awaited: true }, without: ["legacy-decorators"] });

const built = testCases("ES2022, nodenext", {
  compilerOptions: { declaration: true, declarationMap: true },
  without: ["legacy-decorators"],
});

testCases("ES2017, commonjs", {
  type: "commonjs",
  compilerOptions: { target: "es2017", module: "commonjs" },
  without: ["es2020", "legacy-decorators", "top-level-await"],
});

testCases("ESNext, esnext, verbatimModuleSyntax, every call", {
  plugin: { wrap: ["*"] },
  compilerOptions: { target: "esnext", module: "esnext", verbatimModuleSyntax: true, experimentalDecorators: true },
  without: ["decorators", "using", "elided-imports"],
});

testCases("ES2019, preserve, every call", {
  plugin: { wrap: ["*"] },
  compilerOptions: {
    target: "es2019",
    module: "preserve",
    experimentalDecorators: true,
    removeComments: true,
    sourceMap: false,
    inlineSourceMap: true,
  },
  without: ["es2020", "decorators"],
});

testCases("ES2021, nodenext as CommonJS, isolatedModules, every call", {
  type: "commonjs",
  plugin: { wrap: ["*"] },
  compilerOptions: { target: "es2021", isolatedModules: true, useDefineForClassFields: true },
  without: ["legacy-decorators", "top-level-await"],
});

for (const builder of BUILDERS) {
  test(`declarations and their maps are those of tsc (${builder})`, async (t) => {
    const { project } = await built(builder);
    const names = fs.readdirSync(project.path("plain"), { recursive: true }).filter((name) => name.includes(".d.ts"));
    t.true(names.includes("top-level.d.ts"));
    for (const name of names) t.is(project.read(`dist/${name}`), project.read(`plain/${name}`), name);
  });
}
