// A folder of JSON files that processes share. It only saves time, so no failure to read or write it is an error.
import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}

/** Changes with each installation or build of ts-around. */
export const INSTALLATION = `${__filename}:${fs.statSync(__filename).ctimeMs}`;

export class CacheFolder {
  readonly #path: string;

  /** Each `key` has a folder of its own, and so has each installation of ts-around: no format outlives one. */
  constructor(root: string, key: unknown) {
    this.#path = path.join(cachesFor(root), "ts-around", digest([key, INSTALLATION]));
  }

  names(): string[] {
    return attempt(() => fs.readdirSync(this.#path)) ?? [];
  }

  read(name: string): unknown {
    return attempt(() => JSON.parse(fs.readFileSync(path.join(this.#path, name), "utf8")) as unknown);
  }

  /** Another process sees all of it or nothing. */
  write(name: string, value: unknown): void {
    const draft = path.join(this.#path, randomUUID());
    attempt(() => {
      fs.mkdirSync(this.#path, { recursive: true });
      fs.writeFileSync(draft, JSON.stringify(value));
      fs.renameSync(draft, path.join(this.#path, name));
    });
  }

  remove(name: string): void {
    attempt(() => fs.rmSync(path.join(this.#path, name)));
  }
}

/** What is kept here gets run, so it never goes to a temporary folder that other users can write to. */
function cachesFor(directory: string): string {
  if (fs.existsSync(path.join(directory, "node_modules"))) return path.join(directory, "node_modules", ".cache");
  const parent = path.dirname(directory);
  return parent === directory ? (process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), ".cache")) : cachesFor(parent);
}

function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
