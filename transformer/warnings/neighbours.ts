// Advice reaches the woven calls of the whole process, and a build sees one project. What else may run beside it?
import fs from "node:fs";
import path from "node:path";
import type { Project } from "../compiler/project.js";
import { isRecord } from "../options/options.js";
import { configFileAt, findEntry } from "../options/tsconfig.js";
import { type Manifest, readManifest } from "../shared/manifest.js";
import { memoize } from "../shared/memoize.js";
import { entriesOf, isFile, isInstalled, parentOf, resolvePath } from "../shared/paths.js";
import { RUNTIME_IMPORT } from "./runtime-calls.js";

const packageFields = (directory: string): Manifest & Record<string, unknown> => ({ ...readManifest(directory) });

/** Whether the project is made to be imported, by programs that weave calls of their own. */
export function isLibrary({ configFile, settings }: Project): boolean {
  const root = createRootFinder()(path.posix.dirname(configFile));
  const fields = root === undefined ? {} : packageFields(root);
  // `npm init` writes this `main` for every program.
  const hasMain = fields.main !== undefined && fields.main !== "index.js";
  return (
    settings.declarations === "composite" ||
    (settings.declarations === "emitted" && hasMain) ||
    ["exports", "module", "types", "typings"].some((field) => field in fields) ||
    keysOf(fields.peerDependencies).includes(RUNTIME_IMPORT)
  );
}

/**
 * The folders of the projects and packages that this one uses, if any of them can hold sites. `known` are the
 * tsconfigs of projects whose sites the caller can see for itself.
 */
export function findWovenNeighbours(project: Project, known: readonly string[]): string[] {
  const references = referencesOf(project).filter((configFile) => !known.includes(configFile));
  const rootOf = createRootFinder();
  const seen = [project.configFile, ...known].map((configFile) => rootOf(path.posix.dirname(configFile)));
  const packages = packagesUsedBy(project).filter((root) => !seen.includes(root));

  const hasPlugin = (configFile: string): boolean => findEntry(configFile, project.readConfig) !== undefined;
  const canHoldSites = (root: string): boolean => {
    const { dependencies, peerDependencies } = packageFields(root);
    if ([dependencies, peerDependencies].flatMap(keysOf).includes(RUNTIME_IMPORT)) return true;
    return !isInstalled(root) && configsIn(root).some(hasPlugin);
  };
  const woven = [...references.filter(hasPlugin).map((it) => path.posix.dirname(it)), ...packages.filter(canHoldSites)];
  // One of them can be handed a library's object by another, and so call it without naming it.
  const linked = [...references.map((it) => path.posix.dirname(it)), ...packages.filter((it) => !isInstalled(it))];
  return woven.length > 0 ? [...new Set([...woven, ...linked])] : [];
}

/** Whether any code or settings below a folder have the text. */
export function mentions(directory: string, text: string): boolean {
  return entriesOf(directory).some((entry) => {
    const name = `${directory}/${entry.name}`;
    if (entry.isDirectory()) return !/^(node_modules$|\.)/.test(entry.name) && mentions(name, text);
    return entry.isFile() && /\.([cm]?[jt]sx?|json)$/.test(name) && fs.readFileSync(name, "utf8").includes(text);
  });
}

function referencesOf({ configFile, readConfig }: Project): string[] {
  const configFiles = new Set([configFile]);
  for (const file of configFiles) {
    const config = isFile(file) ? readConfig(file) : undefined;
    for (const reference of isRecord(config) ? [config.references].flat().filter(isRecord) : []) {
      const found = configFileAt(path.posix.dirname(file), String(reference.path));
      if (found !== undefined) configFiles.add(found);
    }
  }
  return [...configFiles].slice(1);
}

/** Those that the program has types from, and those that it or a package of its workspace depends on. */
function packagesUsedBy(project: Project): string[] {
  const rootOf = createRootFinder();
  const own = new Set(project.ownFiles().map(({ fileName }) => fileName));
  const files = [project.configFile, ...project.fileNames().filter((fileName) => !own.has(fileName))];
  const roots = new Set(files.flatMap((fileName) => rootOf(path.posix.dirname(fileName)) ?? []));
  for (const root of roots) {
    const { name, dependencies, devDependencies, peerDependencies } = packageFields(root);
    if (name === RUNTIME_IMPORT) roots.delete(root);
    if (name === RUNTIME_IMPORT || isInstalled(root)) continue;
    for (const dependency of [dependencies, devDependencies, peerDependencies].flatMap(keysOf)) {
      const found = dependency === RUNTIME_IMPORT ? undefined : locatePackage(dependency, root);
      if (found !== undefined) roots.add(found);
    }
  }
  return [...roots];
}

/** A package.json without a name only sets a format, unless a tsconfig lies beside it. */
function createRootFinder(): (directory: string) => string | undefined {
  const rootOf = memoize((directory: string): string | undefined => {
    const manifest = readManifest(directory);
    if (manifest && (manifest.name !== undefined || configsIn(directory).length > 0)) return directory;
    const parent = parentOf(directory);
    return parent === directory ? undefined : rootOf(parent);
  });
  return rootOf;
}

function locatePackage(name: string, directory: string): string | undefined {
  const folder = `${directory}/node_modules/${name}`;
  if (isFile(`${folder}/package.json`)) return resolvePath(fs.realpathSync(folder));
  const parent = parentOf(directory);
  return parent === directory ? undefined : locatePackage(name, parent);
}

function configsIn(directory: string): string[] {
  const names = fs.readdirSync(directory).filter((name) => /^tsconfig.*\.json$/.test(name));
  return names.map((name) => `${directory}/${name}`);
}

function keysOf(value: unknown): string[] {
  return isRecord(value) ? Object.keys(value) : [];
}
