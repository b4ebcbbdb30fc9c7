import { registry } from "./registry.js";
import { host } from "./values.js";

/** Long enough for a program to load its modules, for those that never exit: servers and pages. */
const GRACE_MS = 3000;

/** Tells someone who built with plain `tsc` why their advice never runs. */
export function warnIfNothingIsWoven(): void {
  if (registry.woven !== undefined) return;
  registry.woven = false;
  try {
    host.process?.once?.("exit", warn);
    (setTimeout(warn, GRACE_MS) as { unref?: () => void }).unref?.();
  } catch {
    // Some edge runtimes allow no timers while a module loads.
  }
}

function warn(): void {
  if (registry.woven || host.TS_AROUND_QUIET || host.process?.env?.TS_AROUND_QUIET) return;
  registry.woven = true;
  console.warn("ts-around: no woven code to advise. Build with tspc, not tsc, or silence with TS_AROUND_QUIET=1");
}
