// `ts-around report`: adds up snapshots, and prints the profile's tables.
import fs from "node:fs";
import path from "node:path";
import { formatCount, oneLine } from "../../../runtime/aspects/text.js";
import { Ledger } from "../../../runtime/aspects/timing/ledger.js";
import { type FunctionRecord, readSnapshot, toSnapshot } from "../../../runtime/aspects/timing/snapshot.js";
import { formatTables } from "../../../runtime/aspects/timing/tables.js";
import { formatMessage, Mistake } from "../../shared/mistake.js";

const SOURCES = "The profile writes snapshots to the folder in TS_AROUND_SNAPSHOTS, and timing() has snapshot().";

export function report(paths: readonly string[]): number {
  // By real path, so that a file which is named twice counts once.
  const snapshots = new Map(paths.flatMap((given) => attempt(given, () => snapshotsAt(given))));
  const ledger = new Ledger(0);
  for (const records of snapshots.values()) for (const record of records) ledger.add(record);

  const records = ledger.records();
  const calls = records.reduce((sum, record) => sum + record.calls, 0);
  console.log(`ts-around profile (${count(snapshots.size, "snapshot")}): ${count(calls, "call")}`);
  console.log(
    records.length > 0 ? formatTables(records) : "No wrapped call was made. `ts-around list` shows what is woven.",
  );
  return 0;
}

type Snapshot = readonly [realPath: string, records: FunctionRecord[]];

function snapshotsAt(given: string): Snapshot[] {
  if (!fs.statSync(given).isDirectory()) {
    const snapshot = readFile(given);
    if (!snapshot) throw new Mistake(oneLine(given), `this is JSON, but not a snapshot. ${SOURCES}`);
    return [snapshot];
  }
  const snapshots = jsonFilesIn(given).flatMap((file) => {
    const snapshot = attempt(file, () => readFile(file));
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

/** Returns `undefined` for JSON of another kind. */
function readFile(file: string): Snapshot | undefined {
  const value: unknown = JSON.parse(decode(fs.readFileSync(file)));
  if ((value as { format?: unknown } | null)?.format !== toSnapshot([]).format) return undefined;
  return [fs.realpathSync(file), readSnapshot(value)];
}

// PowerShell's `>` writes UTF-16. A decoder drops the byte order mark.
function decode(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  return new TextDecoder(mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8").decode(bytes);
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

function count(amount: number, noun: string): string {
  return `${formatCount(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}
