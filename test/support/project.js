// A user's project in a temporary folder, with this package, a real compiler and the fixture packages installed.
import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { withOwnCache } from "./ts-patch-cache.js";

export const root = path.resolve(import.meta.dirname, "../..");
const installed = (name) => path.join(root, "node_modules", name);

/** The two printers: `tspc` rewrites nodes on TypeScript 6, and `ts-around build` edits text on TypeScript 7. */
export const BUILDERS = ["tspc", "native"];

const COMPILER_OPTIONS = {
  target: "es2022",
  module: "nodenext",
  lib: ["es2022"],
  // Node's types would double the time of each build. Ask for them with `types: ["node"]`.
  types: [],
  strict: true,
  skipLibCheck: true,
  rootDir: "src",
  outDir: "dist",
};

/** Node's flags for a compiler, in tests but not in benchmarks. A small build is over before V8's optimiser pays. */
const BUILD_FLAGS = process.env.QUICK_BUILDS
  ? ["--no-opt", "--require", path.join(import.meta.dirname, "shared-bytecode.cjs")]
  : [];

const CONSOLE_TYPES = `
interface Console { log(...values: unknown[]): void }
declare var console: Console;
`;

/** By builder, the projects that are about to be built. */
const batches = {};

const folders = [];
process.on("exit", () => {
  for (const folder of folders) if (!process.env.KEEP) fs.rmSync(folder, { recursive: true, force: true });
});

/** Set KEEP=1 to look at the folder after the test. */
export function createFolder() {
  folders.push(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-around-test-"))));
  return folders.at(-1);
}

/** `files` are texts, buffers or JSON values by path. */
export function writeFiles(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || Buffer.isBuffer(content);
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), isRaw ? content : JSON.stringify(content, undefined, 2));
  }
}

/** Runs a program to its end, whatever its exit code. */
export function execute(command, args, { cwd, env } = {}) {
  return withOwnCache(
    (cache) =>
      new Promise((resolve) => {
        const options = {
          cwd,
          env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: "1", ...cache, ...env },
          maxBuffer: 2 ** 28,
        };
        execFile(command, args, options, (error, stdout, stderr) => {
          resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr, output: stdout + stderr });
        });
      }),
  );
}

export class Project {
  /**
   * `files` are texts, buffers or JSON values by path, and may replace package.json and tsconfig.json.
   * `plugin` holds the plugin's options, and `type` is that of package.json.
   */
  constructor({ files = {}, plugin = {}, compilerOptions = {}, type = "module", builder = "tspc" } = {}) {
    this.directory = createFolder();
    this.builder = builder;
    const plugins = [{ transform: "ts-around/transformer", ...plugin }];
    fs.cpSync(path.join(root, "test/fixtures/packages"), this.path("node_modules"), { recursive: true });
    this.link("node_modules/ts-around", root);
    this.link("node_modules/typescript", installed(builder === "native" ? "typescript-7" : "typescript"));
    this.link("node_modules/@types/node", installed("@types/node"));
    this.write({
      "package.json": { name: "app", type },
      "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, plugins, ...compilerOptions }, include: ["src"] },
      "src/console.d.ts": CONSOLE_TYPES,
      ...files,
    });
  }

  path(name) {
    return path.join(this.directory, name);
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  write(files) {
    writeFiles(this.directory, files);
  }

  link(name, target) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(target, this.path(name), "junction");
  }

  /** Runs Node in the project's folder. */
  node(args, env) {
    return execute(process.execPath, args, { cwd: this.directory, env });
  }

  /** Runs the `ts-around` command. */
  cli(args, env) {
    // A script would inherit them.
    const flags = args[0] === "run" ? [] : BUILD_FLAGS;
    return this.node([...flags, path.join(root, "dist/cjs/transformer/hosts/cli/index.js"), ...args], env);
  }

  /** Builds with the plugin. */
  build(args = [], env) {
    if (this.builder === "native") return this.cli(["build", ...args], env);
    return this.node([...BUILD_FLAGS, installed("ts-patch/bin/tspc.js"), ...args], env);
  }

  /**
   * Builds, and fails unless that succeeds. The projects that ask in the same turn share one run of the compiler, whose
   * start is most of a small build. Returns what that has printed for them all.
   */
  buildWithOthers() {
    const batch = (batches[this.builder] ??= { projects: [] });
    batch.projects.push(this);
    return (batch.built ??= setImmediate().then(async () => {
      delete batches[this.builder];
      const all = batch.projects.map(({ directory }) => directory);
      return expectSuccess(await this.build(all.length > 1 ? ["--build", "--force", ...all] : []));
    }));
  }

  /** Builds with the same compiler's own `tsc`, which knows no plugins. */
  buildPlain(args = ["--outDir", "plain"]) {
    return this.node([...BUILD_FLAGS, this.path("node_modules/typescript/bin/tsc"), ...args]);
  }

  /** Builds and runs, and fails unless both succeed. Returns the lines that the program printed. */
  async buildAndRun(file = "dist/main.js") {
    await this.buildWithOthers();
    return this.run(file);
  }

  async run(file, env) {
    return expectSuccess(await this.node([file], env))
      .stdout.split("\n")
      .slice(0, -1);
  }
}

export function expectSuccess(result) {
  if (result.status !== 0) throw new Error(`exited with ${result.status}:\n${result.output}`);
  return result;
}
