import type { Handle } from "./types.js";

/** `dispose` must be safe to call twice. */
export function createHandle(dispose: () => void): Handle {
  return { dispose, [Symbol.dispose]: dispose };
}
