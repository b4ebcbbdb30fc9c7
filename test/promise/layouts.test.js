// Ways to lay out a project, and to configure it.
import fs from "node:fs";
import test from "ava";
import { BUILDERS, expectSuccess } from "../support/project.js";
import { assertSameBehaviour, createProject, runBoth, testSameBehaviour } from "./compare.js";

const OPTIONS = { target: "es2022", module: "nodenext", lib: ["es2022"], types: [], strict: true, skipLibCheck: true };

const library = (folder, name, answer) => ({
  [`${folder}/package.json`]: { name },
  [`${folder}/index.js`]: `exports.ownAsk = () => ${answer};`,
  [`${folder}/index.d.ts`]: "export declare function ownAsk(): number;",
});

/** Moves a package into a store, beside links to what it depends on. */
function installAsPnpm(project, name, dependencies = []) {
  const store = (of) => `node_modules/.pnpm/${of}@1.0.0/node_modules`;
  fs.mkdirSync(project.path(store(name)), { recursive: true });
  fs.renameSync(project.path(`node_modules/${name}`), project.path(`${store(name)}/${name}`));
  for (const other of dependencies) project.link(`${store(name)}/${other}`, project.path(`${store(other)}/${other}`));
  return project.path(`${store(name)}/${name}`);
}

const calling = (title, calls, imports, expression) =>
  `import { log, prove } from "probe";\n${imports}\nprove("${title}", "${calls}", () => log(${expression}));`;

testSameBehaviour(
  "a workspace with a base tsconfig and Windows paths",
  {
    files: {
      "config/base.json": {
        compilerOptions: {
          ...OPTIONS,
          plugins: [
            {
              transform: "ts-around/transformer",
              wrap: ["garden", "sibling", ".\\src\\lib\\shelf.ts"],
              aspects: [".\\src\\setup\\aspects.ts"],
              exclude: ["src\\generated\\**"],
            },
          ],
        },
      },
      "tsconfig.json": {
        extends: "./config/base.json",
        compilerOptions: { rootDir: "src", outDir: "dist" },
        include: ["src"],
      },
      ...library("packages/sibling", "sibling", 1),
      ...library("packages/sibling-extras", "sibling-extras", 2),
      "src/setup/aspects.ts": 'import "probe";',
      "src/lib/shelf.ts": "export const ownAsk = () => 3;",
      "src/pnpm.ts": calling(
        "pnpm",
        "dig makeBed rake",
        'import { dig, makeBed } from "garden";',
        "dig(1), makeBed().rake()",
      ),
      "src/workspace.ts": calling(
        "a linked package, and not its namesake",
        "ownAsk",
        'import * as sibling from "sibling";\nimport * as extras from "sibling-extras";',
        "sibling.ownAsk(), extras.ownAsk()",
      ),
      "src/deep/er/path.ts": calling("a path", "ownAsk", 'import { ownAsk } from "../../lib/shelf.js";', "ownAsk()"),
      "src/legacy.cts": calling("aspects in the other format", "sum", 'import { sum } from "garden";', "sum(1, 2)"),
      "src/generated/client.ts": calling("excluded", "", 'import { sum } from "garden";', "sum(1, 2)"),
    },
    setUp(project) {
      installAsPnpm(project, "garden-tools");
      project.link("node_modules/garden", installAsPnpm(project, "garden", ["garden-tools"]));
      for (const name of ["sibling", "sibling-extras"])
        project.link(`node_modules/${name}`, project.path(`packages/${name}`));
    },
  },
  {
    "pnpm's links": "pnpm.js",
    "a linked package": "workspace.js",
    "a module by its path": "deep/er/path.js",
    "CommonJS beside ESM aspects": "legacy.cjs",
    "an excluded folder": "generated/client.js",
  },
);

for (const builder of BUILDERS) {
  test(`calls into a referenced project are woven (${builder})`, async (t) => {
    const plugins = [{ transform: "ts-around/transformer", wrap: ["core"], aspects: ["probe"] }];
    const project = createProject({
      builder,
      files: {
        "core/package.json": { name: "core", type: "module", exports: "./lib/index.js" },
        "core/tsconfig.json": { compilerOptions: { ...OPTIONS, composite: true, rootDir: "src", outDir: "lib" } },
        "core/src/index.ts":
          "export class Clock { ownTick() { return 1; } }\nexport const ownClock = () => new Clock();",
        "tsconfig.json": {
          compilerOptions: { ...OPTIONS, rootDir: "src", outDir: "dist", plugins },
          references: [{ path: "./core" }],
          include: ["src"],
        },
        "src/main.ts": calling(
          "a reference",
          "ownClock ownTick",
          'import { ownClock } from "core";',
          "ownClock().ownTick()",
        ),
      },
    });
    project.link("node_modules/core", project.path("core"));
    // `ts-around build` builds one project, while `tspc -b` builds its references too.
    if (builder === "native") expectSuccess(await project.buildPlain(["-p", "core"]));
    expectSuccess(await project.build(builder === "native" ? [] : ["-b"]));
    expectSuccess(await project.buildPlain());
    assertSameBehaviour(t, (await runBoth(project, ["main.js"]))["main.js"]);
  });

  test(`type errors are those of tsc, and the woven program still runs (${builder})`, async (t) => {
    const project = createProject({
      builder,
      plugin: { wrap: ["garden"] },
      compilerOptions: { noUnusedLocals: true },
      files: {
        "src/main.ts": calling(
          "wrong types",
          "sum makeBed plant",
          'import { makeBed, sum, whoAmI } from "garden";',
          'sum(1, "a"), makeBed().plant().missing',
        ),
      },
    });
    const [plain, woven] = [await project.buildPlain(), await project.build()];
    t.is(plain.output.match(/^src\/main\.ts/gm).length, 4);
    t.deepEqual(woven, plain);
    assertSameBehaviour(t, (await runBoth(project, ["main.js"]))["main.js"]);
  });
}

// It updates the calls that hold a number, builds those of `sum` anew, and moves statements into blocks.
const EARLIER_PLUGIN = `
module.exports = (_program, _options, { ts }) => (context) => (file) => {
  const { factory } = context;
  const visit = (original) => {
    const node = ts.visitEachChild(original, visit, context);
    if (ts.isNumericLiteral(node)) return factory.createNumericLiteral(node.text);
    if (ts.isExpressionStatement(node)) return factory.createBlock([node]);
    const isRebuilt = ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "sum";
    return isRebuilt ? factory.createCallExpression(node.expression, undefined, node.arguments) : node;
  };
  return ts.visitNode(file, visit);
};`;

// TypeScript 7 runs no plugins.
testSameBehaviour(
  "after another plugin",
  {
    builders: ["tspc"],
    compilerOptions: {
      plugins: [
        { transform: "./earlier.cjs" },
        { transform: "ts-around/transformer", wrap: ["garden"], aspects: ["probe"] },
      ],
    },
    files: {
      "earlier.cjs": EARLIER_PLUGIN,
      "src/main.ts": calling(
        "updated and rebuilt calls",
        "makeBed sum plant count constructor label",
        'import { Bed, label, makeBed, Names, sum } from "garden";',
        "makeBed(1)?.plant(sum(2, 3)).count(), new Bed(4).builtAs, label`a${5}`, [] as Names",
      ),
    },
  },
  { "updated and rebuilt calls": "main.js" },
);
