// An async hook goes on after its `await`, when no flag on the stack can tell its calls from anyone else's.
// Where the host has AsyncLocalStorage, that can. It is asked for, not imported, and only for an async hook.
import type * as asyncHooks from "node:async_hooks";
import { registry } from "../dispatch/registry.js";
import type { Accepts } from "./hooks.js";
import { nodeProcess } from "./node-process.js";
import type { AroundCall, Call } from "./types.js";

export type Hook = ((call: Call & { proceed?: AroundCall["proceed"] }, ...rest: unknown[]) => Promise<unknown>) & {
  readonly [Symbol.toStringTag]?: string;
};

/** One run of an async hook. Copies of the runtime read each other's. */
interface Run {
  /** None once it has ended: the sockets and timers that a hook starts can outlive it. */
  hooks: object | undefined;
  /** The timer in whose callback it began, if any. */
  readonly timer: object | undefined;
  /** The run whose body made the call. */
  readonly outer: Run | undefined;
}

type Library = typeof asyncHooks;
type Storage = asyncHooks.AsyncLocalStorage<Run | undefined>;

/** The async hooks of one advice. */
export class AsyncHooks {
  #library: Library | undefined;

  /** Returns the hook to call in this one's place. */
  track(hook: Hook): Hook {
    if (hook[Symbol.toStringTag] !== "AsyncFunction") return hook;
    const library = (this.#library ??= nodeProcess()?.getBuiltinModule?.("async_hooks"));
    if (!library) return hook;

    const storage = sharedStorage(library);
    return async (call, outcome, state) => {
      const { proceed } = call;
      if (proceed) call.proceed = (args) => storage.run(without(storage.getStore(), this), () => proceed(args));
      const run: Run = { hooks: this, timer: currentTimer(library), outer: without(storage.getStore(), undefined) };
      try {
        return await storage.run(run, () => hook(call, outcome, state));
      } finally {
        run.hooks = undefined;
      }
    };
  }

  skipTheirCalls(accepts: Accepts | undefined): Accepts | undefined {
    const library = this.#library;
    if (!library) return accepts;
    return (facts, target, callee) => !this.#isInBody(library) && accepts?.(facts, target, callee) !== false;
  }

  #isInBody(library: Library): boolean {
    let run = sharedStorage(library).getStore();
    while (run && run.hooks !== this) run = run.outer;
    if (!run) return false;
    // A timer that the hook has started may serve the whole program, as that of a queue or a pool does.
    const timer = currentTimer(library);
    return timer === undefined || timer === run.timer;
  }
}

/** On Node 20 and 22, each storage that has ever run slows every promise in the process. */
function sharedStorage(library: Library): Storage {
  return (registry.hookStorage ??= new library.AsyncLocalStorage()) as Storage;
}

/** Also passes over the runs that have ended, or a chain of calls would hold them all. */
function without(run: Run | undefined, hooks: object | undefined): Run | undefined {
  while (run && (run.hooks === undefined || run.hooks === hooks)) run = run.outer;
  return run;
}

function currentTimer(library: Library): object | undefined {
  const resource: { constructor?: { name: string } } = library.executionAsyncResource();
  const name = resource.constructor?.name;
  return name === "Timeout" || name === "Immediate" ? resource : undefined;
}
