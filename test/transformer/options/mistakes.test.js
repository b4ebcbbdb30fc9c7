import test from "ava";
import { BUILDERS, Project } from "../../support/project.js";

const MAIN = `import { makeBed } from "garden";\nmakeBed().count();\n`;

const MISTAKES = {
  "an unknown option": [
    { plugin: { aspect: [] } },
    `tsconfig.json: ts-around: unknown option "aspect". Did you mean "aspects"?`,
  ],
  "an option like no other": [
    { plugin: { colour: 1 } },
    `tsconfig.json: ts-around: unknown option "colour". The options are wrap, awaited, aspects, exclude, ownSitesOnly, enabled.`,
  ],
  "a string for a list": [
    { plugin: { wrap: "garden" } },
    `tsconfig.json: ts-around: wrap: expected a list, such as ["garden"], got "garden".`,
  ],
  "a string for a boolean": [
    { plugin: { enabled: "no" } },
    `tsconfig.json: ts-around: enabled: expected true or false, got "no".`,
  ],
  "a number for a pattern": [
    { plugin: { wrap: [{ member: ["a", 1] }] } },
    `tsconfig.json: ts-around: wrap[0].member[1]: expected a string that is not empty, got 1.`,
  ],
  "an unknown field": [
    { plugin: { wrap: ["garden", { members: "a" }] } },
    `tsconfig.json: ts-around: wrap[1]: unknown field "members". Did you mean "member"?`,
  ],
  "a later phase": [
    { plugin: { after: true } },
    `tsconfig.json: ts-around: after: the plugin must see the source before the compiler changes it. Remove this key.`,
  ],
  "a misspelt module": [
    { plugin: { wrap: ["gardn"] } },
    `tsconfig.json: ts-around: wrap[0]: cannot find module "gardn". Did you mean "garden"?`,
  ],
  "a misspelt built-in": [
    { plugin: { wrap: [{ module: "node:zlibb" }] } },
    `tsconfig.json: ts-around: wrap[0].module: cannot find module "node:zlibb". Did you mean "node:zlib"?`,
  ],
  "a path without its dot": [
    { plugin: { wrap: ["src/main"] } },
    `tsconfig.json: ts-around: wrap[0]: cannot find module "src/main". Did you mean "./src/main"?`,
  ],
  "a class that the module lacks": [
    { plugin: { wrap: [{ module: "garden", class: "Bedd" }] } },
    `tsconfig.json: ts-around: wrap[0].class: "garden" has no class "Bedd". Did you mean "Bed"?`,
  ],
  "a function for a class": [
    { plugin: { wrap: [{ module: "garden", class: "sprinkler" }] } },
    `tsconfig.json: ts-around: wrap[0].class: "garden" has no class "sprinkler". To choose a function, use "member".`,
  ],
  "a missing aspects file": [
    { plugin: { aspects: ["./src/aspect.ts"] }, files: { "src/aspects.ts": "export {};" } },
    `tsconfig.json: ts-around: aspects[0]: cannot find "./src/aspect.ts". Did you mean "./src/aspects.ts"?`,
  ],
  "aspects outside the build": [
    { plugin: { aspects: ["./aspects.ts"] }, files: { "aspects.ts": "export {};" } },
    `tsconfig.json: ts-around: aspects[0]: "./aspects.ts" is not part of the build. Add it to "include" or "files".`,
  ],
  "@wrap on no import": [
    { files: { "src/other.ts": `export {};\n  // @wrap\nconst a = 1;` } },
    `src/other.ts:2:6: ts-around: @wrap is on no import. Put it above an import or a require, or at the end of its line.`,
  ],
  "@wrap at the end of a file": [
    { files: { "src/other.ts": `import "garden";\n// @wrap` } },
    `src/other.ts:2:4: ts-around: @wrap is on no import. Put it above an import or a require, or at the end of its line.`,
  ],
  "@nowrap on nothing": [
    { files: { "src/other.ts": `export function f() {\n  // @nowrap\n}` } },
    `src/other.ts:2:6: ts-around: @nowrap is on no statement. Put it above one.`,
  ],
  "a mistake in a base tsconfig": [
    {
      files: {
        "tsconfig.json": { extends: "./config/base", compilerOptions: { rootDir: "src", outDir: "dist" } },
        "config/base.json": { compilerOptions: { plugins: [{ transform: "ts-around/transformer", warp: [] }] } },
      },
    },
    `config/base.json: ts-around: unknown option "warp". Did you mean "wrap"?`,
  ],
};

for (const builder of BUILDERS) {
  for (const [title, [{ plugin, files }, message]] of Object.entries(MISTAKES)) {
    test.serial(`${title} stops the build with one message (${builder})`, async (t) => {
      const project = new Project({ builder, plugin, files: { "src/main.ts": MAIN, ...files } });
      const { status, output } = await project.build();
      t.is(output, `${message}\n`);
      t.is(status, 1);
      t.false(project.has("dist"));
    });
  }
}
