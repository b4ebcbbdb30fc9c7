// TypeScript 7 runs in a process of its own. Its API waits for answers on the file descriptors of that process's
// pipes, which Node shows and Bun does not. Named pipes have descriptors in both.
import childProcess, { type ChildProcess } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Mistake, onOneLine } from "../../shared/mistake.js";

type Spawn = (command: string, args: readonly string[], options: childProcess.SpawnOptions) => ChildProcess;

/** Runs an action that may start the compiler, and starts no other process. */
export function withCompilerPipes<Value>(action: () => Value): Value {
  // There the API makes a named pipe itself.
  if (process.platform === "win32") return action();
  const processes: { spawn: Spawn } = childProcess;
  const { spawn } = processes;
  processes.spawn = (command, args, options) => {
    const [requests, answers] = [openPipe(), openPipe()];
    const child = spawn(command, args, { ...options, stdio: [requests.read, answers.write, "inherit"] });
    for (const childsEnd of [requests.read, answers.write]) fs.closeSync(childsEnd);
    return Object.defineProperties(child, {
      stdin: { value: asNodeStream(requests.write) },
      stdout: { value: asNodeStream(answers.read) },
    });
  };
  try {
    return action();
  } finally {
    processes.spawn = spawn;
  }
}

function openPipe(): { readonly read: number; readonly write: number } {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-around-"));
  const name = path.join(folder, "pipe");
  try {
    makePipe(name);
    // Opening one end alone would wait for the other.
    const both = fs.openSync(name, fs.constants.O_RDWR);
    const ends = { read: fs.openSync(name, fs.constants.O_RDONLY), write: fs.openSync(name, fs.constants.O_WRONLY) };
    fs.closeSync(both);
    return ends;
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

function makePipe(name: string): void {
  try {
    childProcess.execFileSync("mkfifo", [name], { env: process.env });
  } catch (error) {
    const problem = `cannot start TypeScript 7 inside Bun: ${onOneLine((error as Error).message)}.`;
    throw new Mistake(
      "mkfifo",
      `${problem} Install that command, or install TypeScript 6: \`bun add -d typescript@6\`.`,
    );
  }
}

/** As much of one as the API uses. */
function asNodeStream(fd: number): object {
  const ignore = (): void => undefined;
  return { _handle: { fd }, pause: ignore, unref: ignore, destroy: () => fs.closeSync(fd) };
}
