import type { Cache } from "../../cache/cache.js";
import type { JestModule, ModuleCompiler } from "./module-compiler.js";

/** Names a global of the process, which the realm of a test file does not have. */
export const ANNOUNCEMENT = "ts-around.jest";

const printed = new Set<string>();

/** Jest passes on what its workers print. The first of them always has a test to run, and speaks for the project. */
export function reportWarnings(
  cache: Cache<ModuleCompiler>,
  fileName: string,
  { configFile, warnings }: JestModule,
): void {
  const speaksForProject = configFile !== undefined && process.env.JEST_WORKER_ID === "1";
  const ofProject = speaksForProject ? cache.get(configFile, "", (compiler) => compiler.projectWarnings(fileName)) : [];
  for (const warning of [...ofProject, ...warnings]) {
    if (!printed.has(warning)) process.stderr.write(`${warning}\n`);
    printed.add(warning);
  }
}

/** Keeps the runtime from blaming the transform for a test file that has advice and happens to load no woven call. */
export function announceTransform(): void {
  Reflect.set(globalThis, Symbol.for(ANNOUNCEMENT), () => true);
}
