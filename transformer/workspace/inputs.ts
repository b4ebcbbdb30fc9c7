// All that the types of a program depend on: the files that it has, and the places where it would find others.
import { isBuiltin } from "node:module";
import path from "node:path";
import { allSpecifiers } from "../compiler/imports.js";
import type { Project } from "../compiler/project.js";
import { readConfigChain } from "../options/tsconfig.js";
import { findInstalled, packageNameOf } from "../select/ownership/packages.js";
import { isFile, isInstalled, isPath, parentOf, relativePath, resolvePath } from "../shared/paths.js";
import type { Input } from "../cache/stamps.js";

export function listInputs(project: Project): Input[] {
  const files = project.fileNames();
  const folders = [...foldersAround([project.configFile, ...files])];
  const imports = importsOf(project);
  return [
    ...inputs("file", [
      ...files,
      ...[...folders, ...imports.flatMap(packageOf)].map((folder) => resolvePath(folder, "package.json")),
      ...folders.filter((folder) => !isInstalled(folder)).map((folder) => resolvePath(folder, "tsconfig.json")),
    ]),
    ...inputs("names", [
      ...folders.map((folder) => resolvePath(folder, "node_modules")),
      ...imports.flatMap(foldersOf),
    ]),
    ...inputs("scripts", includedFolders(project)),
  ];
}

function inputs(kind: Input[0], paths: readonly string[]): Input[] {
  return Array.from(new Set(paths), (name) => [kind, name]);
}

function foldersAround(files: readonly string[]): ReadonlySet<string> {
  const folders = new Set(files.map((file) => path.posix.dirname(file)));
  for (const folder of folders) folders.add(parentOf(folder));
  return folders;
}

/** Where a new file would join the project: below its tsconfig, and wherever else a pattern of `include` starts. */
function includedFolders({ configFile, readConfig }: Project): string[] {
  if (!isFile(configFile)) return [];
  const root = path.posix.dirname(configFile);
  const starts = [...readConfigChain(configFile, readConfig)].flatMap(([file, { include }]) =>
    [include]
      .flat()
      .filter((pattern) => typeof pattern === "string")
      .map((pattern) => pattern.replace("${configDir}", root).replace(/[^/]*[*?].*/, ""))
      .map((start) => resolvePath(path.posix.dirname(file), start)),
  );
  // The walk from the root passes over hidden folders, such as `.next/types`.
  return [root, ...starts.filter((start) => /(^|\/)\./.test(relativePath(root, start)))];
}

interface Import {
  readonly specifier: string;
  readonly directory: string;
}

function importsOf(project: Project): Import[] {
  return project.ownFiles().flatMap((file) => {
    const directory = path.posix.dirname(file.fileName);
    return allSpecifiers(project.syntax, file).map(({ text }) => ({ specifier: text, directory }));
  });
}

/** A file that is generated there later, such as a database's client, gives an import its types. */
function foldersOf({ specifier, directory }: Import): string[] {
  const target = resolvePath(directory, specifier);
  return isPath(specifier) ? [target, path.posix.dirname(target)] : [];
}

/** A package without types has no file in the program, and its next version may have some. */
function packageOf({ specifier, directory }: Import): string[] {
  const folder =
    isPath(specifier) || isBuiltin(specifier) ? undefined : findInstalled(packageNameOf(specifier), directory);
  return folder === undefined ? [] : [folder];
}
