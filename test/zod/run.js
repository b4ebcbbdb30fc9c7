// Weaves every call, read, write and passed function in zod's sources and tests, runs its suite with advice on, and compares it with the plain build.
// Usage: node test/zod/run.js [tspc] [native]
import fs from "node:fs";
import path from "node:path";
import { installOnce } from "../support/install.js";
import { BUILDERS, expectSuccess, Project } from "../support/project.js";
import { limitMetBy } from "./limits.js";

const MOST_SHOWN = 50;

const here = import.meta.dirname;
const installed = (name) => path.join(here, "node_modules", name);
const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));
const { devDependencies } = readJson(path.join(here, "package.json"));
const count = (number) => number.toLocaleString("en");

/** zod as a project of its own. JavaScript is emitted beside the sources, which some of its tests read. */
function createProject(builder) {
  const { exports, sideEffects } = readJson(installed("zod/package.json"));
  const sources = Object.entries(exports).flatMap(([entry, targets]) =>
    targets["@zod/source"] ? [[entry, targets["@zod/source"].replace(/\.ts$/, ".js")]] : [],
  );
  const project = new Project({
    builder,
    plugin: { wrap: [{ kind: ["call", "get", "set", "passed"] }] },
    compilerOptions: { lib: ["esnext", "dom"], types: ["node"], outDir: undefined, noCheck: true },
    files: {
      "package.json": { name: "zod", type: "module", sideEffects, exports: Object.fromEntries(sources) },
    },
  });
  fs.rmSync(project.path("src"), { recursive: true });
  fs.cpSync(installed("zod/src"), project.path("src"), { recursive: true });
  fs.cpSync(path.join(here, "harness"), project.directory, { recursive: true });
  for (const name of Object.keys(devDependencies)) {
    if (name !== "zod") project.link(`node_modules/${name}`, installed(name));
  }
  return project;
}

/** The outcome of each test by its name, and of each file that could not load. */
async function runSuite(project) {
  // Some tests look for the name of their source file in a stack trace.
  for (const file of emittedFiles(project).filter((name) => name.endsWith(".test.js"))) {
    fs.renameSync(project.path(file), project.path(file.replace(/js$/, "ts.js")));
  }
  const { output } = await project.node([installed("vitest/vitest.mjs"), "run"], { CI: "1" });
  if (!project.has("results.json")) throw new Error(`vitest wrote no results:\n${output}`);
  const outcomes = new Map();
  for (const { name, assertionResults, message } of readJson(project.path("results.json")).testResults) {
    const file = path.relative(project.directory, name);
    if (message) outcomes.set(file, { status: "failed", message });
    for (const [index, { fullName, status, failureMessages }] of assertionResults.entries()) {
      outcomes.set(`${file} #${index} ${fullName}`, { title: fullName, status, message: failureMessages?.[0] });
    }
  }
  return outcomes;
}

function emittedFiles(project) {
  const names = fs.readdirSync(project.path("src"), { recursive: true });
  return names.filter((name) => name.endsWith(".js")).map((name) => `src/${name}`);
}

async function countSites(project) {
  return JSON.parse(expectSuccess(await project.cli(["list", "--json"])).stdout).sites.length;
}

function summarise(outcomes) {
  const statuses = [...outcomes.values()].map(({ status }) => status);
  return [...new Set(statuses)]
    .map((kind) => `${count(statuses.filter((it) => it === kind).length)} ${kind}`)
    .join(", ");
}

async function compare(builder) {
  const [plainProject, wovenProject] = [createProject(builder), createProject(builder)];
  expectSuccess(await plainProject.buildPlain([]));
  const sites = await countSites(wovenProject);
  expectSuccess(await wovenProject.build());
  const [plain, woven] = [await runSuite(plainProject), await runSuite(wovenProject)];

  const names = [...new Set([...plain.keys(), ...woven.keys()])];
  const differences = names.filter((name) => plain.get(name)?.status !== woven.get(name)?.status);
  const unexplained = differences.filter((name) => !limitMetBy(woven.get(name)?.title));
  const advised = wovenProject
    .read("advised.txt")
    .split("\n")
    .reduce((sum, line) => sum + Number(line), 0);

  console.log(`zod ${devDependencies.zod}, ${builder}`);
  console.log(`  plain:         ${summarise(plain)}`);
  console.log(`  woven:         ${summarise(woven)}`);
  console.log(`  sites:         ${count(sites)}`);
  console.log(`  advised calls: ${count(advised)}`);
  console.log(`  differences:   ${differences.length}, of which ${unexplained.length} meet no documented limit`);
  for (const name of differences.slice(0, MOST_SHOWN)) {
    const { status = "missing", message = "" } = woven.get(name) ?? {};
    const change = `UNEXPLAINED: ${plain.get(name)?.status ?? "missing"} → ${status} ${message.split("\n")[0]}`;
    console.log(`    ${name}\n      ${limitMetBy(woven.get(name)?.title) ?? change}`);
  }
  return unexplained.length === 0 && advised > 0;
}

const builders = process.argv.length > 2 ? process.argv.slice(2) : BUILDERS;
const unknown = builders.find((builder) => !BUILDERS.includes(builder));
if (unknown) {
  console.error(`There is no builder "${unknown}". Choose from: ${BUILDERS.join(", ")}.`);
  process.exit(2);
}
installOnce(here);
for (const builder of builders) if (!(await compare(builder))) process.exitCode = 1;
