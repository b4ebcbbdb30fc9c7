import { type FunctionRecord, toSnapshot } from "../aspects/timing/snapshot.js";
import { fs, path, randomName, threadName } from "./host.js";

/** Adds a snapshot to the folder, and returns its path. */
export function writeSnapshot(folder: string, records: readonly FunctionRecord[]): string {
  const file = path.join(folder, `snapshot.${threadName}.${randomName()}.json`);
  fs.mkdirSync(folder, { recursive: true });
  // A report that is made meanwhile, or after a kill, finds no half of one.
  fs.writeFileSync(`${file}.part`, `${JSON.stringify(toSnapshot(records))}\n`);
  fs.renameSync(`${file}.part`, file);
  return file;
}
