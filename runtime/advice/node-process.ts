/** A browser has no `process`, and a bundler's stand-in has only some of it. */
export function nodeProcess(): Partial<NodeJS.Process> | undefined {
  // In the edge runtime of Next.js it has all of Node's methods, and each of them throws.
  if ("EdgeRuntime" in globalThis) return undefined;
  return (globalThis as { process?: Partial<NodeJS.Process> }).process;
}
