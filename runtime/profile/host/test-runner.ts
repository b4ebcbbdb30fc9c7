// Test runners give each file a process, a thread or a sandbox of its own, and end it without an `exit` event.
import { hostGlobal, hostProcess, isMainThread, isSandboxed } from "./node.js";

interface VitestWorker {
  readonly onCleanup?: (task: () => void) => void;
}

const onCleanup = (globalThis as { __vitest_worker__?: VitestWorker }).__vitest_worker__?.onCleanup;

/** Whether this is a test file of Vitest or Jest. A program that a test starts has their variables, but is none. */
export const isTestFile = onCleanup !== undefined || (isSandboxed && "JEST_WORKER_ID" in hostProcess.env);

/** The process that runs all the files of this test run, if it is one. */
export const testRunnerPid = findRunner();

function findRunner(): number | undefined {
  const { pid, ppid, env } = hostProcess;
  if (isTestFile) return isMainThread && hostProcess.send ? ppid : pid;
  // `node --test` gives each file a process, and lets that end by itself.
  return env.NODE_TEST_CONTEXT && isMainThread ? ppid : undefined;
}

const END_OF_LAST_FILE = Symbol.for("ts-around.profile.test-file");

/** Waiting for the program's end instead would keep every sandbox alive. */
export function endLastTestFile(): void {
  (hostGlobal[END_OF_LAST_FILE] as (() => void) | undefined)?.();
}

/** Calls `end`, perhaps more than once, when the runner drops this thread or gives it the next file. */
export function whenTestFileEnds(end: () => void): void {
  Reflect.defineProperty(hostGlobal, END_OF_LAST_FILE, { value: end, configurable: true });
  onCleanup?.(end);
}
