// What a file's imports and exports mean, which neither Node nor a compiler that sees one file can tell.
import { isBuiltin } from "node:module";
import path from "node:path";
import type MagicString from "magic-string";
import type ts from "typescript";
import { allSpecifiers } from "../compiler/imports.js";
import type { Binding, Project } from "../compiler/project.js";
import { descendants, isAccess, nameOf, type Syntax } from "../compiler/syntax.js";
import { isTypeOnly } from "../print/format.js";
import { findInstalled, packageNameOf } from "../select/ownership/packages.js";
import { unique } from "../shared/groups.js";
import { isFile, isInstalled, isPath } from "../shared/paths.js";
import type { Script } from "./script.js";

/** The user's file that a specifier leads to, by `paths` for one. Packages are left to Node. */
export function resolveOwn(project: Project, specifier: string, directory: string): string | undefined {
  const [fileName] = isBuiltin(specifier) ? [] : project.resolve(specifier, directory);
  if (fileName === undefined || isInstalled(fileName)) return undefined;
  const isLinked = !isPath(specifier) && findInstalled(packageNameOf(specifier), directory) !== undefined;
  if (isLinked && !project.ownFiles().some((file) => file.fileName === fileName)) return undefined;
  return codeOf(fileName);
}

/** For a name that no package has, and that `paths` leads into one. */
export function resolveAlias(project: Project, specifier: string, directory: string): string | undefined {
  if (specifier.startsWith("#") || findInstalled(packageNameOf(specifier), directory) !== undefined) return undefined;
  const [fileName] = project.resolve(specifier, directory);
  return fileName && codeOf(fileName);
}

function codeOf(fileName: string): string | undefined {
  const source = fileName.replace(/\.d\.([cm]?)ts$/, ".$1js");
  return isFile(source) ? source : undefined;
}

export function listImports(project: Project, file: ts.SourceFile): Script["imports"] {
  const specifiers = unique(allSpecifiers(project.syntax, file).map(({ text }) => text));
  // For `#name`, Node goes first: it alone knows the conditions of this run.
  return specifiers.flatMap((specifier) => {
    const fileName = specifier.startsWith("#")
      ? undefined
      : resolveOwn(project, specifier, path.posix.dirname(file.fileName));
    return fileName === undefined ? [] : [[specifier, fileName] as const];
  });
}

export function listExportedNames(project: Project, file: ts.SourceFile): string[] {
  const { syntax, checker } = project;
  const module = checker.moduleOf(file);
  const assigned = module && checker.assignedExportOf(module);
  const bindings = assigned ? checker.propertiesOf(checker.typeOf(assigned)) : module ? checker.exportsOf(module) : [];
  const values = bindings.filter((binding) => !isOnlyType(project, binding));
  return unique([
    ...values.map(({ name }) => name),
    ...descendants(file).flatMap((node) => namesAssignedBy(syntax, node)),
  ]);
}

// exports.fill = …   module.exports = { fill }
function namesAssignedBy(syntax: Syntax, node: ts.Node): string[] {
  if (!syntax.isBinaryExpression(node) || !isAccess(syntax, node.left)) return [];
  const { left, right } = node;
  const isWhole = left.getText() === "module.exports" && syntax.isObjectLiteralExpression(right);
  const named = isWhole ? [...right.properties] : /^(module\.)?exports$/.test(left.expression.getText()) ? [left] : [];
  return named.flatMap((it) => nameOf(syntax, it) ?? []);
}

/** `export { Jar } from "./jar.js"` → `export { type Jar } …`, or Node would look for a value of that name. */
export function markTypes(project: Project, file: ts.SourceFile, text: MagicString): void {
  const { syntax, checker } = project;
  const lists = [...file.statements].flatMap((statement) => {
    if (syntax.isExportDeclaration(statement)) return (!statement.isTypeOnly && statement.exportClause) || [];
    const clause = syntax.isImportDeclaration(statement) ? statement.importClause : undefined;
    return (clause && !/^type\s*\{/.test(clause.getText()) && clause.namedBindings) || [];
  });
  const specifiers = lists
    .flatMap((list) => (syntax.isNamedImports(list) || syntax.isNamedExports(list) ? [...list.elements] : []))
    .filter((specifier) => !specifier.isTypeOnly);
  checker.prefetch?.(
    specifiers.map(({ name }) => name),
    [],
  );
  for (const specifier of specifiers) {
    const binding = checker.bindingAt(specifier.name);
    if (binding && isOnlyType(project, binding)) text.appendLeft(specifier.getStart(file), "type ");
  }
}

/** `verbatimModuleSyntax` keeps an import whose names are unused, but cannot be on when compiling to CommonJS. */
export function keepImports(syntax: Syntax, file: ts.SourceFile, text: MagicString): void {
  for (const statement of file.statements) {
    if (!syntax.isImportDeclaration(statement) || isTypeOnly(syntax, statement)) continue;
    text.appendLeft(statement.end, `;import ${statement.moduleSpecifier.getText()};`);
  }
}

function isOnlyType({ syntax, checker }: Project, binding: Binding): boolean {
  const declarations = checker.declarationsOf(checker.followAlias(binding));
  const isType = (node: ts.Node): boolean => syntax.isInterfaceDeclaration(node) || syntax.isTypeAliasDeclaration(node);
  return declarations.length > 0 && declarations.every(isType);
}
