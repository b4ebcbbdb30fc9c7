// Builds the cases that are being run as one project for each compiler, which is much faster than a project each.
import fs from "node:fs";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { expectSuccess, Project } from "../../support/project.js";
import { sitesIn } from "../../support/tables.js";

const SUITE = path.resolve(import.meta.dirname, "..");
const read = (file) => fs.readFileSync(path.join(SUITE, file), "utf8");
const PACKAGES = Object.keys(JSON.parse(read("package.json")).devDependencies);

export const CASES = fs
  .readdirSync(path.join(SUITE, "cases"))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => path.basename(file, ".ts"));

export const readCase = (name) => read(`cases/${name}.ts`);

const batches = new Map();

/** Tests start together, so a batch that waits for one turn of the event loop holds all that `--match` has left. */
export async function buildCase(name, builder) {
  if (!batches.has(builder)) {
    const names = [];
    const built = setImmediate().then(() => {
      batches.delete(builder);
      return buildTogether(names, builder);
    });
    batches.set(builder, { names, built });
  }
  const { names, built } = batches.get(builder);
  names.push(name);
  return (await built).get(name);
}

async function buildTogether(names, builder) {
  const project = new Project({
    builder,
    files: Object.fromEntries(names.map((name) => [`src/${name}.ts`, readCase(name)])),
    compilerOptions: { lib: ["es2023", "esnext.disposable", "dom"], types: ["node"] },
  });
  for (const name of PACKAGES) {
    if (!project.has(`node_modules/${name}`))
      project.link(`node_modules/${name}`, path.join(SUITE, "node_modules", name));
  }
  if (names.some((name) => name.startsWith("prisma"))) await generatePrismaClients(project);

  const result = await project.build();
  const messages = result.output.split(/\n(?=\S)/).filter((message) => message.trim());
  const isAbout = (name, message) => message.includes(`src/${name}.ts`);
  // A message that names no case, such as a crash, fails them all.
  const general = messages.filter((message) => !names.some((name) => isAbout(name, message)));
  if (messages.length === 0) expectSuccess(result);

  return new Map(
    names.map((name) => {
      const emitted = project.has(`dist/${name}.js`) ? project.read(`dist/${name}.js`) : "";
      const diagnostics = [...general, ...messages.filter((message) => isAbout(name, message))];
      return [name, { diagnostics, sites: emitted.includes("function __sites()") ? sitesIn(emitted) : [] }];
    }),
  );
}

async function generatePrismaClients(project) {
  project.write({ "schema.prisma": read("cases/schema.prisma") });
  // Prisma would report its use, and download the engine for migrations unless it is given a file. It does not need one.
  const offline = { CHECKPOINT_DISABLE: "1", PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  expectSuccess(await project.node(["node_modules/prisma/build/index.js", "generate"], offline));
}
