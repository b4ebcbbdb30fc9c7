import test from "ava";
import { Scripts } from "../../support/scripts.js";

const library = (name, manifest, files = {}) =>
  Object.fromEntries(
    Object.entries({ "package.json": { name, ...manifest }, "index.js": "exports.go = () => {};", ...files }).map(
      ([file, content]) => [`node_modules/${name}/${file}`, content],
    ),
  );
const use = (...names) => names.map((name) => `import { go as ${name} } from "${name}"; ${name}();`).join("\n");
const TYPES = { "lib/main.d.ts": "export function go(): void;" };

const FILES = {
  ...Object.assign({}, ...["a", "b", "c", "d", "e"].map((name) => library(name))),
  ...library("hidden", { exports: "./index.js", types: "lib/main.d.ts" }, TYPES),
  ...library("loose", {}, TYPES),
  "main.ts": `${use("a", "b", "hidden")}\nimport "./more"; import os from "node:os"; os.arch();`,
  "more.ts": `${use("a", "c", "d", "e", "loose")}\nimport path from "node:path"; path.join();`,
};

for (const compiler of [6, 7]) {
  test(`missing types take one line for each kind (TypeScript ${compiler})`, async (t) => {
    const { warnings } = await new Scripts(FILES, { compiler, nodeTypes: false }).run(["--wrap", "*", "main.ts"]);
    t.is(warnings.length, 3, warnings.join("\n"));
    t.regex(warnings[0], /^main\.ts:1:25: .*"a", "b", "c" and 2 more have no types.*@types\/a and the like/);
    t.regex(warnings[1], /"hidden" and "loose" have types that TypeScript does not find/);
    t.notRegex(warnings[1], /@types/);
    t.regex(warnings[2], /built-ins have no types.*@types\/node/);
  });
}

test("with nothing configured, calls without types are woven, and nothing is said", async (t) => {
  t.like(await new Scripts(FILES, { nodeTypes: false }).run(["main.ts"]), { status: 0, warnings: [] });
});

test("a module that is not wrapped needs no types", async (t) => {
  const { warnings } = await new Scripts(FILES).run(["--wrap", "c", "main.ts"]);
  t.is(warnings.length, 1);
  t.regex(warnings[0], /^more\.ts:2:25: .*"c" has no types.*Install @types\/c,/);
});
