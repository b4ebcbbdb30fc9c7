// A folder of JSON files that processes share. It only saves time, so no failure to read or write it is an error.
import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { attempt } from "../shared/attempt.js";
import { lazy } from "../shared/memoize.js";
import { privateFolder } from "./location.js";
import { DRAFT, sweep } from "./sweep.js";

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}

/** Changes with each installation or build of ts-around. */
export const INSTALLATION = `${__filename}:${fs.statSync(__filename).ctimeMs}`;

export class CacheFolder {
  /** None where the user has no folder to themselves. Nothing is kept then. */
  readonly #path: () => string | undefined;

  /** Each `key` has a folder of its own, and so has each installation of ts-around: no format outlives one. */
  constructor(project: string, key: unknown) {
    this.#path = lazy(() => privateFolder(project, digest([key, INSTALLATION])));
  }

  names(): string[] {
    return this.#inFolder((folder) => fs.readdirSync(folder)) ?? [];
  }

  read(name: string): unknown {
    return this.#inFolder((folder) => JSON.parse(fs.readFileSync(path.join(folder, name), "utf8")) as unknown);
  }

  /** Another process sees all of it or nothing. */
  write(name: string, value: unknown): void {
    const draft = DRAFT + randomUUID();
    this.#sweep();
    const isWritten = this.#inFolder((folder) => {
      // The user may have deleted the cache meanwhile.
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      fs.writeFileSync(path.join(folder, draft), JSON.stringify(value), { mode: 0o600 });
      fs.renameSync(path.join(folder, draft), path.join(folder, name));
      return true;
    });
    if (!isWritten) this.remove(draft);
  }

  remove(name: string): void {
    this.#inFolder((folder) => fs.rmSync(path.join(folder, name)));
  }

  readonly #sweep = lazy(() => this.#inFolder(sweep));

  #inFolder<Value>(action: (folder: string) => Value): Value | undefined {
    const folder = this.#path();
    return folder === undefined ? undefined : attempt(() => action(folder));
  }
}
