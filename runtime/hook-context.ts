// An async hook goes on after its `await`, when no flag on the stack can tell its calls from anyone else's.
// Where the host has AsyncLocalStorage, that can. It is asked for, not imported, and only for an async hook.
import type { AsyncLocalStorage } from "node:async_hooks";
import type { Callee } from "./values.js";

/** Holds a mark while an async hook runs. Timers and sockets can outlive the hook, so the mark expires. */
export type HookContext = AsyncLocalStorage<{ running: boolean } | undefined>;

export function trackAsyncHooks(hooks: unknown[]): [HookContext | undefined, ...unknown[]] {
  const host = globalThis as { process?: Partial<NodeJS.Process> };
  const library = hooks.some(isAsync) ? host.process?.getBuiltinModule?.("async_hooks") : undefined;
  if (!library) return [undefined, ...hooks];

  const context: HookContext = new library.AsyncLocalStorage();
  const track =
    (hook: Callee): Callee =>
    (...args) => {
      const mark = { running: true };
      return (context.run(mark, hook, ...args) as Promise<unknown>).finally(() => (mark.running = false));
    };
  return [context, ...hooks.map((hook) => (isAsync(hook) ? track(hook) : hook))];
}

function isAsync(hook: unknown): hook is Callee {
  return Object.prototype.toString.call(hook) === "[object AsyncFunction]";
}
