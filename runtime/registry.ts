import type { Layer } from "./layer.js";
import type { Sites } from "./link.js";

interface Registry {
  /** Registered advice, outermost first. */
  readonly layers: Set<Layer>;
  /** Counts changes of advice. A site matches again on its next call, so sites that do not run cost nothing. */
  version: number;
  /** The woven files that have loaded. Weak, so that a hot reload can drop them. */
  readonly files: Set<WeakRef<Sites>>;
  /** For each function that `attach` installed, the one that it stands in for. */
  originals?: WeakMap<object, unknown>;
  /** True once a woven file has loaded, or `attach` has made weaving unnecessary. */
  woven?: boolean;
}

// On the global object, because a program can load the ESM and the CommonJS build, or a bundled copy as well.
const KEY = Symbol.for("ts-around.1");
const created: Registry = { layers: new Set(), version: 0, files: new Set() };
Reflect.defineProperty(globalThis, KEY, { value: created });

export const registry = (globalThis as { [KEY]?: Registry })[KEY] ?? created;
