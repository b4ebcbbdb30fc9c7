// Workers whose event loop does not turn, which only a debugger's interrupt can reach. Those of a pool are like that
// even when they are free, since they wait for their next task in `Atomics.wait`.
import { isOwnCodeInterrupted, mayInterrupt } from "./interrupted.js";
import { hostGlobal, hostProcess, isMainThread } from "./node.js";

const LISTENER = "ts-around.profile.on-interrupt";

let isAsleep = false;

/** Puts `around` around each `Atomics.wait` of a worker that has no time limit. Returns what undoes that. */
export function watchEndlessWaits(around: (wait: () => unknown) => unknown): () => void {
  const { Atomics, Proxy, Reflect } = hostGlobal;
  const original = Reflect.get(Atomics, "wait");
  const watched = new Proxy(original, {
    apply(wait, target, args: unknown[]): unknown {
      if ((args[3] ?? Infinity) !== Infinity) return Reflect.apply(wait, target, args);
      return around(() => {
        isAsleep = true;
        try {
          return Reflect.apply(wait, target, args);
        } finally {
          isAsleep = false;
        }
      });
    },
  });
  if (!isMainThread) Reflect.set(Atomics, "wait", watched);
  return () => void (Atomics.wait === watched && Reflect.set(Atomics, "wait", original));
}

/** For a worker. It does not hear a message that comes at a bad moment, so that must be sent again. */
export function hearInterrupts(listener: (message: string) => void): void {
  const value = (message: string): void => {
    if (isAsleep || !isOwnCodeInterrupted()) listener(message);
  };
  Reflect.defineProperty(hostGlobal, Symbol.for(LISTENER), { value });
}

/** Gives the task a way to send to every worker. Only the main thread has one, and elsewhere the task is not run. */
export function interruptWorkers(task: (send: (message: string) => void) => void): void {
  if (!isMainThread || !mayInterrupt) return;
  const session = new (hostProcess.getBuiltinModule("node:inspector").Session)();
  const workers: string[] = [];
  let id = 0;
  session.on("NodeWorker.attachedToWorker", ({ params }) => workers.push(params.sessionId));
  session.connect();
  try {
    session.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
    task((text) => {
      const expression = `globalThis[Symbol.for("${LISTENER}")]?.(${JSON.stringify(text)})`;
      const message = JSON.stringify({ id: ++id, method: "Runtime.evaluate", params: { expression, silent: true } });
      for (const sessionId of workers) session.post("NodeWorker.sendMessageToWorker", { sessionId, message });
    });
  } finally {
    // A worker does not end while a debugger is attached to it.
    session.disconnect();
  }
}
