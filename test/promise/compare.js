// Builds a project with and without the plugin, runs its cases in both, and holds the results against each other.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../support/project.js";

export const ADVICE = ["none", "hooks", "around", "following"];

/** The library, and those of a case's own functions that it names so. */
const WRAP = ["garden", { member: ["own*", "#own*"] }];

/** A project that has the package "probe" installed, and uses it as its aspects. */
export function createProject({ plugin, ...settings }) {
  const project = new Project({ ...settings, plugin: { wrap: WRAP, aspects: ["probe"], ...plugin } });
  fs.cpSync(path.join(import.meta.dirname, "probe"), project.path("node_modules/probe"), { recursive: true });
  return project;
}

export async function buildBoth(project) {
  await Promise.all([project.buildPlain().then(expectSuccess), project.buildWithOthers()]);
}

/** For each emitted file: the results of its cases in the plain build, and in the woven one under each advice. */
export async function runBoth(project, files, { plain = "plain", woven = "dist" } = {}) {
  const runs = {};
  for (const name of ["plain", ...ADVICE]) {
    const paths = files.map((file) => `${name === "plain" ? plain : woven}/${file}`);
    const env = { ADVICE: name === "plain" ? "none" : name };
    runs[name] = JSON.parse(expectSuccess(await project.node(["node_modules/probe/run.js", ...paths], env)).stdout);
  }
  return Object.fromEntries(files.map((file, index) => [file, mapValues(runs, (results) => results[index])]));
}

export function assertSameBehaviour(t, { plain, ...woven }) {
  t.notDeepEqual(plain, {}, "the file has cases");
  const faults = Object.entries(plain).flatMap(([title, result]) => {
    if (result.crash) return `${title}: fails without the plugin: ${result.crash}`;
    if (result.log.length === 0) return `${title}: logs nothing to compare`;
    const faultUnder = (advice) => findFault(result, woven[advice][title] ?? woven[advice].loading, advice);
    const advice = ADVICE.find(faultUnder);
    return advice ? `${title} (advice: ${advice}): ${faultUnder(advice)}` : [];
  });
  t.deepEqual(faults, []);
}

function findFault(plain, woven, advice) {
  if (woven.crash) return woven.crash;
  const [log, plainLog] = [woven, plain].map((result) => result.log.join("\n"));
  if (log !== plainLog) return `logs\n${log}\ninstead of\n${plainLog}`;
  const [calls, expected] = [woven.calls.join(" "), advice === "none" ? "" : plain.expected];
  return calls === expected ? undefined : `advice sees "${calls}" instead of "${expected}"`;
}

/**
 * Declares a test for each printer and each of `entries`, which maps a title to an emitted file.
 * Returns a function that gives a printer's `{ project, results }`, for further tests of them.
 */
export function testSameBehaviour(group, { setUp, builders = BUILDERS, ...settings }, entries) {
  const started = {};
  async function start(builder) {
    const project = createProject({ ...settings, builder });
    setUp?.(project);
    await buildBoth(project);
    return { project, results: await runBoth(project, Object.values(entries)) };
  }
  const built = (builder) => (started[builder] ??= start(builder));

  for (const builder of builders) {
    for (const [title, file] of Object.entries(entries)) {
      test(`${group}: ${title} (${builder})`, async (t) =>
        assertSameBehaviour(t, (await built(builder)).results[file]));
    }
  }
  return built;
}

function mapValues(object, map) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));
}
