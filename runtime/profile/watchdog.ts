// Catches Ctrl-C without a SIGINT listener. A listener runs only when the event loop turns, so it would leave a busy
// program, the very kind that gets profiled, deaf to Ctrl-C. The program and its libraries would also count it.
//
// Instead a thread sleeps in a script that Node breaks off on SIGINT. It then interrupts the main thread as a debugger
// would, lets it run one last task, and raises the signal again, which now kills the process as it always would have.
import { Worker } from "node:worker_threads";
import { sleep } from "./print.js";

export interface Watchdog {
  readonly arm: () => void;
  readonly disarm: () => void;
}

/** The cells that the two threads share. */
const [WANTED, STATE, TASK] = [0, 1, 2];
/** The values of `WANTED` and `STATE`. */
const [DISARMED, ARMED, INTERRUPTED] = [0, 1, 2];
/** The values of `TASK`. */
const [WAITING, RUNNING, DONE] = [0, 1, 2];

const ON_INTERRUPT = "ts-around.profile.interrupt";
/** Native code cannot be interrupted. After this long, Ctrl-C goes ahead without the task. */
const ANSWER_MS = 1000;
/** The most that either thread waits for the other to finish what it has begun. */
const PATIENCE_MS = 5000;

// Text, because neither a bundle nor both of our builds could name a file for it.
const THREAD = `
  const cells = require("node:worker_threads").workerData;
  const report = (state) => (Atomics.store(cells, ${STATE}, state), Atomics.notify(cells, ${STATE}));
  const waitWhile = (cell, value) => { while (Atomics.wait(cells, cell, value) !== "not-equal"); };
  const stayArmed = () => (report(${ARMED}), waitWhile(${WANTED}, ${ARMED}));
  const session = new (require("node:inspector").Session)();
  try {
    for (;;) {
      waitWhile(${WANTED}, ${DISARMED});
      require("node:vm").runInNewContext("stayArmed()", { stayArmed }, { breakOnSigint: true });
      report(${DISARMED});
    }
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
  }
  try {
    report(${INTERRUPTED});
    session.connectToMainThread();
    session.post("Runtime.evaluate", { expression: 'globalThis[Symbol.for("${ON_INTERRUPT}")]()' });
    if (Atomics.wait(cells, ${TASK}, ${WAITING}, ${ANSWER_MS}) === "timed-out") {
      require("node:fs").writeSync(2, "\\nts-around profile: no table, as Ctrl-C came during a long native call\\n");
    }
    Atomics.wait(cells, ${TASK}, ${RUNNING}, ${PATIENCE_MS});
  } finally {
    process.kill(process.pid, "SIGINT");
  }
`;

/** Returns `undefined` where threads or the inspector are not allowed. Ctrl-C then kills at once, without the task. */
export function startWatchdog(lastTask: () => void): Watchdog | undefined {
  // Under the permission model, a thread that reaches for the inspector aborts the process.
  if (!process.features.inspector || "permission" in process) return undefined;
  const cells = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
  try {
    // Without the program's flags and environment, which could preload the profile into the thread as well.
    const thread = new Worker(THREAD, { eval: true, workerData: cells, execArgv: [], env: {} });
    thread.on("error", () => undefined).unref();
  } catch {
    return undefined;
  }

  const write = (cell: number, value: number): void => {
    Atomics.store(cells, cell, value);
    Atomics.notify(cells, cell);
  };

  function onInterrupt(): void {
    write(TASK, RUNNING);
    lastTask();
    write(TASK, DONE);
    // The program would be dead by now, so it takes no further step.
    sleep(PATIENCE_MS);
  }
  Reflect.defineProperty(globalThis, Symbol.for(ON_INTERRUPT), { value: onInterrupt });

  // Waits for the thread, so that it and Node never both hold the signal.
  let lost = false;
  function change(from: number, to: number): void {
    if (lost) return;
    write(WANTED, to);
    lost = Atomics.wait(cells, STATE, from, PATIENCE_MS) === "timed-out";
    if (lost) write(WANTED, DISARMED);
    if (Atomics.load(cells, STATE) === INTERRUPTED) onInterrupt();
  }
  return { arm: () => change(DISARMED, ARMED), disarm: () => change(ARMED, DISARMED) };
}
