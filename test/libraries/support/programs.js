// Builds and runs what is in ../programs.
import fs from "node:fs";
import path from "node:path";
import { createFolder, expectSuccess, Project, root } from "../../support/project.js";

const SUITE = path.resolve(import.meta.dirname, "..");

export const LIBRARIES = ["drizzle", "kysely", "pg", "ioredis", "got", "fetch", "fs", "observables", "testing"];
export const PACKAGES = JSON.parse(fs.readFileSync(path.join(SUITE, "package.json"), "utf8")).devDependencies;

/** `fetch` has no import to put `// @wrap` on. */
const WRAP = [
  { module: "globalThis", member: "fetch" },
  { module: "globalThis", class: "Response" },
  { module: "node:stream/web" },
];

/** A project that has the libraries installed, and the programs as its sources. */
export function createProject(builder) {
  const compilerOptions = { lib: ["es2023"], types: ["node"] };
  const project = new Project({ builder, plugin: { wrap: WRAP, exclude: ["src/support"] }, compilerOptions });
  fs.cpSync(path.join(SUITE, "programs"), project.path("src"), { recursive: true });
  project.link("node_modules/@opentelemetry", path.join(root, "node_modules/@opentelemetry"));
  for (const name of Object.keys(PACKAGES).filter((it) => !project.has(`node_modules/${it}`))) {
    project.link(`node_modules/${name}`, path.join(SUITE, "node_modules", name));
  }
  return project;
}

/** Runs a built program. `scenarios` has the figures of each, as programs/support/scenarios.ts wrote them. */
export async function runProgram(project, file, env) {
  const FIGURES = path.join(createFolder(), "figures.json");
  const { stdout, stderr } = expectSuccess(await project.node([file], { ...env, FIGURES }));
  return { stdout, stderr, scenarios: JSON.parse(fs.readFileSync(FIGURES, "utf8")) };
}

export const sumOf = (rows, figure) => rows.reduce((sum, row) => sum + row[figure], 0);
