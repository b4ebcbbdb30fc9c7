// How the user's project installs its packages, so that a message can give the very command.
import { readManifest } from "../shared/manifest.js";
import { foldersAbove, isFile } from "../shared/paths.js";

const MANAGERS = [
  { name: "pnpm", locks: ["pnpm-lock.yaml"], add: "pnpm add -D" },
  { name: "yarn", locks: ["yarn.lock"], add: "yarn add -D" },
  { name: "bun", locks: ["bun.lock", "bun.lockb"], add: "bun add -d" },
  { name: "npm", locks: ["package-lock.json"], add: "npm install -D" },
];

export function installCommand(configFile: string, specifier: string): string {
  for (const folder of foldersAbove(configFile)) {
    const declared = String(readManifest(folder)?.packageManager);
    const manager =
      MANAGERS.find(({ name }) => declared.startsWith(`${name}@`)) ??
      MANAGERS.find(({ locks }) => locks.some((lock) => isFile(`${folder}/${lock}`)));
    if (manager) return `${manager.add} ${specifier}`;
  }
  return `npm install -D ${specifier}`;
}
