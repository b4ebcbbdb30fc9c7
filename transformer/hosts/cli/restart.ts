// Node takes its flags only as it starts, so it is started again with them.
import { type Serializable, spawn } from "node:child_process";
import os from "node:os";
import { isatty } from "node:tty";

const SIGNALS = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGBREAK"] as const;

/** Node 20 lacks this. */
const recent = process as { execve?(file: string, args: string[], env: NodeJS.ProcessEnv): never };

export function restartNode(args: readonly string[]): void {
  const isWindows = process.platform === "win32";
  // This keeps the process, and so leaves nothing to pass on. But it would close the channel of a `fork`.
  if (!isWindows && !process.send) recent.execve?.(process.execPath, [process.execPath, ...args], process.env);

  const child = spawn(process.execPath, args, { stdio: process.send ? [0, 1, 2, "ipc"] : "inherit" });
  for (const signal of SIGNALS) process.on(signal, () => hearsKeys(signal) || child.kill(signal));
  if (process.send) {
    process.on("message", (message) => child.connected && child.send(message as Serializable));
    child.on("message", (message) => process.connected && process.send?.(message));
    process.on("disconnect", () => child.connected && child.disconnect());
  }
  child.on("exit", (code, signal) => {
    process.exitCode = signal ? 128 + os.constants.signals[signal] : (code ?? 1);
    process.removeAllListeners("message").removeAllListeners("disconnect");
    if (signal && !isWindows) process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

/** A key reaches a child from the terminal, and must not reach it twice. On Windows, `kill` would end it unheard. */
export function hearsKeys(signal: NodeJS.Signals): boolean {
  return process.platform === "win32" || (["SIGINT", "SIGQUIT"].includes(signal) && [0, 1, 2].some(isatty));
}
