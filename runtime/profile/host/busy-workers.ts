// Workers whose event loop does not turn, which only a debugger's interrupt can reach. Those of a pool are like that
// even when they are free, since they wait for their next task in `Atomics.wait`.
import { isOwnCodeInterrupted, mayInterrupt } from "./interrupted.js";
import { hostGlobal, hostProcess, isMainThread, now, sleep, threadId } from "./node.js";

const { Atomics, Int32Array, Proxy, Reflect, SharedArrayBuffer } = hostGlobal;
const { getEnvironmentData, setEnvironmentData } = hostProcess.getBuiltinModule("node:worker_threads");

const LISTENER = "ts-around.profile.on-interrupt";
const SLEEPERS = "ts-around.profile.sleepers";
const CELLS = 256;
const PATIENCE_MS = 5000;

/** Shared by all threads. While one sleeps, its cell holds its id. */
const sleepers =
  (getEnvironmentData(SLEEPERS) as Int32Array | undefined) ??
  new Int32Array(new SharedArrayBuffer(CELLS * Int32Array.BYTES_PER_ELEMENT));
setEnvironmentData(SLEEPERS, sleepers);

function isAsleep(id: number): boolean {
  return Atomics.load(sleepers, id % CELLS) === id;
}

/** Puts `around` around each `Atomics.wait` of a worker that has no time limit. Returns what undoes that. */
export function watchEndlessWaits(around: (wait: () => unknown) => unknown): () => void {
  const original = Reflect.get(Atomics, "wait");
  const watched = new Proxy(original, {
    apply(wait, target, args: unknown[]): unknown {
      if ((args[3] ?? Infinity) !== Infinity) return Reflect.apply(wait, target, args);
      return around(() => {
        Atomics.store(sleepers, threadId % CELLS, threadId);
        try {
          return Reflect.apply(wait, target, args);
        } finally {
          Atomics.store(sleepers, threadId % CELLS, 0);
        }
      });
    },
  });
  if (!isMainThread) Reflect.set(Atomics, "wait", watched);
  return () => {
    if (Atomics.wait === watched) Reflect.set(Atomics, "wait", original);
  };
}

/** For a worker. It ignores an interrupt that comes at a bad moment, so that must be repeated. */
export function hearInterrupts(listener: () => void): void {
  const value = (): void => {
    if (isAsleep(threadId) || !isOwnCodeInterrupted()) listener();
  };
  Reflect.defineProperty(hostGlobal, Symbol.for(LISTENER), { value });
}

/**
 * A worker that is terminated during an interrupt never ends. So the interrupt must be waited for, and only a worker
 * that sleeps is sure to take it at once. That does not matter to a process that a signal is about to kill.
 */
export function canInterrupt(id: number, isKilled: boolean): boolean {
  return mayInterrupt && isMainThread && (isKilled || isAsleep(id));
}

/** Gives the task a way to interrupt a worker, by its thread's id. */
export function interruptWorkers(isKilled: boolean, task: (interrupt: (id: number) => void) => void): void {
  const session = new (hostProcess.getBuiltinModule("node:inspector").Session)();
  const workers = new Map<string, { readonly title: string; unanswered: number }>();
  session.on("NodeWorker.attachedToWorker", ({ params: { sessionId, workerInfo } }) => {
    workers.set(sessionId, { title: workerInfo.title, unanswered: 0 });
  });
  session.on("NodeWorker.detachedFromWorker", ({ params }) => workers.delete(params.sessionId));
  session.on("NodeWorker.receivedMessageFromWorker", ({ params }) => {
    const worker = workers.get(params.sessionId);
    if (worker) worker.unanswered--;
  });
  const expression = `globalThis[Symbol.for("${LISTENER}")]?.()`;
  const message = JSON.stringify({ id: 1, method: "Runtime.evaluate", params: { expression, silent: true } });

  session.connect();
  try {
    session.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
    task((id) => {
      for (const [sessionId, worker] of workers) {
        if (!worker.title.startsWith(`[worker ${id}]`)) continue;
        worker.unanswered++;
        session.post("NodeWorker.sendMessageToWorker", { sessionId, message });
      }
    });
    const deadline = isKilled ? 0 : now() + PATIENCE_MS;
    while (now() < deadline && [...workers.values()].some(({ unanswered }) => unanswered > 0)) sleep(1);
  } finally {
    session.disconnect();
  }
}
