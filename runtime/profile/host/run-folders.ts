// Each run has a folder for the snapshots of its threads. The last run of a project is kept for `ts-around report`.
import { isAlive, processName, scratchFolder } from "./claims.js";
import { fs, hostProcess, path, workingFolder } from "./node.js";
import { listSnapshots } from "./snapshots.js";

const KEPT_MS = 7 * 24 * 3600 * 1000;

/** The folder of the run that this process leads, in the current project. */
export function runFolderOf(pid: number): string {
  return path.join(projectRuns(), processName(pid));
}

export function findLastRun(): string | undefined {
  const runs = fs.existsSync(projectRuns()) ? foldersIn(projectRuns()) : [];
  return runs.filter((run) => listSnapshots(run).length > 0).sort((a, b) => changedAt(b) - changedAt(a))[0];
}

/** Removes the project's runs that are over, but for this one, and those of projects that nobody has run for a week. */
export function clearEarlierRuns(own: string): void {
  const project = path.dirname(own);
  const over = foldersIn(project).filter((run) => run !== own && !isAlive(path.basename(run)));
  const forgotten = foldersIn(path.dirname(project)).filter((it) => changedAt(it) < changedAt(own) - KEPT_MS);
  for (const folder of [...over, ...forgotten]) fs.rmSync(folder, { recursive: true, force: true });
}

function projectRuns(): string {
  const hash = hostProcess.getBuiltinModule("node:crypto").createHash("sha256");
  return path.join(scratchFolder(), "runs", hash.update(findProject(workingFolder())).digest("hex").slice(0, 12));
}

/** The nearest folder with a package.json. */
function findProject(start: string, folder = start): string {
  if (fs.existsSync(path.join(folder, "package.json"))) return folder;
  return path.dirname(folder) === folder ? start : findProject(start, path.dirname(folder));
}

function foldersIn(folder: string): string[] {
  return fs.readdirSync(folder).map((name) => path.join(folder, name));
}

function changedAt(folder: string): number {
  return fs.statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}
