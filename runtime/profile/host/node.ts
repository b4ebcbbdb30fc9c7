// Node as it really is. A test runner's sandbox has a copy of `process` that never exits, modules that a test may have
// mocked, and globals that are gone by the time the profile is delivered.
import { runInThisContext } from "node:vm";

export const hostGlobal = runInThisContext("globalThis") as typeof globalThis & Record<symbol, unknown>;
export const hostProcess = hostGlobal.process;
export const isSandboxed = hostGlobal !== globalThis;

export const { Buffer } = hostProcess.getBuiltinModule("node:buffer");
export const fs = hostProcess.getBuiltinModule("node:fs");
export const os = hostProcess.getBuiltinModule("node:os");
export const path = hostProcess.getBuiltinModule("node:path");
export const { BroadcastChannel, isMainThread, threadId, Worker } = hostProcess.getBuiltinModule("node:worker_threads");

// Taken now, so that a program's fake timers neither stop our clock nor see our timers.
const { performance } = hostProcess.getBuiltinModule("node:perf_hooks");
export const { nodeTiming, timeOrigin } = performance;
export const now = performance.now.bind(performance);
export const { setInterval, clearInterval } = hostProcess.getBuiltinModule("node:timers");

/** By `now`, which counts from the start of the process. */
export const THREAD_START = isMainThread ? 0 : nodeTiming.bootstrapComplete;

/** `4711`, or `4711-2` in a worker thread. */
export const threadName = isMainThread ? String(hostProcess.pid) : `${hostProcess.pid}-${threadId}`;

/** The path in a variable. It is made absolute there too, so that a child in another folder means the same place. */
export function pathFromEnvironment(variable: string): string | undefined {
  const given = process.env[variable];
  if (!given) return undefined;
  return (process.env[variable] = hostProcess.env[variable] = path.resolve(given));
}

/** Tells apart what one thread makes more than once, and threads that are given the same number. */
export function randomName(): string {
  return hostProcess.getBuiltinModule("node:crypto").randomBytes(4).toString("hex");
}

/** It may have been removed. */
export function workingFolder(): string {
  try {
    return hostProcess.cwd();
  } catch {
    return "";
  }
}

export function sleep(milliseconds: number): void {
  const { Atomics, Int32Array, SharedArrayBuffer } = hostGlobal;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
