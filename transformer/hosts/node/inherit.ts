// Hands the loader on to the workers and the child processes that a script starts.
import { syncBuiltinESMExports } from "node:module";
import { pathToFileURL } from "node:url";
import threads from "node:worker_threads";
import type { RunFlags } from "../../modules/script.js";

export function handOn({ wrap, traces, script, tsconfig }: RunFlags, variables: readonly string[]): void {
  const url = new URL("./preload.mjs", pathToFileURL(__filename));
  url.searchParams.set("script", script);
  for (const name of wrap) url.searchParams.append("wrap", name);
  if (tsconfig !== undefined) url.searchParams.set("tsconfig", tsconfig);
  if (traces) url.searchParams.set("trace", "");
  for (const name of variables.filter((it) => process.env[it])) url.searchParams.set(name, process.env[name] as string);
  const option = `--import=${url.href}`;

  // One reaches every Node that inherits the environment, and the other a `fork` that is given its own.
  addNodeOption(process.env, option);
  process.execArgv.push(option);
  preloadInWorkers(option);
}

export function addNodeOption(env: NodeJS.ProcessEnv, option: string): NodeJS.ProcessEnv {
  const { NODE_OPTIONS: before = "" } = env;
  if (!before.split(" ").includes(option)) env.NODE_OPTIONS = `${before} ${option}`.trim();
  return env;
}

export function readFlags(url: string): RunFlags {
  const { searchParams } = new URL(url);
  return {
    wrap: searchParams.getAll("wrap"),
    traces: searchParams.has("trace"),
    tsconfig: searchParams.get("tsconfig") ?? undefined,
    script: searchParams.get("script") ?? "",
  };
}

export function restoreVariables(url: string): void {
  for (const [name, value] of new URL(url).searchParams) if (name.startsWith("TS_AROUND_")) process.env[name] ??= value;
}

/** A worker copies the options that its process really started with, unless it is given an `env` or an `execArgv`. */
function preloadInWorkers(option: string): void {
  threads.Worker = class Worker extends threads.Worker {
    constructor(file: string | URL, options: threads.WorkerOptions = {}) {
      const env = options.env ?? process.env;
      if (typeof env !== "symbol") super(file, { ...options, env: addNodeOption({ ...env }, option) });
      else {
        const flags = options.execArgv ?? process.execArgv;
        try {
          super(file, { ...options, execArgv: [...flags, option] });
        } catch (error) {
          if (options.execArgv || (error as NodeJS.ErrnoException).code !== "ERR_WORKER_INVALID_EXEC_ARGV") throw error;
          super(file, { ...options, execArgv: [...withoutRefused(flags, error as Error), option] });
        }
      }
    }
  };
  syncBuiltinESMExports();
}

/** A worker inherits the flags that concern the whole process, but refuses them by name. The error lists them. */
function withoutRefused(flags: readonly string[], { message }: Error): string[] {
  const refused = message.slice(message.indexOf(":") + 1).split(/[\s,]+/);
  const withValues = flags
    .join("\0")
    .split(/\0(?=-)/)
    .map((group) => group.split("\0"));
  return withValues.filter(([flag = ""]) => !refused.includes(flag)).flat();
}
