// On older Nodes, `import` is served by another thread. While that works, this one sleeps, but waits for no call.
const KEY = Symbol.for("ts-around.loader-time");

/** The milliseconds that the loader's thread has worked so far. */
export function loaderTime(): number {
  return (globalThis as { [KEY]?: () => number })[KEY]?.() ?? 0;
}

export function setLoaderTime(read: () => number): void {
  Reflect.defineProperty(globalThis, KEY, { value: read, configurable: true });
}
