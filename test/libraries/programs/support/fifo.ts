// Named pipes, whose other end is opened late. Until then, opening this end blocks.
import { execFileSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { DELAY } from "./scenarios.js";

const folder = mkdtempSync(join(dirname(process.env.FIGURES!), "fifos-"));
const fifos = ["a", "b"].map((name) => join(folder, name));
execFileSync("mkfifo", fifos);

let turn = 0;
const nextFifo = (): string => fifos[turn++ % fifos.length];

export const missingFile = join(folder, "missing");

export function slowToRead(text: string): string {
  const file = nextFifo();
  void setTimeout(DELAY).then(() => writeFile(file, text));
  return file;
}

export function slowToWrite(): { file: string; received: Promise<string> } {
  const file = nextFifo();
  return { file, received: setTimeout(DELAY).then(() => readFile(file, "utf8")) };
}
