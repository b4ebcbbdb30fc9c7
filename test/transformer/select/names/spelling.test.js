// What is left as it is written for another compiler's sake, and what only looks like it.
import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../../../support/project.js";

const library = (name, types) => ({
  [`node_modules/${name}/package.json`]: { name, types: "index.d.ts" },
  [`node_modules/${name}/index.d.ts`]: types,
});

const FILES = {
  ...library("words.macro", "export function translate(text: TemplateStringsArray): string;"),
  ...library("next/font/google", "export function Inter(): string;"),
  ...library("router", "export function useRoute(): string; export const $state: { go(): void };"),
  "src/main.ts": `import { translate } from "words.macro";
    import { Inter } from "next/font/google";
    import { sum } from "garden" with { type: "macro" };
    import { $state, useRoute } from "router";
    translate\`hello\`; Inter(); sum(1, 2);
    export function useTitle() { $state.go(); return useRoute(); }`,
};

for (const builder of BUILDERS) {
  test(`macros stay, but not a $state that is no rune or a use… without React (${builder})`, async (t) => {
    const compilerOptions = { module: "preserve" };
    const project = new Project({ builder, plugin: { wrap: ["*"] }, compilerOptions, files: FILES });
    const { sites, nearMisses } = JSON.parse(expectSuccess(await project.cli(["list", "--json"])).stdout);
    t.deepEqual(
      sites.map(({ member }) => member),
      ["go", "useRoute"],
    );
    t.deepEqual(
      nearMisses.map(({ member, reason }) => [member, reason.split(",")[0]]),
      ["translate", "Inter", "sum"].map((member) => [member, "a macro"]),
    );
  });
}
