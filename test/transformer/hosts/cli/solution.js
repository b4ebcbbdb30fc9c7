// A workspace of two packages behind a tsconfig that has only references. The app imports the library by its name.
import fs from "node:fs";

const OPTIONS = { target: "es2022", module: "nodenext", lib: ["es2022"], types: [], strict: true, skipLibCheck: true };

export const tsconfig = (plugin, more = {}, compilerOptions = {}) => ({
  compilerOptions: {
    ...OPTIONS,
    composite: true,
    rootDir: "src",
    outDir: "dist",
    plugins: plugin && [{ transform: "ts-around/transformer", ...plugin }],
    ...compilerOptions,
  },
  include: ["src"],
  ...more,
});

export const APP = { wrap: ["garden"], aspects: ["./src/aspects.ts"] };
export const TO_LIB = { references: [{ path: "../lib" }] };

const FILES = {
  // The app comes first, though it must be built last.
  "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "lib" }] },
  "lib/package.json": { name: "lib", type: "module", exports: "./dist/index.js" },
  "lib/tsconfig.json": tsconfig({ wrap: ["garden"] }),
  "lib/src/index.ts": `import { sum } from "garden";\nexport const double = (n: number): number => sum(n, n);\n`,
  "app/package.json": { name: "app", type: "module" },
  "app/tsconfig.json": tsconfig(APP, TO_LIB),
  "app/src/console.d.ts": "declare var console: { log(...values: unknown[]): void };",
  "app/src/aspects.ts": `import { advise } from "ts-around";
advise({ module: "garden", member: ["sum", "prune"] }, { before: ({ site }) => console.log(site.label) });\n`,
  "app/src/main.ts": `import { prune } from "garden";\nimport { double } from "lib";\nconsole.log(double(2), prune());\n`,
};

export const MAIN = "app/dist/main.js";
export const WOVEN = ["garden.sum", "garden.prune", "4 pruned"];
export const PLAIN = ["4 pruned"];

export function createSolution(create, files) {
  const project = create({ files: { ...FILES, ...files } });
  project.link("node_modules/lib", project.path("lib"));
  return project;
}

export const writtenAt = (project, name) => fs.statSync(project.path(name), { bigint: true }).mtimeNs;
