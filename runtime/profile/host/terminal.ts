// What the reader's terminal and folder mean for the text of a profile.
import type { Profile } from "../model/profile.js";
import type { Style } from "../render/style.js";
import { fs, hostProcess, path, workingFolder } from "./node.js";

export function styleFor(descriptor: number, { threads }: Profile, showsAll: boolean, here = workingFolder()): Style {
  const folders = threads.map(({ folder }) => folder);
  // A snapshot from another machine is shown as it would have been there.
  const isElsewhere = folders.length > 0 && !folders.some(exists);
  const from = isElsewhere ? (folders[0] as string) : here;
  const showPath = (file: string): string => {
    const relative = path.relative(from, file);
    return relative.length < file.length ? relative : file;
  };
  return { showsAll, hasColour: hasColour(descriptor), showPath };
}

function hasColour(descriptor: number): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = hostProcess.env;
  if (NO_COLOR || FORCE_COLOR === "0" || TERM === "dumb") return false;
  return hostProcess.getBuiltinModule("node:tty").isatty(descriptor);
}

function exists(folder: string): boolean {
  try {
    return fs.existsSync(folder);
  } catch {
    return true;
  }
}

export function forShell(text: string): string {
  if (/^[\w./:@-]+$/.test(text)) return text;
  return hostProcess.platform === "win32" ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
}
