import type { Layer } from "./layer.js";

interface Registry {
  /** Registered advice, outermost first. */
  readonly layers: Set<Layer>;
  /** Counts changes of advice. A site matches again on its next call, so sites that do not run cost nothing. */
  version: number;
  /** For each function that `attach` installed, the one that it stands in for. */
  originals?: WeakMap<object, unknown>;
  /** True once a woven file has loaded, or `attach` has made weaving unnecessary. */
  woven?: boolean;
}

// On the global object, because a program can load the ESM and the CommonJS build, or a bundled copy as well.
const KEY = Symbol.for("ts-around.1");
const created: Registry = { layers: new Set(), version: 0 };
Reflect.defineProperty(globalThis, KEY, { value: created });

export const registry = (globalThis as { [KEY]?: Registry })[KEY] ?? created;
