// A folder as a new user has it: some scripts and packages, and nothing that mentions ts-around.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createFolder, execute, root, writeFiles } from "./project.js";
import { countsOf, snapshotsIn } from "./snapshots.js";

export const CLI = path.join(root, "dist/cjs/transformer/hosts/cli/index.js");
export const REGISTER = pathToFileURL(path.join(root, "dist/cjs/transformer/hosts/node/register.js")).href;

const COMPILERS = { 6: "node_modules/typescript", 7: "node_modules/typescript-7" };

export class Scripts {
  /**
   * `compiler` is 6, 7 or a folder. `links` are further packages, by name. Paths start from the checkout.
   * With `remembers`, commands share the temporary folder, so that `report` finds the last run.
   */
  constructor(files, { compiler = 7, node = process.execPath, nodeTypes = true, links = {}, remembers = false } = {}) {
    this.remembers = remembers;
    this.directory = createFolder();
    this.execPath = node;
    fs.cpSync(path.join(root, "test/fixtures/packages"), this.path("node_modules"), { recursive: true });
    const types = nodeTypes ? { "@types/node": "node_modules/@types/node" } : {};
    for (const [name, target] of Object.entries({ typescript: COMPILERS[compiler] ?? compiler, ...types, ...links })) {
      fs.symlinkSync(path.resolve(root, target), this.path(`node_modules/${name}`), "junction");
    }
    this.write(files);
  }

  path(name) {
    return path.join(this.directory, name);
  }

  write(files) {
    writeFiles(this.directory, files);
  }

  /** The result also has the run's `snapshots`, their `calls` by function, and the `warnings`. */
  async node(args, env) {
    const temporary = createFolder();
    const result = await execute(this.execPath, args, {
      cwd: this.directory,
      env: { ...(!this.remembers && { TMPDIR: temporary }), ...env },
    });
    const snapshots = snapshotsIn(temporary);
    const warnings = result.stderr.split("\n").filter((line) => line.includes("ts-around: warning:"));
    return { ...result, snapshots, calls: countsOf(snapshots), warnings };
  }

  run(args, env) {
    return this.node([CLI, "run", ...args], env);
  }
}

/** The rows of the printed table of functions, which has only the first few. */
export function callsIn(output) {
  const calls = {};
  for (const [, name, count] of output.matchAll(/^(?:# )?(\S+) +(\d+) +\d+ +[\d.]+ [nµm]?s /gm)) {
    calls[name] = (calls[name] ?? 0) + Number(count);
  }
  return calls;
}

export const withPlugin = (plugin, compilerOptions = {}, rest = {}) => ({
  compilerOptions: {
    module: "nodenext",
    plugins: [{ transform: "ts-around/transformer", ...plugin }],
    ...compilerOptions,
  },
  ...rest,
});
