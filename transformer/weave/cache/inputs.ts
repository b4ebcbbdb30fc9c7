// All that the types of a program depend on: the files that it has, and the places where it would find others.
import path from "node:path";
import { staticSpecifiers } from "../../compiler/imports.js";
import type { Project } from "../../compiler/project.js";
import { isFile, isPath, resolvePath } from "../../shared/paths.js";
import type { Input } from "./stamps.js";

export function listInputs(projects: readonly Project[], configFiles: readonly string[]): Input[] {
  const files = [...configFiles, ...projects.flatMap((project) => project.fileNames())];
  const folders = [...foldersAbove(files)];
  const roots = projects.map(({ configFile }) => configFile).filter(isFile);
  return [
    ...inputs("file", [...files, ...folders.map((folder) => resolvePath(folder, "package.json"))]),
    ...inputs("names", [
      ...folders.map((folder) => resolvePath(folder, "node_modules")),
      ...projects.flatMap(importedFolders),
    ]),
    ...inputs("scripts", roots.map(path.posix.dirname)),
  ];
}

function inputs(kind: Input[0], paths: readonly string[]): Input[] {
  return Array.from(new Set(paths), (name) => [kind, name]);
}

function foldersAbove(files: readonly string[]): ReadonlySet<string> {
  const folders = new Set(files.map(path.posix.dirname));
  for (const folder of folders) folders.add(path.posix.dirname(folder));
  return folders;
}

/** A file that is generated there later, such as a database's client, gives an import its types. */
function importedFolders(project: Project): string[] {
  return project.ownFiles().flatMap((file) =>
    staticSpecifiers(project.syntax, file)
      .filter(({ text }) => isPath(text))
      .map(({ text }) => resolvePath(path.posix.dirname(file.fileName), text))
      .flatMap((target) => [target, path.posix.dirname(target)]),
  );
}
