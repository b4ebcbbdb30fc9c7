// Which package a file is part of. Resolution has followed links by now, so pnpm and workspaces need no rule.
import fs from "node:fs";
import path from "node:path";
import { readManifest } from "../../shared/manifest.js";
import { memoize } from "../../shared/memoize.js";
import { isFile, parentOf, toSlashes } from "../../shared/paths.js";

export interface Package {
  /** As it is imported: `@types/scales` is `scales`. */
  readonly name: string;
  /** Equal for copies of one version, of which the compiler reads only the first. */
  readonly id: string;
  readonly directory: string;
  readonly installed: boolean;
  /** The packages whose `@types` it depends on. */
  readonly borrowedTypes: readonly string[];
}

const INSTALLED_ROOT = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)(?=\/|$)/;

export function createPackageFinder(): (fileName: string) => Package | undefined {
  const inDirectory = memoize((directory: string): Package | undefined => {
    // Inside an installed package, a further package.json only sets a format or an entry.
    const [root, folder] = INSTALLED_ROOT.exec(directory) ?? [];
    if (root !== undefined && root !== directory) return inDirectory(root);

    const { name, version, dependencies } = readManifest(directory) ?? {};
    const borrowedTypes = Object.keys(dependencies ?? {}).flatMap((it) =>
      it.startsWith("@types/") ? untypedName(it) : [],
    );
    if (folder !== undefined) {
      const id = typeof name === "string" && typeof version === "string" ? `${name}@${version}` : directory;
      return { name: untypedName(folder), id, directory, installed: true, borrowedTypes };
    }
    if (typeof name === "string")
      return { name: untypedName(name), id: directory, directory, installed: false, borrowedTypes: [] };
    const parent = parentOf(directory);
    return parent === directory ? undefined : inDirectory(parent);
  });
  return (fileName) => inDirectory(path.posix.dirname(fileName));
}

/** The folder of the package that code in the directory imports by this name. */
export function findInstalled(name: string, directory: string): string | undefined {
  const folder = `${directory}/node_modules/${name}`;
  if (isFile(`${folder}/package.json`)) return folder;
  const parent = parentOf(directory);
  return parent === directory ? undefined : findInstalled(name, parent);
}

/** The names of all that the packages depend on, however indirectly. */
export function listDependencies(packages: readonly Package[]): ReadonlySet<string> {
  const names = new Set<string>();
  const directories = new Set(packages.map(({ directory }) => directory));
  for (const directory of directories) {
    const { dependencies, peerDependencies } = readManifest(directory) ?? {};
    for (const name of Object.keys({ ...dependencies, ...peerDependencies })) {
      const folder = names.has(untypedName(name)) ? undefined : findInstalled(name, directory);
      names.add(untypedName(name));
      if (folder !== undefined) directories.add(toSlashes(fs.realpathSync(folder)));
    }
  }
  return names;
}

/** `@scope/name/sub` → `@scope/name` */
export function packageNameOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

function untypedName(name: string): string {
  return name.replace(/^@types\/(.+)__/, "@$1/").replace(/^@types\//, "");
}
