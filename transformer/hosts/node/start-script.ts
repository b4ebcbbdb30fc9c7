// Runs a script in this very process, so that its arguments, stdio, signals and exit code need no passing on.
import Module, { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { privateFolder } from "../../cache/location.js";
import { formatMessage } from "../../shared/mistake.js";
import { displayPath, isInstalled, resolvePath, resolveWithNode } from "../../shared/paths.js";
import { PROFILE, type RunFlags } from "../../modules/script.js";
import { isScript } from "./files.js";
import type * as importing from "./import-all.mjs";
import { handOn } from "./inherit.js";
import { install } from "./install.js";
import { logRead } from "./load-log.js";

/** A child that is given an `env` of its own needs these to be part of the run. */
const PROFILE_VARIABLES = ["TS_AROUND_RUN", "TS_AROUND_EVERY_CALL"];

interface Launch {
  readonly argv: readonly string[];
  readonly preloads: readonly string[];
  /** Also in a project that has aspects of its own. It changes no weaving, so the cache holds with and without it. */
  readonly needsProfile: boolean;
}

/** Throws a `Mistake` before any of the script has run, if the set-up or the script itself has one. */
export function startScript(flags: RunFlags, { argv, preloads, needsProfile }: Launch): void {
  enableCompileCache(flags.script);
  // This is a run of its own, also where a profiled program has started it.
  delete process.env.TS_AROUND_RUN;
  const loader = install();
  loader.setFlags(flags);
  logRead(flags.script);
  const script = loader.load(flags.script);
  if (!script || !isScript(flags.script)) warnLeft(flags.script);
  const isProfiled = needsProfile || script?.isProfiled;
  if (isProfiled) loadProfile();
  handOn(flags, isProfiled ? PROFILE_VARIABLES : []);
  process.argv.splice(1, Infinity, ...argv);
  // From a task of its own, what the script throws is an uncaught exception, and no rejection of ours.
  const runMain = (): void => void setImmediate(() => Module.runMain(flags.script));
  if (preloads.length === 0) runMain();
  else void preload(preloads).then(runMain);
}

function preload(names: readonly string[]): Promise<void> {
  const { importAll } = createRequire(__filename)("./import-all.mjs") as typeof importing;
  const fileOf = (name: string): string => resolveWithNode(name, resolvePath("_.js")) ?? name;
  return importAll(names.map((name) => (name.startsWith("file:") ? name : pathToFileURL(fileOf(name)).href)));
}

/** Even a script without sites gets its profile. That says so itself, and the runtime's advice to use tspc is no help. */
export function loadProfile(): void {
  Reflect.defineProperty(globalThis, "TS_AROUND_QUIET", { value: true, writable: true, configurable: true });
  createRequire(__filename)(PROFILE);
}

/** Since Node 22, this spares parsing the compiler again. Left to itself, Node would use the shared temporary folder. */
function enableCompileCache(script: string): void {
  const { enableCompileCache: enable } = Module as { enableCompileCache?: (folder: string) => void };
  // It would make coverage less exact.
  const folder = enable && !process.env.NODE_V8_COVERAGE ? privateFolder(path.dirname(script), "compiled") : undefined;
  if (folder !== undefined) enable?.(folder);
}

function warnLeft(fileName: string): void {
  const reason = isInstalled(fileName) ? "it is part of a package" : "TypeScript knows a script by its extension";
  const problem = `warning: this file is not woven, because ${reason}. Those of yours that it loads are.`;
  console.error(formatMessage(displayPath(fileName), problem));
}
