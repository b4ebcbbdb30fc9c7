// TypeScript 7.0 has no API, and templates pin it.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { FILES, LIBRARY, PLUGIN, TO_LIBRARY } from "../../support/barrel.js";
import { Project, root } from "../../support/project.js";

const installed = (name) => path.join(import.meta.dirname, "node_modules", name);
const [SEVEN, SIX, WRAPPER] = ["typescript", "@typescript/old", "@typescript/typescript6"].map(installed);

function create(compilers, files) {
  const project = new Project({ plugin: PLUGIN, files: { ...FILES, "src/barrel.ts": TO_LIBRARY, ...files } });
  fs.unlinkSync(project.path("node_modules/typescript"));
  for (const [name, target] of Object.entries(compilers)) project.link(`node_modules/${name}`, target);
  return project;
}

const ALIASED = { "package.json": { type: "module", devDependencies: { six: "npm:typescript@^6" } } };

for (const [title, compilers, files] of [
  ["6 as typescript", { "@typescript/native": SEVEN, typescript: SIX }],
  ["@typescript/typescript6 as typescript", { "@typescript/native": SEVEN, typescript: WRAPPER }],
  ["@typescript/typescript6", { typescript: SEVEN, "@typescript/typescript6": WRAPPER }],
  ["6 under an alias", { typescript: SEVEN, six: SIX }, ALIASED],
  ["7.1", { "@typescript/native": SEVEN, typescript: `${root}/node_modules/typescript-7` }],
]) {
  test.serial(`beside 7.0, it uses ${title}`, async (t) => {
    const project = create(compilers, files);
    t.like(await project.cli(["build", "-b"]), { status: 0, output: "" });
    t.deepEqual(await project.run("dist/main.js"), LIBRARY);
    t.like(await project.cli(["check"]), { status: 0 });
    t.regex((await project.cli(["list"])).stdout, /garden\.prune/);
  });
}

for (const [name, files, command] of [
  ["typescript", {}, "npm install -D typescript@7.1"],
  ["typescript", { "pnpm-lock.yaml": "" }, "pnpm add -D typescript@7.1"],
  ["typescript", { "package.json": { packageManager: "yarn@4.9.0" } }, "yarn add -D typescript@7.1"],
  ["@typescript/native", { "bun.lock": "" }, "bun add -d @typescript/native@npm:typescript@7.1"],
]) {
  test.serial(`with 7.0 alone, it says to run ${command}`, async (t) => {
    const project = create({ [name]: SEVEN }, files);
    for (const args of [["build"], ["build", "--watch"], ["check"], ["list"]]) {
      const { status, output } = await project.cli(args);
      t.is(status, 1);
      t.regex(output, /^tsconfig\.json: ts-around: TypeScript 7\.0\.\d+ has no API/);
      t.true(output.endsWith(` run \`${command}\`.\n`), output);
    }
  });
}
