// The plugin's entry is found in whichever base the compiler would read.
import test from "ava";
import { expectSuccess, Project } from "../../support/project.js";

const BASE = { compilerOptions: { plugins: [{ transform: "ts-around/transformer", wrap: ["garden"] }] } };

for (const [title, [specifier, manifest]] of Object.entries({
  "its tsconfig field": ["settings", { tsconfig: "./bases/node.json" }],
  "its types condition": ["settings/node", { exports: { "./node": { types: "./bases/node.json" } } }],
  "a file without its extension": ["settings/bases/node", {}],
})) {
  test(`a linked package's base, by ${title}, which extends a package of its own`, async (t) => {
    const project = new Project({
      builder: "native",
      files: {
        "tsconfig.json": { extends: specifier, compilerOptions: { module: "nodenext" }, include: ["src"] },
        "store/node_modules/settings/package.json": { name: "settings", ...manifest },
        "store/node_modules/settings/bases/node.json": { extends: "inner" },
        "store/node_modules/inner/tsconfig.json": BASE,
        "src/main.ts": `import { sum } from "garden"; sum(1, 2);`,
      },
    });
    project.link("node_modules/settings", project.path("store/node_modules/settings"));
    t.regex(expectSuccess(await project.cli(["list"])).stdout, /^src\/main.ts:1:31 +garden.sum$/m);
  });
}
