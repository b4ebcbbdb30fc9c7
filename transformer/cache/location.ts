// Where the cache lies. It holds the user's code, and what is in it gets run, so nobody else may read or write it.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { attempt } from "../shared/attempt.js";
import { packageFolderOf } from "../shared/manifest.js";

/** Makes a folder of this name in the project's cache, or else in the user's. None if neither can be had in private. */
export function privateFolder(project: string, name: string): string | undefined {
  for (const parents of [inProject(project), inHome()]) {
    const folder = parents && attempt(() => claim(parents, name));
    if (folder !== undefined) return folder;
  }
  return undefined;
}

/** The project is the folder itself, or else the nearest package. A `node_modules` further up may be anyone's. */
function inProject(folder: string): string[] | undefined {
  const homes = [folder, packageFolderOf(`${folder}/_`) ?? folder];
  const modules = homes.map((home) => path.join(home, "node_modules")).find((it) => fs.existsSync(it));
  return modules === undefined ? undefined : [modules, path.join(modules, ".cache")];
}

/** The specification has a variable that is empty or relative ignored. */
function inHome(): string[] | undefined {
  const folders = [process.env.XDG_CACHE_HOME ?? "", path.join(attempt(os.homedir) ?? "", ".cache")];
  const found = folders.find((folder) => path.isAbsolute(folder));
  return found === undefined ? undefined : [found];
}

/** `parents` lead to the cache, outermost first. Whoever owns one of them could swap what is inside. */
function claim(parents: readonly string[], name: string): string | undefined {
  // Windows has no such number, and keeps a user's folders private by itself.
  const user = process.getuid?.();
  for (const parent of parents) {
    fs.mkdirSync(parent, { recursive: true });
    if (user !== undefined && ![user, 0].includes(fs.statSync(parent).uid)) return undefined;
  }

  const cache = path.join(parents.at(-1) ?? "", "ts-around");
  const folder = path.join(cache, name);
  for (const own of [cache, folder]) {
    fs.mkdirSync(own, { recursive: true, mode: 0o700 });
    const stats = fs.lstatSync(own);
    if (!stats.isDirectory() || stats.uid !== (user ?? stats.uid)) return undefined;
    if (user !== undefined && stats.mode & 0o077) fs.chmodSync(own, 0o700);
  }
  // This tells `sweep` that the folder is in use, and throws if it cannot be written.
  fs.accessSync(folder, fs.constants.W_OK);
  fs.utimesSync(folder, new Date(), new Date());
  return folder;
}
