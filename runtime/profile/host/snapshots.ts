// Snapshots on disk.
import type { Profile } from "../model/profile.js";
import { readProfile, toProfileSnapshot } from "../model/snapshot.js";
import { fs, path, randomName, threadName } from "./node.js";

/** Adds a snapshot to the folder, and returns its path. */
export function writeSnapshot(folder: string, profile: Profile): string {
  const file = path.join(folder, `snapshot.${threadName}.${randomName()}.json`);
  fs.mkdirSync(folder, { recursive: true });
  // A report that is made meanwhile, or after a kill, finds no half of one.
  fs.writeFileSync(`${file}.part`, `${JSON.stringify(toProfileSnapshot(profile))}\n`);
  fs.renameSync(`${file}.part`, file);
  return file;
}

export function listSnapshots(folder: string): string[] {
  return fs.readdirSync(folder).flatMap((name) => (name.endsWith(".json") ? path.join(folder, name) : []));
}

export function readSnapshots(folder: string): Profile[] {
  return listSnapshots(folder).map((file) => readProfile(JSON.parse(fs.readFileSync(file, "utf8"))));
}
