// Under `run --watch`, each thread tells the watcher what it loads. A file serves, as the script's own channels must stay its own.
import fs from "node:fs";
import { stamp, type Stamped } from "../../cache/stamps.js";
import { DIST_FOLDER } from "../../modules/script.js";
import { attempt } from "../../shared/attempt.js";
import { unique } from "../../shared/groups.js";
import { isInstalled } from "../../shared/paths.js";

export const LOG_VARIABLE = "TS_AROUND_WATCH_LOG";

/** A script that a thread has had compiled. `first` is the one that the thread began with. */
export interface Compiled {
  readonly first: string;
  readonly fileName: string;
  readonly wanted?: "commonjs" | undefined;
}

export interface Loads {
  readonly read: readonly Stamped[];
  readonly compiled: readonly Compiled[];
}

type LogLine = { readonly read: Stamped } | { readonly compiled: Compiled };

const log = process.env[LOG_VARIABLE];

/** Before the file is read, so that a save in between counts as a change. */
export function logRead(fileName: string): void {
  if (log && !isInstalled(fileName) && !fileName.startsWith(`${DIST_FOLDER}/`))
    write({ read: stamp(["file", fileName]) });
}

export function logCompiled(compiled: Compiled): void {
  write({ compiled });
}

export function readLoads(file: string): Loads {
  const text = attempt(() => fs.readFileSync(file, "utf8")) ?? "";
  // The last line may still be incomplete. Threads and processes repeat one another.
  const lines = unique(text.split("\n").slice(0, -1)).map((line) => JSON.parse(line) as LogLine);
  return {
    read: lines.flatMap((line) => ("read" in line ? [line.read] : [])),
    compiled: lines.flatMap((line) => ("compiled" in line ? line.compiled : [])),
  };
}

/** A child can outlive the watcher and its folder. */
function write(line: LogLine): void {
  if (log) attempt(() => fs.appendFileSync(log, `${JSON.stringify(line)}\n`));
}
