/** A browser has no `process`, and a bundler's stand-in has only some of it. */
export function nodeProcess(): Partial<NodeJS.Process> | undefined {
  return (globalThis as { process?: Partial<NodeJS.Process> }).process;
}
