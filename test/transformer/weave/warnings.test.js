import test from "ava";
import { BUILDERS, Project } from "../../support/project.js";

for (const builder of BUILDERS) {
  test(`what matches no call is a warning, once (${builder})`, async (t) => {
    const project = new Project({
      builder,
      plugin: { wrap: ["garden", "weather", { module: "garden", member: "summ" }] },
      files: {
        "src/main.ts": `import { sum } from "garden";\n// @wrap dig\nimport { sharpen } from "garden-tools";\nsum(1, 2); sharpen();`,
        "src/other.ts": "export {};",
      },
    });
    const { status, stderr } = await project.build();
    t.is(status, 0);
    t.deepEqual(stderr.trim().split("\n"), [
      `tsconfig.json: ts-around: warning: wrap[1] "weather" matches no call.`,
      `tsconfig.json: ts-around: warning: wrap[2] {"module":"garden","member":"summ"} matches no call.`,
      `src/main.ts:2:4: ts-around: warning: @wrap dig on "garden-tools" matches no call.`,
    ]);
  });
}

test("aspects without any selector are a warning", async (t) => {
  const project = new Project({ plugin: { aspects: ["./src/aspects.ts"] }, files: { "src/aspects.ts": "export {};" } });
  const { status, stderr } = await project.build();
  t.is(status, 0);
  t.regex(stderr, /no call is selected, so the aspects never load/);
});

test("an incremental build raises no false alarm", async (t) => {
  const project = new Project({
    plugin: { wrap: ["garden"] },
    compilerOptions: { incremental: true },
    files: { "src/main.ts": `import { sum } from "garden"; sum(1, 2);`, "src/other.ts": "export const n = 0;" },
  });
  for (const n of [1, 2, 3]) {
    project.write({ "src/other.ts": `export const n: number = ${n};` });
    t.like(await project.build(), { status: 0, output: "" });
    t.true(project.read("dist/other.js").includes(`= ${n}`));
  }
});
