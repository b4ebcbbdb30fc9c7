// Carries a loader's question to another process, and the answer back. Each has a connection of its own.
import { createHash, randomBytes } from "node:crypto";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import type { Answer, Question } from "./messages.js";

/** Listens for as long as the process lives, without keeping it alive. Returns a name for this run. */
export function serveOnSocket(answer: (question: Question) => Answer): string {
  const run = randomBytes(16).toString("hex");
  const address = addressOf(run);
  if (process.platform !== "win32") createPrivateFolder(path.dirname(address));
  const server = net.createServer((socket) => {
    read(socket)
      .then((question) => socket.end(toLine(answer(question as Question))))
      .catch(() => socket.destroy());
  });
  server.listen({ path: address, exclusive: true }).unref();
  return run;
}

export async function ask(run: string, question: Question): Promise<Answer> {
  const socket = net.connect(addressOf(run));
  socket.write(toLine(question));
  return (await read(socket)) as Answer;
}

/** A message is one line of JSON. Windows cannot close half of a pipe to mark the end. */
function toLine(message: Question | Answer): string {
  return `${JSON.stringify(message)}\n`;
}

function read(socket: net.Socket): Promise<unknown> {
  return new Promise<string>((resolve, reject) => {
    let line = "";
    socket.setEncoding("utf8").on("data", (text: string) => {
      line += text;
      if (text.endsWith("\n")) resolve(line);
    });
    socket
      .on("error", reject)
      .on("close", () => reject(new Error("ts-around: the process of Next.js did not answer.")));
  }).then((line): unknown => JSON.parse(line));
}

/** Next writes a loader's options into its build output, so they hold only the name from which both sides work this out. */
function addressOf(run: string): string {
  const name = `ts-around-${createHash("sha256").update(run).digest("hex").slice(0, 16)}`;
  if (process.platform === "win32") return `\\\\.\\pipe\\${name}`;
  // A socket's whole path must fit in about 100 bytes.
  return path.join(Buffer.byteLength(os.tmpdir()) < 65 ? os.tmpdir() : "/tmp", name, "socket");
}

function createPrivateFolder(folder: string): void {
  fs.mkdirSync(folder, { mode: 0o700 });
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
}
