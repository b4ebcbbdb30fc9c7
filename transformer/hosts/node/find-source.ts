// Finds what an import means where Node has found nothing: TypeScript's sources, and names without an extension.
import path from "node:path";
import { resolveExports, resolveImports } from "resolve-pkg-maps";
import { findInstalled, packageNameOf } from "../../select/ownership/packages.js";
import { attempt } from "../../shared/attempt.js";
import { packageFolderOf, readManifest } from "../../shared/manifest.js";
import { isFile, isPath, resolvePath } from "../../shared/paths.js";

export function findSource(specifier: string, importer: string, conditions: readonly string[]): string | undefined {
  const directory = path.posix.dirname(importer);
  if (isPath(specifier)) {
    const target = resolvePath(directory, specifier);
    return /(^|[/\\])\.{0,2}$/.test(specifier) ? inFolder(target) : sourceAt(target);
  }
  const home = packageFolderOf(importer) ?? directory;
  const own = readManifest(home) ?? {};
  if (specifier.startsWith("#")) {
    const target = attempt(() => resolveImports(own.imports ?? {}, specifier, conditions))?.[0];
    return target?.startsWith("#") === false ? findSource(target, `${home}/package.json`, conditions) : undefined;
  }

  const name = packageNameOf(specifier);
  const folder = own.name === name && own.exports ? home : findInstalled(name, directory);
  if (folder === undefined) return conditions.includes("require") ? inNodePath(specifier) : undefined;
  const subpath = specifier.slice(name.length + 1);
  const { exports } = readManifest(folder) ?? {};
  if (!exports) return findSource(`./${subpath}`, `${folder}/package.json`, conditions);
  // If the package hides this path, Node's own error says so best.
  const target = attempt(() => resolveExports(exports, subpath, conditions))?.[0];
  return target === undefined ? undefined : asFile(resolvePath(folder, target));
}

/** The file that a path means, which may lack its extension or name a folder. */
export function sourceAt(target: string): string | undefined {
  return asFile(target) ?? inFolder(target);
}

/** In the order in which TypeScript tries them. */
function asFile(file: string): string | undefined {
  const compiled = [
    file.replace(/\.([cm]?)js$/, ".$1ts"),
    ...[".tsx", ".ts", ".jsx"].map((it) => file.replace(/\.jsx?$/, it)),
  ];
  return [file, ...compiled, ...[".ts", ".tsx", ".js", ".jsx", ".json"].map((ending) => file + ending)].find(isFile);
}

function inNodePath(specifier: string): string | undefined {
  const folders = process.env.NODE_PATH?.split(path.delimiter).filter(Boolean) ?? [];
  return folders.map((folder) => sourceAt(resolvePath(folder, specifier))).find(Boolean);
}

function inFolder(folder: string): string | undefined {
  const { main } = readManifest(folder) ?? {};
  const starts = typeof main === "string" ? [main, `${main}/index`, "index"] : ["index"];
  return starts.map((start) => asFile(resolvePath(folder, start))).find(Boolean);
}
