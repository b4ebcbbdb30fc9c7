// Carries a loader's question to another process, and the answer back. Each has a connection of its own.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import type { Answer, Question } from "./messages.js";

/** Listens for as long as the process lives, without keeping it alive. Returns the address. */
export function serve(answer: (question: Question) => Answer): string {
  const address = createAddress();
  const server = net.createServer((socket) => {
    read(socket)
      .then((question) => socket.end(toLine(answer(question as Question))))
      .catch(() => socket.destroy());
  });
  server.listen({ path: address, exclusive: true }).unref();
  return address;
}

export async function ask(address: string, question: Question): Promise<Answer> {
  const socket = net.connect(address);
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

function createAddress(): string {
  if (process.platform === "win32") return `\\\\.\\pipe\\ts-around-${randomBytes(16).toString("hex")}`;
  // Only its owner can enter this folder. A socket's whole path must fit in about 100 bytes.
  const folder = fs.mkdtempSync(path.join(Buffer.byteLength(os.tmpdir()) < 75 ? os.tmpdir() : "/tmp", "ts-around-"));
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  return path.join(folder, "socket");
}
