// A project of zod's own sources, without its tests.
import fs from "node:fs";
import path from "node:path";
import { Project } from "../../test/support/project.js";

const SOURCES = path.join(import.meta.dirname, "../node_modules/zod/src/v4");

/** The module that is selected: nearly every file of zod calls into it. */
export const selectorOf = (copy) => `./src/zod${copy}/core/util.ts`;

export function createWorkload({ copies = 1, builder }) {
  const project = new Project({ builder });
  for (let copy = 0; copy < copies; copy++) {
    const filter = (file) => path.basename(file) !== "tests";
    fs.cpSync(SOURCES, project.path(`src/zod${copy}`), { recursive: true, filter });
  }
  fs.rmSync(project.path("src/console.d.ts"));
  // The only caller of this package, so that selecting it shows what all the other files cost.
  project.write({ "src/gardener.ts": `import { prune } from "garden";\nprune();\n` });
  return project;
}

/** Without `plugin`, the tsconfig has no plugin at all. */
export function configure(project, plugin) {
  const config = JSON.parse(project.read("tsconfig.json"));
  const plugins = plugin ? [{ transform: "ts-around/transformer", ...plugin }] : [];
  Object.assign(config.compilerOptions, { lib: ["es2022", "dom"], plugins });
  project.write({ "tsconfig.json": config });
}

/** Each file below `dist`, as a buffer. */
export function readOutput(project) {
  const files = fs.readdirSync(project.path("dist"), { recursive: true }).filter((file) => file.endsWith(".js"));
  return files.sort().map((file) => fs.readFileSync(project.path(`dist/${file}`)));
}
