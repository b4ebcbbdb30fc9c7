// Lets processes that know nothing of each other agree on who came first.
import { fs, hostProcess, os, path, randomName } from "./node.js";

/** Beyond this many lines, claims that have all lapsed are cleared away. */
const TIDY_AT = 100;

/**
 * Whether this is the first claim to the subject among those that still hold. It holds while process `pid` lives.
 * Each claim is a line added to one file. That is atomic, and leaves no lock for a killed process to release.
 */
export function claim(subject: string, pid: number): boolean {
  try {
    const file = path.join(scratchFolder(), "claims");
    const read = (): string[] => fs.readFileSync(file, { encoding: "utf8", flag: "a+" }).split("\n");
    const earlier = read();
    if (earlier.length > TIDY_AT && !earlier.some(holds)) fs.truncateSync(file);

    const ending = ` ${JSON.stringify(subject)}`;
    const own = `${processName(pid)} ${randomName()}${ending}`;
    fs.appendFileSync(file, `${own}\n`);
    return read().find((line) => line === own || (line.endsWith(ending) && holds(line))) === own;
  } catch {
    // With nowhere to write, no other claim can be known.
    return true;
  }
}

function holds(line: string): boolean {
  return isAlive(line.slice(0, line.indexOf(" ")));
}

/** Takes a process's number, or its whole `processName`. */
export function isAlive(name: string): boolean {
  const pid = parseInt(name);
  try {
    // Signal 0 sends nothing, and throws if the process is gone.
    hostProcess.kill(pid, 0);
    return name === String(pid) || name === processName(pid);
  } catch {
    return false;
  }
}

/** The number of a process and, where the system tells, when it started: numbers come again, above all in containers. */
export function processName(pid: number): string {
  try {
    const status = fs.readFileSync(`/proc/${pid}/stat`, "utf8");
    const fieldsAfterCommand = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return `${pid}-${fieldsAfterCommand[19] ?? ""}`;
  } catch {
    return String(pid);
  }
}

/** A temporary folder that is this user's alone. */
export function scratchFolder(): string {
  const user = hostProcess.getuid?.();
  const folder = path.join(os.tmpdir(), `ts-around-profile${user === undefined ? "" : `-${user}`}`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (user !== undefined && fs.lstatSync(folder).uid !== user) throw new Error(`${folder} belongs to another user`);
  return folder;
}
