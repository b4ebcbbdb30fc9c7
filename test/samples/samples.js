import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { promisify } from "node:util";

export const ROOT = path.resolve(import.meta.dirname, "../..");

const TSPC = createRequire(import.meta.url).resolve("ts-patch/bin/tspc.js");
const node = (args, env) => promisify(execFile)(process.execPath, args, { cwd: ROOT, env: { ...process.env, ...env } });

/** Builds every sample in one run of `tspc`, which is ten times as fast as a run for each. */
export function buildAll() {
  const folders = fs.readdirSync(path.join(ROOT, "samples"), { withFileTypes: true });
  // One is a script, which needs no build, and test/libraries has the server and the packages for Drizzle.
  const names = folders.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  return build(...names.filter((name) => !["slow-line", "drizzle"].includes(name)));
}

export function build(...names) {
  return node([TSPC, "--build", "--force", ...names.map((name) => `samples/${name}`)]);
}

/** Runs a built sample, and rejects unless it exits with 0. */
export function run(name, env) {
  return node([`samples/${name}/dist/main.js`], env);
}

/** The number of calls in each row of a table. */
export function callsIn(table) {
  const rows = table.matchAll(/^(\S+) {2,}([\d,]+) /gm);
  return Object.fromEntries(Array.from(rows, ([, label, calls]) => [label, Number(calls.replaceAll(",", ""))]));
}
