// An async hook goes on after its `await`, when no flag on the stack can tell its calls from anyone else's.
// Where the host has AsyncLocalStorage, that can. It is asked for, not imported, and only for an async hook.
import type { AsyncLocalStorage } from "node:async_hooks";
import type { Accepts } from "./hooks.js";
import { nodeProcess } from "./node-process.js";
import type { AroundCall, Call } from "./types.js";

export type Hook = ((call: Call & { proceed?: AroundCall["proceed"] }, ...rest: unknown[]) => Promise<unknown>) & {
  readonly [Symbol.toStringTag]?: string;
};

/** The async hooks of one advice. */
export class AsyncHooks {
  #storage: AsyncLocalStorage<{ isRunning: boolean }> | undefined;

  /** Returns the hook to call in this one's place. */
  track(hook: Hook): Hook {
    const library = hook[Symbol.toStringTag] === "AsyncFunction" && nodeProcess()?.getBuiltinModule?.("async_hooks");
    if (!library) return hook;

    const storage = (this.#storage ??= new library.AsyncLocalStorage());
    return (call, ...rest) => {
      const { proceed } = call;
      if (proceed) call.proceed = (args) => storage.run({ isRunning: false }, proceed, args);
      // Timers and sockets that the hook starts can outlive it, so its mark expires.
      const mark = { isRunning: true };
      return storage.run(mark, hook, call, ...rest).finally(() => (mark.isRunning = false));
    };
  }

  skipTheirCalls(accepts: Accepts | undefined): Accepts | undefined {
    const storage = this.#storage;
    if (!storage) return accepts;
    return (facts, target, callee) => !storage.getStore()?.isRunning && accepts?.(facts, target, callee) !== false;
  }
}
