const STARTED = Symbol.for("ts-around.profile");

export function hasProfile(): boolean {
  return STARTED in globalThis;
}

/** True once. A program can load both the ESM and the CommonJS build, and wants one table. */
export function isFirstProfile(): boolean {
  return !hasProfile() && Reflect.defineProperty(globalThis, STARTED, { value: true });
}
