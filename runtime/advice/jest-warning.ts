// In a test file of Jest, `process` is a copy that never exits, and the console is closed once the tests are done.
import { registry } from "../dispatch/registry.js";
import { nodeProcess } from "./node-process.js";

/** On the real global object: whether any test file with advice had woven code. `ts-around/jest` vouches for all. */
const IS_FINE = Symbol.for("ts-around.jest");

type Host = typeof globalThis & { [IS_FINE]?: () => boolean };

/** Returns false outside such a file. */
export function warnAfterJest(isSilenced: boolean): boolean {
  const copy = nodeProcess();
  const vm = copy?.env?.JEST_WORKER_ID ? copy.getBuiltinModule?.("node:vm") : undefined;
  const host = vm?.runInThisContext("globalThis") as Host | undefined;
  if (!host || host === globalThis) return false;

  if (!host[IS_FINE]) {
    host.process.once("exit", () => {
      if (!host[IS_FINE]?.())
        host.console.warn('ts-around: no woven code to advise. Use the transform "ts-around/jest".');
    });
  }
  // By then Jest has cleared the file's globals, and the registry with them.
  let isFine = isSilenced;
  registry.onSites = () => (isFine = true);
  if (!host[IS_FINE]?.()) host[IS_FINE] = () => isFine;
  return true;
}
