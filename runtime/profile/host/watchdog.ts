// Catches signals without a listener on the main thread. A listener runs only when the event loop turns, so it would
// leave a busy program, the very kind that gets profiled, deaf to them. The program and its libraries would also count it.
//
// Instead a thread listens. It interrupts the main thread as a debugger would, lets it run one last task, and raises
// the signal again, which now kills the process as it always would have.
import { oneLine } from "../../aspects/text.js";
import { isOwnCodeInterrupted, mayInterrupt } from "./interrupted.js";
import { hostGlobal, hostProcess, Worker } from "./node.js";
import { printError } from "./print.js";
import { PROTOCOL, THREAD_SOURCE, type ThreadData } from "./watchdog-thread.js";

export interface Watchdog {
  /** Takes these signals and lets go of the others, before it returns. */
  readonly watch: (signals: readonly NodeJS.Signals[]) => void;
  /** Makes a signal that is caught wait for `resume`. */
  readonly pause: () => void;
  readonly resume: () => void;
  /** Runs the last task, safe from signals, and lets go of them all. */
  readonly finish: () => void;
}

const { state, idle, asked, caught, gone, task, running, done, putOff, patienceMs } = PROTOCOL;

/** Returns `undefined` where threads or the inspector are not allowed. A signal then kills at once, without the task. */
export function startWatchdog(lastTask: (isKilled: boolean) => void): Watchdog | undefined {
  const cells = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  const thread = startThread({ cells, protocol: PROTOCOL });
  if (!thread) return undefined;
  const isCaught = (): boolean => Atomics.load(cells, state) === caught;
  const hasBegun = (): boolean => [running, done].some((it) => it === Atomics.load(cells, task));
  let isPaused = false;

  function reportTask(progress: number): void {
    Atomics.store(cells, task, progress);
    Atomics.notify(cells, task);
  }

  function runTask(): void {
    if (hasBegun()) return;
    isPaused = true;
    reportTask(running);
    try {
      lastTask(isCaught());
      if (isCaught()) restoreStdio();
    } finally {
      reportTask(done);
      isPaused = false;
    }
  }

  function dieIfCaught(): void {
    if (isPaused || !isCaught()) return;
    runTask();
    // The program would be dead by now, so it takes no further step.
    Atomics.wait(cells, state, caught, patienceMs);
  }

  function onInterrupt(mayPutOff: boolean): void {
    if (mayPutOff && !isPaused && !hasBegun() && isOwnCodeInterrupted()) reportTask(putOff);
    else dieIfCaught();
  }
  Reflect.defineProperty(hostGlobal, Symbol.for(PROTOCOL.interrupt), { value: onInterrupt });

  const watch: Watchdog["watch"] = (signals) => {
    if (Atomics.compareExchange(cells, state, idle, asked) === idle) {
      thread.postMessage(signals);
      Atomics.wait(cells, state, asked, patienceMs);
      if (Atomics.compareExchange(cells, state, asked, gone) === asked) {
        thread.postMessage([]);
        warn("its thread does not answer");
      }
    }
    dieIfCaught();
  };

  return {
    watch,
    pause() {
      isPaused = true;
    },
    resume() {
      isPaused = false;
      dieIfCaught();
    },
    finish() {
      runTask();
      watch([]);
    },
  };
}

function startThread(workerData: ThreadData): InstanceType<typeof Worker> | undefined {
  if (!mayInterrupt) return undefined;
  try {
    // Without the program's flags and environment, which could preload the profile into the thread as well.
    // And with streams of its own: to pipe them into the program's would make a closed pipe a fatal error there.
    const apart = { execArgv: ["--expose-internals"], env: {}, stdout: true, stderr: true };
    const thread = new Worker(THREAD_SOURCE, { eval: true, workerData, ...apart });
    thread.on("error", (error) => warn(String(error))).unref();
    return thread;
  } catch (error) {
    warn(String(error));
    return undefined;
  }
}

function warn(cause: string): void {
  printError(`ts-around profile: a signal will end the program with no table: ${oneLine(cause)}`);
}

// Node's own handler would have done this, but is not restored once a signal has been listened for. The next command
// shares these descriptors, and loses output if a pipe is left non-blocking.
function restoreStdio(): void {
  const { isatty } = hostProcess.getBuiltinModule("node:tty");
  if (isatty(0) && hostProcess.stdin.isRaw) hostProcess.stdin.setRawMode(false);
  for (const [descriptor, name] of (["stdin", "stdout", "stderr"] as const).entries()) {
    const stream = isatty(descriptor)
      ? undefined
      : (hostProcess[name] as { _handle?: { setBlocking?(on: boolean): void } });
    stream?._handle?.setBlocking?.(true);
  }
}
