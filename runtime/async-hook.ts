// An async hook goes on after its `await`, when no flag on the stack can tell its calls from anyone else's.
// Where the host has AsyncLocalStorage, that can. It is asked for, not imported, and only for an async hook.
import type { Layer } from "./layer.js";
import type { AroundCall, Call } from "./types.js";
import { host } from "./values.js";

export type Hook = ((call: Call & { proceed?: AroundCall["proceed"] }, ...rest: unknown[]) => Promise<unknown>) & {
  readonly [Symbol.toStringTag]?: string;
};

/** Makes the layer skip the calls that the hook makes, for as long as the hook runs. */
export function trackAsyncHook(layer: Layer, hook: Hook): Hook {
  const library = hook[Symbol.toStringTag] === "AsyncFunction" && host.process?.getBuiltinModule?.("async_hooks");
  if (!library) return hook;

  // Timers and sockets that the hook starts can outlive it, so its mark expires.
  const context = new library.AsyncLocalStorage<{ busy: 0 | 1 }>();
  const { accepts } = layer;
  layer.accepts = (...call) => !context.getStore()?.busy && accepts?.(...call) !== false;

  return (call, ...rest) => {
    const { proceed } = call;
    if (proceed) call.proceed = (args) => context.run({ busy: 0 }, proceed, args);
    const mark: { busy: 0 | 1 } = { busy: 1 };
    return context.run(mark, hook, call, ...rest).finally(() => (mark.busy = 0));
  };
}
