import { hostGlobal, hostProcess, isMainThread, os } from "./node.js";
import { startWatchdog, type Watchdog } from "./watchdog.js";

/** Windows can hear the other two, but not raise them. */
const SIGNALS: readonly NodeJS.Signals[] =
  hostProcess.platform === "win32" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];

/** The sandboxes of a thread share one set of tasks, and so one watchdog. */
const TASKS = Symbol.for("ts-around.profile.tasks");
/** Set by `ts-around/jest`. A watchdog would keep the sandbox that started it, which Jest reports as a leak. */
const DETECTS_LEAKS = Symbol.for("ts-around.jest.detect-leaks");

/** `isKilled`: a signal will end the process as soon as the task is done. */
type Task = (isKilled?: boolean) => void;

/**
 * Runs the task as the program ends: by itself, by `process.exit`, by an uncaught error or by a signal.
 * Returns a function that runs it now instead.
 */
export function whenProgramEnds(task: Task): () => void {
  if (DETECTS_LEAKS in hostGlobal) return whenProgramExits(task);
  const tasks = (hostGlobal[TASKS] as Set<Task> | undefined) ?? awaitEnd();
  const runOnce: Task = (isKilled) => {
    if (tasks.delete(runOnce)) task(isKilled);
  };
  tasks.add(runOnce);
  return () => runOnce();
}

function whenProgramExits(task: () => void): () => void {
  const runOnce = (): void => {
    if (!hostProcess.listeners("exit").includes(runOnce)) return;
    hostProcess.off("exit", runOnce);
    task();
  };
  hostProcess.on("exit", runOnce);
  return runOnce;
}

function awaitEnd(): Set<Task> {
  const tasks = new Set<Task>();
  Reflect.defineProperty(hostGlobal, TASKS, { value: tasks });
  const runAll: Task = (isKilled) => tasks.forEach((task) => task(isKilled));
  const watchdog = isMainThread ? startWatchdog(runAll) : undefined;
  const finish = watchdog?.finish ?? ((): void => runAll());
  hostProcess.on("exit", finish);
  if (watchdog) watchUnheardSignals(watchdog);
  if (isMainThread) beforeRaisingFatalSignal(finish);
  return tasks;
}

/** A program that listens for a signal decides for itself what follows, so the watchdog has it only while none does. */
function watchUnheardSignals({ watch, pause, resume }: Watchdog): void {
  const events: NodeJS.EventEmitter = hostProcess;
  let watched = SIGNALS.filter(isUnheard);
  watch(watched);

  // Node's own listeners to these two events take and release the signal. The watchdog lets go before Node takes it.
  events.prependListener("newListener", (event: NodeJS.Signals) => {
    if (watched.includes(event)) watch((watched = watched.filter((signal) => signal !== event)));
  });
  // It takes over before Node lets go, as a second signal is often close behind the one that removed the listener.
  events.prependListener("removeListener", (event: NodeJS.Signals) => {
    if (!SIGNALS.includes(event) || !isUnheard(event)) return;
    pause();
    watch((watched = SIGNALS.filter(isUnheard)));
  });
  events.on("removeListener", (event: NodeJS.Signals) => {
    if (SIGNALS.includes(event)) resume();
  });
}

/** Many handlers end by removing themselves and raising the signal again, and count on that not to return. */
function beforeRaisingFatalSignal(task: () => void): void {
  const kill = hostProcess.kill.bind(hostProcess);
  hostProcess.kill = (pid, signal) => {
    const raised = signal ?? "SIGTERM";
    const known = SIGNALS.find((name) => name === raised || os.constants.signals[name] === raised);
    // On Windows, `kill` ends a process at once, whether or not it listens.
    const isFatal = hostProcess.platform === "win32" ? raised !== 0 : known && isUnheard(known);
    // 0 is the whole group of this process.
    if ((pid === hostProcess.pid || pid === 0) && isFatal) task();
    return kill(pid, signal);
  };
}

function isUnheard(signal: NodeJS.Signals): boolean {
  return hostProcess.listenerCount(signal) === 0;
}
