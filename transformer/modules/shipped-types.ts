// Whether a package has types, though the checker has not found them.
import { findInstalled } from "../select/ownership/packages.js";
import { readManifest } from "../shared/manifest.js";
import { entriesOf } from "../shared/paths.js";

/** `@scope/name` → `@types/scope__name` */
export function typesPackageOf(name: string): string {
  return `@types/${name.replace(/^@(.+)\//, "$1__")}`;
}

export function hasTypesOnDisk(name: string, directory: string): boolean {
  if (findInstalled(typesPackageOf(name), directory) !== undefined) return true;
  const folder = findInstalled(name, directory);
  if (folder === undefined) return false;
  const { types, typings, exports } = readManifest(folder) ?? {};
  return (
    Boolean(types ?? typings) || /"types(@[^"]*)?":/.test(JSON.stringify(exports ?? {})) || hasDeclarations(folder)
  );
}

function hasDeclarations(root: string): boolean {
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (/\.d\.[cm]?ts$/.test(entry.name)) return true;
      if (entry.isDirectory() && entry.name !== "node_modules") folders.push(`${folder}/${entry.name}`);
    }
  }
  return false;
}
