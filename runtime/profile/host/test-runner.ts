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

/** Calls `end` when the runner has finished the file, drops this thread or gives it the next file. */
export function whenTestFileEnds(end: () => void): void {
  const events: NodeJS.EventEmitter = hostProcess;
  function letGo(): void {
    events.off("removeListener", onRemoved);
    if (hostGlobal[END_OF_LAST_FILE] === letGo) Reflect.deleteProperty(hostGlobal, END_OF_LAST_FILE);
    end();
  }
  // Jest has no hook after the last `afterAll`. But that is when it takes back a handler that it made in this sandbox.
  function onRemoved(event: string, listener: unknown): void {
    if (event === "uncaughtException" && listener instanceof Function) letGo();
  }

  Reflect.defineProperty(hostGlobal, END_OF_LAST_FILE, { value: letGo, configurable: true });
  if (onCleanup) onCleanup(letGo);
  else events.on("removeListener", onRemoved);
}
