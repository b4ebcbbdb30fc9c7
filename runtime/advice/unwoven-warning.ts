import { registry } from "../dispatch/registry.js";
import { warnAfterJest } from "./jest-warning.js";
import { nodeProcess } from "./node-process.js";

/** Long enough for a program to load its modules, for those that never exit: servers and pages. */
const GRACE_MS = 3000;

// Taken now, so that a test's fake timers do not count ours.
const { setTimeout: startTimer } = /* @__PURE__ */ (() => nodeProcess()?.getBuiltinModule?.("timers") ?? globalThis)();

/** Tells someone who built with plain `tsc` why their advice never runs. */
export function warnIfNothingIsWoven(): void {
  if (registry.hasSites || registry.isWarningArmed) return;
  registry.isWarningArmed = true;

  let hasWarned = false;
  function warn(): void {
    if (hasWarned || registry.hasSites || isSilenced()) return;
    hasWarned = true;
    console.warn(
      "ts-around: no woven code to advise. Choose calls with // @wrap. Build with tspc, not tsc (on TypeScript 7, with `ts-around build`), or silence with TS_AROUND_QUIET=1",
    );
  }

  try {
    if (warnAfterJest(isSilenced())) return;
    nodeProcess()?.once?.("exit", warn);
    // Jest takes it for a fault if anything runs after a test file has ended.
    if (!nodeProcess()?.env?.JEST_WORKER_ID) (startTimer(warn, GRACE_MS) as { unref?: () => void }).unref?.();
  } catch {
    // Some edge runtimes allow no timers while a module loads.
  }
}

function isSilenced(): boolean {
  return Boolean((globalThis as { TS_AROUND_QUIET?: unknown }).TS_AROUND_QUIET || nodeProcess()?.env?.TS_AROUND_QUIET);
}
