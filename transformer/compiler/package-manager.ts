// How the user's project installs its packages, so that a message can give the very command.
import fs from "node:fs";
import path from "node:path";
import { isRecord } from "../options/options.js";
import { isFile } from "../shared/paths.js";

interface PackageJson {
  readonly packageManager?: unknown;
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

const MANAGERS = [
  { name: "pnpm", locks: ["pnpm-lock.yaml"], add: "pnpm add -D" },
  { name: "yarn", locks: ["yarn.lock"], add: "yarn add -D" },
  { name: "bun", locks: ["bun.lock", "bun.lockb"], add: "bun add -d" },
  { name: "npm", locks: ["package-lock.json"], add: "npm install -D" },
];

export function installCommand(configFile: string, specifier: string): string {
  for (const folder of foldersAbove(configFile)) {
    const declared = String(readPackageJson(folder).packageManager);
    const manager =
      MANAGERS.find(({ name }) => declared.startsWith(`${name}@`)) ??
      MANAGERS.find(({ locks }) => locks.some((lock) => isFile(path.join(folder, lock))));
    if (manager) return `${manager.add} ${specifier}`;
  }
  return `npm install -D ${specifier}`;
}

/** Nearest first. */
export function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

/** One that is missing or broken says nothing. */
export function readPackageJson(folder: string): PackageJson {
  try {
    const parsed: unknown = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8").trim());
    return isRecord(parsed) ? parsed : {};
  } catch {
    return {};
  }
}
