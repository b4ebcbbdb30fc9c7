// Whether a script runs as an ES module or as CommonJS.
import type MagicString from "magic-string";
import type ts from "typescript";
import { loadedFiles } from "../compiler/import-graph.js";
import type { Format, Project } from "../compiler/project.js";
import { descendants, isExported, type Syntax } from "../compiler/syntax.js";
import { declareCommonJsNames, findCommonJsUse } from "./commonjs-names.js";
import { needsCompiling } from "./script.js";
import { readManifest, packageFolderOf } from "../shared/manifest.js";

/**
 * Outside `"type": "module"`, TypeScript is CommonJS, as `tsc` makes it. But top-level await or `import.meta` in what
 * the entry loads makes ES modules of all files that can be either, so that they share their bindings.
 */
export function defaultFormat(project: Project, entry: ts.SourceFile): Format {
  if (declaredFormat(entry.fileName) === "esm" || (!needsCompiling(entry.fileName) && usesImports(project, entry))) {
    return "esm";
  }
  return [...loadedFiles(project, [entry])].some((file) => needsEsm(project, file)) ? "esm" : "commonjs";
}

export function formatOf(project: Project, file: ts.SourceFile, fallback: () => Format): Format {
  const declared = declaredFormat(file.fileName);
  if (declared) return declared;
  if (needsEsm(project, file)) return "esm";
  if (!usesImports(project, file)) return "commonjs";
  if (!needsCompiling(file.fileName)) return "esm";
  return findCommonJsUse(project, file).names.size > 0 ? "commonjs" : fallback();
}

/** A file that is an ES module only by our choice keeps what it would have had as CommonJS. */
export function allowCommonJsNames(project: Project, file: ts.SourceFile, text: MagicString): void {
  if (!declaredFormat(file.fileName)) declareCommonJsNames(project, file, text);
}

/** `npm init` writes `"type": "commonjs"` unasked, so that says nothing. */
function declaredFormat(fileName: string): Format | undefined {
  if (/\.c[jt]s$/.test(fileName)) return "commonjs";
  if (/\.m[jt]s$/.test(fileName)) return "esm";
  return readManifest(packageFolderOf(fileName) ?? "")?.type === "module" ? "esm" : undefined;
}

function usesImports({ syntax }: Project, file: ts.SourceFile): boolean {
  return file.statements.some(
    (statement) =>
      syntax.isImportDeclaration(statement) ||
      syntax.isExportDeclaration(statement) ||
      syntax.isExportAssignment(statement) ||
      isExported(syntax, statement),
  );
}

function needsEsm(project: Project, file: ts.SourceFile): boolean {
  if (awaitsAtTopLevel(project.syntax, file)) return true;
  if (importMetasIn(project.syntax, file).length === 0) return false;
  // CommonJS can be given an `import.meta` as it is compiled, but no ES module can be given a `module`.
  const { needsModule, asks } = findCommonJsUse(project, file);
  return !needsModule || asks || !needsCompiling(file.fileName);
}

export function importMetasIn(syntax: Syntax, file: ts.SourceFile): ts.Node[] {
  const nodes = /\bimport\s*[./]/.test(file.text) ? descendants(file) : [];
  return nodes.filter((node) => syntax.isMetaProperty(node) && node.keywordToken === syntax.SyntaxKind.ImportKeyword);
}

export function awaitsAtTopLevel(syntax: Syntax, file: ts.SourceFile): boolean {
  const awaits = (node: ts.Node): boolean =>
    syntax.isAwaitExpression(node) ||
    (syntax.isForOfStatement(node) && node.awaitModifier !== undefined) ||
    (syntax.isVariableDeclarationList(node) && node.getText().startsWith("await"));
  return file.text.includes("await") && descendants(file, (node) => !syntax.isFunctionLike(node)).some(awaits);
}
