// An import is often written before its file. When the file comes, calls that had no types may become sites.
import path from "node:path";
import { staticSpecifiers } from "../../compiler/imports.js";
import type { Project } from "../../compiler/project.js";
import { memoize } from "../../shared/memoize.js";
import { isInstalled } from "../../shared/paths.js";

export interface Import {
  readonly directory: string;
  readonly specifier: string;
}

const finders = new WeakMap<Project, (fileName: string) => Import[]>();

/** The imports of the user's files that bring in names, and that the compiler has found no module for. */
export function unresolvedImports(project: Project, fileNames: readonly string[]): Import[] {
  const find = finders.get(project) ?? memoize((fileName: string) => unresolvedIn(project, fileName));
  finders.set(project, find);
  return fileNames.flatMap(find);
}

function unresolvedIn(project: Project, fileName: string): Import[] {
  const { syntax, checker } = project;
  const file = isInstalled(fileName) ? undefined : project.sourceFile(fileName);
  return (file ? staticSpecifiers(syntax, file) : [])
    .filter(({ parent }) => !syntax.isImportDeclaration(parent) || parent.importClause)
    .filter((specifier) => !checker.bindingAt(specifier))
    .map(({ text }) => ({ directory: path.dirname(fileName), specifier: text }));
}
