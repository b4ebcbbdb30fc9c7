import { constants } from "node:os";
import { isMainThread } from "node:worker_threads";
import { startWatchdog } from "./watchdog.js";

/** Runs the task once, as the program ends: by itself, by `process.exit`, by an uncaught error or by Ctrl-C. */
export function whenProgramEnds(task: () => void): void {
  let done = false;
  const runOnce = (): void => {
    if (done) return;
    done = true;
    task();
  };
  process.on("exit", runOnce);
  if (isMainThread) whenCtrlCKills(runOnce);
}

/** A program that listens for SIGINT decides for itself what follows, so the watchdog is armed only while none does. */
function whenCtrlCKills(task: () => void): void {
  const watchdog = startWatchdog(task);
  if (!watchdog) return;
  const isUnheard = (): boolean => process.listenerCount("SIGINT") === 0;
  if (isUnheard()) watchdog.arm();

  // Node's own listeners to these two events take and release the signal: go before the one, and after the other.
  const events: NodeJS.EventEmitter = process;
  events.prependListener("newListener", (event) => {
    if (event === "SIGINT") watchdog.disarm();
  });
  events.on("removeListener", (event) => {
    if (event === "SIGINT" && isUnheard()) watchdog.arm();
  });
  process.on("exit", watchdog.disarm);

  // Many handlers end by removing themselves and raising the signal again, and count on that not to return.
  const kill = process.kill.bind(process);
  process.kill = (pid, signal) => {
    if (pid === process.pid && (signal === "SIGINT" || signal === constants.signals.SIGINT) && isUnheard()) {
      task();
      watchdog.disarm();
    }
    return kill(pid, signal);
  };
}
