import type { Layer } from "./layer.js";
import type { Sites } from "./link.js";
import type { Runner } from "./runner.js";

interface Registry {
  /** Registered advice, outermost first. Each change makes a new array, which is how a site knows to match again. */
  layers: readonly Layer[];
  /** The woven files that are quiet. Weak, so that a hot reload can drop them. */
  readonly files: Set<WeakRef<Sites>>;
  /** True once a woven file has loaded, or `attach` has made weaving unnecessary. False while we wait for that. */
  woven?: boolean;
  /** For each function that `attach` installed, the one that it stands in for. */
  originals?: WeakMap<object, unknown>;
  /** Set by `attach`. Makes an advised call pass over its functions, so that the call is not advised twice. */
  bypass?: (run: Runner) => Runner;
}

// On the global object, because a program can load the ESM and the CommonJS build, or a bundled copy as well.
export const registry = ((globalThis as Record<symbol, Registry | undefined>)[Symbol.for("ts-around.1")] ??= {
  layers: [],
  files: new Set(),
});
