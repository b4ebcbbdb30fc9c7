// `ts-around run --watch`. Each run is a process of its own. Like `build --watch`, it polls.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isUnchanged } from "../../cache/stamps.js";
import type { RunFlags } from "../../modules/script.js";
import { displayPath } from "../../shared/paths.js";
import { type Loads, LOG_VARIABLE, readLoads } from "../node/load-log.js";
import { hearsKeys } from "./restart.js";
import { WarmScripts } from "./warm-scripts.js";

const PAUSE_MS = 50;
/** Lets an editor finish, and takes the file's time past the tick of its clock. */
const SETTLING_MS = 20;
/** Types, options and libraries are many more files, so that looking at them gets a fiftieth of the time at most. */
const PAUSE_PER_LOOK = 50;
const LEAST_LONG_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 5000;
const PATIENCE_MS = 5000;

/** `args` are Node's, for one run. */
export async function watchScript(flags: RunFlags, args: readonly string[]): Promise<void> {
  const scripts = new WarmScripts(flags);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-around-watch-"));
  const ending = new AbortController();
  let child: ChildProcess | undefined;

  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => {
      process.exitCode = 128 + os.constants.signals[signal];
      if (!hearsKeys(signal)) child?.kill(signal);
      ending.abort();
    });
  }

  for (let round = 0; !ending.signal.aborted; round++) {
    const log = path.join(folder, String(round));
    const run = (child = spawn(process.execPath, args, {
      stdio: "inherit",
      env: { ...process.env, [LOG_VARIABLE]: log },
    }));
    let isStopped = false;
    const ended = once(run, "exit").then(() => {
      if (!isStopped && !ending.signal.aborted) announce(`${describeEnd(run)} Waiting for a change.`);
    });

    const cause = await nextChange(log, scripts, ending.signal);
    isStopped = true;
    if (cause !== undefined) {
      // The run prints its profile while the next is woven.
      run.kill("SIGTERM");
      await sleep(SETTLING_MS);
      scripts.weave(readLoads(log).compiled);
    }
    const impatience = setTimeout(() => {
      announce(`the script has not ended after ${PATIENCE_MS / 1000} seconds, and is killed.`);
      run.kill("SIGKILL");
    }, PATIENCE_MS);
    await ended;
    clearTimeout(impatience);
    fs.rmSync(log, { force: true });
    if (cause !== undefined) announce(`${cause} has changed. Running again.`);
  }
  fs.rmSync(folder, { recursive: true, force: true });
}

/** Says what has changed. Returns nothing if the watcher ends first. */
async function nextChange(log: string, scripts: WarmScripts, ending: AbortSignal): Promise<string | undefined> {
  let [logSize, loads] = [0, readLoads(log)];
  let nextLook = performance.now() + LEAST_LONG_PAUSE_MS;

  for (;;) {
    await sleep(PAUSE_MS);
    if (ending.aborted) return undefined;
    const size = fs.statSync(log, { throwIfNoEntry: false })?.size ?? 0;
    if (size !== logSize) [logSize, loads] = [size, readLoads(log)];
    const saved = savedFileOf(loads);
    if (saved !== undefined) return saved;

    const start = performance.now();
    if (start < nextLook) continue;
    if (scripts.weave(loads.compiled)) return savedFileOf(loads) ?? "a file that the script depends on";
    const pause = Math.max(LEAST_LONG_PAUSE_MS, PAUSE_PER_LOOK * (performance.now() - start));
    nextLook = performance.now() + Math.min(pause, LONGEST_PAUSE_MS);
  }
}

function savedFileOf({ read }: Loads): string | undefined {
  const [[, fileName] = []] = read.find((stamped) => !isUnchanged([stamped])) ?? [];
  return fileName && displayPath(fileName);
}

function describeEnd({ exitCode, signalCode }: ChildProcess): string {
  if (exitCode === 0) return "the script has ended.";
  return `the script has failed with ${signalCode ?? `exit code ${String(exitCode)}`}.`;
}

function announce(status: string): void {
  console.error(`ts-around: ${status}`);
}
