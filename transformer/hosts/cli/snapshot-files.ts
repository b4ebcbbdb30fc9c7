// Finds and reads the snapshots that `report` is given.
import fs from "node:fs";
import path from "node:path";
import { oneLine } from "../../../runtime/aspects/text.js";
import { FORMAT } from "../../../runtime/aspects/timing/snapshot.js";
import { findLastRun } from "../../../runtime/profile/host/run-folders.js";
import { decodeText } from "../../../runtime/profile/host/source-files.js";
import type { Profile } from "../../../runtime/profile/model/profile.js";
import { readProfile } from "../../../runtime/profile/model/snapshot.js";
import { formatMessage, Mistake } from "../../shared/mistake.js";
import { UsageError } from "./flags.js";

const SOURCES = "The profile writes snapshots to the folder in TS_AROUND_SNAPSHOTS, and timing() has snapshot().";

type Snapshot = readonly [realPath: string, profile: Profile];

/** With no path, those of the project's last run. */
export function readProfiles(paths: readonly string[]): Profile[] {
  const chosen = paths.length > 0 ? paths : [lastRun()];
  // By real path, so that a file which is named twice counts once.
  return [...new Map(chosen.flatMap((given) => attempt(given, () => snapshotsAt(given)))).values()];
}

function lastRun(): string {
  const folder = attempt("the last run", findLastRun);
  if (folder !== undefined) return folder;
  throw new UsageError(
    "no profile has been recorded in this project. Run `ts-around run main.ts`, or name a snapshot.",
  );
}

function snapshotsAt(given: string): Snapshot[] {
  if (!fs.statSync(given).isDirectory()) {
    const snapshot = readFile(given, true);
    if (!snapshot) throw new Mistake(oneLine(given), `this is JSON, but not a snapshot. ${SOURCES}`);
    return [snapshot];
  }
  const snapshots = jsonFilesIn(given).flatMap((file) => {
    const snapshot = attempt(file, () => readFile(file, false));
    // A trace may well lie beside them.
    if (!snapshot) console.error(formatMessage(oneLine(file), "left out, as it is not a snapshot."));
    return snapshot ? [snapshot] : [];
  });
  if (snapshots.length === 0) throw new Mistake(oneLine(given), `there is no snapshot in this folder. ${SOURCES}`);
  return snapshots;
}

// Hidden files include the `._name.json` that macOS adds to archives.
function jsonFilesIn(folder: string): string[] {
  const entries = fs.readdirSync(folder, { withFileTypes: true });
  return entries
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .flatMap((entry) => {
      const file = path.join(folder, entry.name);
      return entry.isDirectory() ? jsonFilesIn(file) : /\.json$/i.test(file) ? [file] : [];
    })
    .sort();
}

/** Returns `undefined` for JSON of another kind. In a folder, that may be a tsconfig, which need not parse. */
function readFile(file: string, isNamed: boolean): Snapshot | undefined {
  const text = decodeText(fs.readFileSync(file));
  const looksLikeOne = text.includes(FORMAT) || text.trim() === "" || path.basename(file).startsWith("snapshot.");
  if (!isNamed && !looksLikeOne) return undefined;
  const value: unknown = JSON.parse(text);
  if ((value as { format?: unknown } | null)?.format !== FORMAT) return undefined;
  return [fs.realpathSync(file), readProfile(value)];
}

function attempt<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof Mistake ? error : new Mistake(oneLine(file), oneLine(explain(error as Error)));
  }
}

function explain(error: NodeJS.ErrnoException): string {
  if (error.code === "ENOENT") return "there is no such file or folder.";
  if (error.code) return `it cannot be read: ${error.message}`;
  if (error instanceof SyntaxError)
    return `it is not JSON, or was cut short (${error.message}). Remove it, or write it again.`;
  return `the snapshot is refused: ${error.message.replace(/^timing: [^:]*: /, "")}.`;
}
