import type * as Fs from "node:fs";
import type * as Inspector from "node:inspector";
import type * as Threads from "node:worker_threads";

/** What the main thread and the watchdog's thread agree on. */
export const PROTOCOL = {
  /** The cell that says what the watchdog is doing, and its values. */
  state: 0,
  idle: 0,
  asked: 1,
  caught: 2,
  gone: 3,
  /** The cell that says how far the main thread is with its last task, and its values. */
  task: 1,
  waiting: 0,
  running: 1,
  done: 2,
  putOff: 3,
  /** The key, in the registry of symbols, of the global function that starts the last task. */
  interrupt: "ts-around.profile.interrupt",
  /** How often, a millisecond apart, the main thread may ask to be interrupted at a better moment. */
  tries: 500,
  /** Native code cannot be interrupted. After this long, the signal goes ahead without the task. */
  answerMs: 1000,
  /** The most that either thread waits for the other to finish what it has begun. */
  patienceMs: 5000,
} as const;

export interface ThreadData {
  readonly cells: Int32Array;
  readonly protocol: typeof PROTOCOL;
}

interface Modules {
  "node:fs": typeof Fs;
  "node:inspector": typeof Inspector;
  "node:worker_threads": typeof Threads;
  /** What makes `process.on` hear signals. Node sets it up for the main thread alone, but it works in any. */
  "internal/process/signal": Record<"startListeningIfSignal" | "stopListeningIfSignal", (event: string) => void>;
}

// This runs as text, because neither a bundle nor both of our builds could name a file for it. So it uses nothing
// from around it, and nothing for which a tool would call a helper of its own: no named inner function (`keepNames`),
// no spread, `for…of` or `async` (older targets), no `require` (bundlers), and no counters (coverage).
/* istanbul ignore next -- @preserve */
function watchSignals(load: <Name extends keyof Modules>(name: Name) => Modules[Name]): void {
  const threads = load("node:worker_threads");
  const { cells, protocol } = threads.workerData as ThreadData;
  const signals = load("internal/process/signal");
  const session = new (load("node:inspector").Session)();
  const events: NodeJS.EventEmitter = process;
  events.on("newListener", signals.startListeningIfSignal);
  events.on("removeListener", signals.stopListeningIfSignal);
  let watched: readonly NodeJS.Signals[] = [];

  const watchdog = {
    watch(wanted: readonly NodeJS.Signals[]): void {
      watched.filter((signal) => !wanted.includes(signal)).forEach((signal) => events.removeAllListeners(signal));
      wanted
        .filter((signal) => !watched.includes(signal))
        .forEach((signal) => events.on(signal, () => watchdog.end(signal)));
      watched = wanted;
    },

    report(state: number): void {
      Atomics.store(cells, protocol.state, state);
      Atomics.notify(cells, protocol.state);
    },

    /** Returns whether the main thread has answered. */
    interrupt(): boolean {
      for (let tried = 0; ; tried++) {
        const expression =
          'globalThis[Symbol.for("' + protocol.interrupt + '")](' + String(tried < protocol.tries) + ")";
        session.post("Runtime.evaluate", { expression });
        if (Atomics.wait(cells, protocol.task, protocol.waiting, protocol.answerMs) === "timed-out") return false;
        Atomics.wait(cells, protocol.task, protocol.putOff, 1);
        if (Atomics.compareExchange(cells, protocol.task, protocol.putOff, protocol.waiting) !== protocol.putOff)
          return true;
      }
    },

    // The signals stay taken until the task is done, so a second one does not cut it short.
    end(signal: NodeJS.Signals): void {
      watchdog.report(protocol.caught);
      try {
        session.connectToMainThread();
        if (!watchdog.interrupt()) {
          const cause = signal === "SIGINT" ? "Ctrl-C" : signal;
          load("node:fs").writeSync(
            2,
            "\nts-around profile: no table, as " + cause + " came during a long native call\n",
          );
        }
        Atomics.wait(cells, protocol.task, protocol.running, protocol.patienceMs);
      } finally {
        watchdog.watch([]);
        process.kill(process.pid, signal);
        // Only process 1 of a container gets here: the kernel spares it the signals that it does not handle.
        session.disconnect();
        watchdog.report(protocol.gone);
      }
    },
  };

  threads.parentPort?.on("message", (wanted: readonly NodeJS.Signals[]) => {
    // A signal that has already come goes first.
    setImmediate(() => {
      watchdog.watch(wanted);
      Atomics.compareExchange(cells, protocol.state, protocol.asked, protocol.idle);
      Atomics.notify(cells, protocol.state);
    });
  });
}

/** A thread that cannot start says so, as the main thread is waiting for it and hears no `error` event. */
export const THREAD_SOURCE = `try { (${watchSignals.toString()})(require); } catch (error) {
  const { cells } = require("node:worker_threads").workerData;
  Atomics.store(cells, ${PROTOCOL.state}, ${PROTOCOL.gone});
  Atomics.notify(cells, ${PROTOCOL.state});
  throw error;
}`;
