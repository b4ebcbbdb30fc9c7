// A debugger's interrupt stops a thread between any two steps, also halfway through an entry in the profile's own books.
import { hostProcess } from "./node.js";

/** Bun and Deno lack Node's own bindings. Under the permission model, a thread that uses the inspector aborts the process. */
export const mayInterrupt =
  !("bun" in hostProcess.versions || "deno" in hostProcess.versions) &&
  hostProcess.features.inspector &&
  !("permission" in hostProcess);

const FRAMES = 20;
const OWN_FILE = /profile[/\\]host[/\\]interrupted\.js$/;

/** Whether the code under the debugger's interrupt is ts-around's. In a bundle that cannot be told, and it says no. */
export function isOwnCodeInterrupted(): boolean {
  const files = readStack().map((frame) => frame.getFileName() ?? "");
  const [here = ""] = files;
  if (!OWN_FILE.test(here)) return false;
  // The debugger's expression has no file, like a built-in function.
  const interrupted = files.slice(files.indexOf("")).find((file) => file !== "" && !file.startsWith("node:"));
  return interrupted?.startsWith(here.replace(OWN_FILE, "")) ?? false;
}

function readStack(): NodeJS.CallSite[] {
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { prepareStackTrace, stackTraceLimit } = Error;
  // `Reflect.set` does not throw where the intrinsics are frozen.
  Reflect.set(Error, "prepareStackTrace", (_: Error, frames: NodeJS.CallSite[]) => frames);
  Reflect.set(Error, "stackTraceLimit", FRAMES);
  const stack: unknown = new Error().stack;
  Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
  Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  return Array.isArray(stack) ? (stack as NodeJS.CallSite[]) : [];
}
