// How the project's files depend on one another.
import path from "node:path";
import type ts from "typescript";
import { memoize } from "../shared/memoize.js";
import { isInstalled } from "../shared/paths.js";
import { importedSpecifier, staticSpecifiers } from "./imports.js";
import type { Project } from "./project.js";
import { descendants, isRunTimeCode, type Syntax } from "./syntax.js";

/** The roots, and all that they load before their own code has finished. */
export function loadedFiles(project: Project, roots: readonly ts.SourceFile[]): ReadonlySet<ts.SourceFile> {
  const files = new Set(roots);
  for (const file of files) {
    for (const specifier of loadedSpecifiers(project, file)) {
      const loaded = fileOf(project, specifier);
      if (loaded && !loaded.isDeclarationFile) files.add(loaded);
    }
  }
  return files;
}

/** For each file, the project's files that import it, if only for its types. */
export function listImporters(project: Project): ReadonlyMap<ts.SourceFile, ReadonlySet<ts.SourceFile>> {
  const importers = new Map<ts.SourceFile, Set<ts.SourceFile>>();
  for (const file of project.ownFiles()) {
    for (const imported of importedFiles(project, file)) {
      importers.set(imported, (importers.get(imported) ?? new Set()).add(file));
    }
  }
  return importers;
}

/**
 * Returns a function that names the files whose types a file can see: what it imports, however indirectly, and what
 * declares globals. An installed package changes as a whole, so its entry stands for all of it.
 */
export function createTypeSourceFinder(project: Project): (file: ts.SourceFile) => string[] {
  const importsOf = memoize((file: ts.SourceFile) => (isInstalled(file.fileName) ? [] : importedFiles(project, file)));
  const globals = project
    .fileNames()
    .filter((fileName) => !isInstalled(fileName))
    .flatMap((fileName) => project.sourceFile(fileName) ?? [])
    .filter((file) => !project.isDefaultLibrary(file))
    .filter((file) => /\bdeclare\s+(global|module)\b/.test(file.text) || !project.checker.moduleOf(file));

  return (file) => {
    const sources = new Set([file, ...globals]);
    for (const source of sources) for (const imported of importsOf(source)) sources.add(imported);
    return Array.from(sources, ({ fileName }) => fileName);
  };
}

function importedFiles(project: Project, file: ts.SourceFile): ts.SourceFile[] {
  const isDynamic = /\b(import|require)\s*\(/.test(file.text);
  const specifiers = isDynamic
    ? descendants(file).filter((node) => isSpecifier(project.syntax, node))
    : staticSpecifiers(project.syntax, file);
  return [...specifiers.flatMap((specifier) => fileOf(project, specifier) ?? []), ...importedInComments(project, file)];
}

/** JavaScript imports its types in JSDoc, which a walk of the tree does not enter. */
function importedInComments(project: Project, { fileName, text }: ts.SourceFile): ts.SourceFile[] {
  const imports = /\.[cm]?jsx?$/.test(fileName)
    ? [...text.matchAll(/(?:@import\b[^"']*|\bimport\()["'](.+?)["']/g)]
    : [];
  return imports
    .flatMap(([, specifier = ""]) => project.resolve(specifier, path.posix.dirname(fileName)))
    .flatMap((found) => project.sourceFile(found) ?? []);
}

function isSpecifier(syntax: Syntax, node: ts.Node): node is ts.StringLiteral {
  if (!syntax.isStringLiteral(node)) return false;
  const { parent } = node;
  const isImportType = syntax.isLiteralTypeNode(parent) && syntax.isImportTypeNode(parent.parent);
  return isImportType || syntax.isExportDeclaration(parent) || importedSpecifier(syntax, parent) === node;
}

function fileOf(project: Project, specifier: ts.StringLiteralLike): ts.SourceFile | undefined {
  const { syntax, checker } = project;
  const module = checker.bindingAt(specifier);
  if (module) return checker.declarationsOf(module).find(syntax.isSourceFile);
  const [fileName] = project.resolve(specifier.text, path.posix.dirname(specifier.getSourceFile().fileName));
  return fileName === undefined ? undefined : project.sourceFile(fileName);
}

function loadedSpecifiers(project: Project, file: ts.SourceFile): ts.StringLiteralLike[] {
  const { syntax } = project;
  const code = descendants(file, (node) => isRunTimeCode(syntax, node));
  const used = new Set(code.filter(syntax.isIdentifier).map(({ text }) => text));

  // The compiler drops an import whose names are used as types only.
  function isKept({ importClause }: ts.ImportDeclaration): boolean {
    if (!importClause) return true;
    if (/^type\s+(?!from\b)|^type\s*[{*]/.test(importClause.getText(file))) return false;
    const names = descendants(importClause).filter(syntax.isIdentifier);
    return project.settings.keepsUnusedImports || names.some(({ text }) => used.has(text));
  }

  return descendants(file, (node) => !syntax.isFunctionLike(node)).flatMap((node) => {
    if (syntax.isExportDeclaration(node))
      return node.isTypeOnly ? [] : ((node.moduleSpecifier as ts.StringLiteral | undefined) ?? []);
    if (syntax.isImportDeclaration(node) && !isKept(node)) return [];
    const isDeferred = syntax.isCallExpression(node) && node.expression.kind === syntax.SyntaxKind.ImportKeyword;
    return isDeferred ? [] : (importedSpecifier(syntax, node) ?? []);
  });
}
