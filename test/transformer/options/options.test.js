import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../../support/project.js";

const MAIN = `import { sum } from "garden";\nconsole.log(sum(1, 2));\n`;
const logger = (name) => `import { advise } from "ts-around";
  advise("*", { before: ({ site }) => console.log("${name}", site.member) });`;

for (const builder of BUILDERS) {
  for (const [title, plugin, env] of [
    ["enabled: false", { enabled: false }, {}],
    ["TS_AROUND=off", {}, { TS_AROUND: "off" }],
  ]) {
    test(`${title} emits what tsc emits (${builder})`, async (t) => {
      const project = new Project({ builder, plugin: { wrap: ["garden"], ...plugin }, files: { "src/main.ts": MAIN } });
      expectSuccess(await project.build([], env));
      expectSuccess(await project.buildPlain());
      t.is(project.read("dist/main.js"), project.read("plain/main.js"));
    });
  }

  for (const type of ["module", "commonjs"]) {
    test(`aspects load first, in order, from any folder, however they are spelt (${type}, ${builder})`, async (t) => {
      const project = new Project({
        builder,
        type,
        plugin: { wrap: ["garden"], aspects: ["./src/a.ts", "src\\deep\\b.js", "./src/c", "audit/entry"] },
        files: {
          "src/deep/er/main.ts": MAIN,
          "src/a.ts": logger("a"),
          "src/deep/b.ts": logger("b"),
          "src/c/index.ts": logger("c"),
          "node_modules/audit/package.json": { exports: { "./entry": "./audit.cjs" } },
          "node_modules/audit/audit.cjs": `require("ts-around").advise("*", { before: () => console.log("audit") });`,
        },
      });
      t.deepEqual(await project.buildAndRun("dist/deep/er/main.js"), ["a sum", "b sum", "c sum", "audit", "3"]);
    });

    test(`aspects are not woven, and what they load does not load them back (${type}, ${builder})`, async (t) => {
      const project = new Project({
        builder,
        type,
        plugin: { wrap: ["garden"], aspects: ["./src/aspects.ts"] },
        files: {
          "src/aspects.ts": `import { advise } from "ts-around";
            import { same } from "garden";
            import { prefix } from "./helper.js";
            import { Shape } from "./main.js";
            const shape: Shape = prefix;
            advise("*", { before: ({ site }) => console.log(shape, site.member) });
            same(1);`,
          "src/helper.ts": `import { row } from "garden"; export const prefix = row("saw")[0]!;`,
          "src/main.ts": `${MAIN} export type Shape = string;`,
          "src/helper-first.ts": `import "./helper.js"; import "./main.js";`,
        },
      });
      t.deepEqual(await project.buildAndRun(), ["saw sum", "3"]);
      t.deepEqual(await project.run("dist/helper-first.js"), ["saw sum", "3"]);
    });
  }

  test(`a site says what is called, and where (${builder})`, async (t) => {
    const project = new Project({
      builder,
      plugin: { wrap: ["garden"], aspects: ["./src/aspects.ts"] },
      files: {
        "src/aspects.ts": `import { advise } from "ts-around";
          advise({ module: "garden-tools" }, { before: ({ name, site }) => console.log(JSON.stringify({ name, ...site })) });`,
        "src/yard/main.ts": [
          `import { makeBed, dig as scoop } from "garden";`,
          `  scoop(1);`,
          `makeBed(${"1 + ".repeat(20)}1)`,
          `  .plant(2)`,
          `  .rake();`,
        ].join("\n"),
      },
    });
    const place = { module: "garden", kind: "call", file: "src/yard/main.ts" };
    t.deepEqual(
      (await project.buildAndRun("dist/yard/main.js")).map((line) => JSON.parse(line)),
      [
        {
          ...place,
          name: "dig",
          member: "dig",
          label: "garden.dig",
          callee: "scoop",
          chain: "scoop(…)",
          line: 2,
          column: 3,
        },
        {
          ...place,
          name: "rake",
          class: "Bed",
          member: "rake",
          chain: "makeBed(…).plant(…).rake()",
          label: "garden.Bed.rake",
          callee: "makeBed(…).plant(…).rake",
          line: 5,
          column: 4,
        },
      ],
    );
  });
}

test("type errors are those of tsc", async (t) => {
  const project = new Project({ plugin: { wrap: ["garden"] }, files: { "src/main.ts": `${MAIN} sum(1, "2");` } });
  const [woven, plain] = [await project.build(), await project.buildPlain()];
  t.regex(plain.output, /TS2769/);
  t.deepEqual(woven, plain);
});

test("after a build with plain tsc, the program says once why no advice runs", async (t) => {
  const project = new Project({
    plugin: { wrap: ["garden"] },
    files: { "src/main.ts": `${logger("a")} advise("*", { after() {} }); ${MAIN}` },
  });
  expectSuccess(await project.buildPlain());
  expectSuccess(await project.build());
  const plain = await project.node(["plain/main.js"]);
  t.like(plain, { status: 0, stdout: "3\n" });
  t.regex(plain.stderr, /^ts-around: .*tspc.*TS_AROUND_QUIET=1\n$/);
  t.is((await project.node(["plain/main.js"], { TS_AROUND_QUIET: "1" })).stderr, "");
  t.like(await project.node(["dist/main.js"]), { stdout: "a sum\n3\n", stderr: "" });
});
