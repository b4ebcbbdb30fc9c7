const STARTED = Symbol.for("ts-around.profile");

/** True once. A program can load both the ESM and the CommonJS build, and wants one table. */
export function isFirstProfile(): boolean {
  return !(STARTED in globalThis) && Reflect.defineProperty(globalThis, STARTED, { value: true });
}
