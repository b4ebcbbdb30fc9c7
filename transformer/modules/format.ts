// Whether a script runs as an ES module or as CommonJS.
import type ts from "typescript";
import { loadedFiles } from "../compiler/import-graph.js";
import type { Format, Project } from "../compiler/project.js";
import { descendants, isExported, type Syntax } from "../compiler/syntax.js";
import { readManifest } from "../select/ownership/packages.js";
import { needsCompiling } from "./script.js";
import { packageFolderOf } from "./start.js";

const OF_COMMONJS = ["require", "module", "exports", "__dirname", "__filename"];

/**
 * Outside `"type": "module"`, TypeScript is CommonJS, as `tsc` makes it. But top-level await or `import.meta` in what
 * the entry loads makes ES modules of all files that can be either, so that they share their bindings.
 */
export function defaultFormat(project: Project, entry: ts.SourceFile): Format {
  if (declaredFormat(entry.fileName) === "esm" || (!needsCompiling(entry.fileName) && usesImports(project, entry))) {
    return "esm";
  }
  return [...loadedFiles(project, [entry])].some((file) => needsEsm(project.syntax, file)) ? "esm" : "commonjs";
}

export function formatOf(project: Project, file: ts.SourceFile, fallback: () => Format): Format {
  const declared = declaredFormat(file.fileName);
  if (declared) return declared;
  if (needsEsm(project.syntax, file)) return "esm";
  if (!usesImports(project, file)) return "commonjs";
  if (!needsCompiling(file.fileName)) return "esm";
  return needsCommonJs(project, file) ? "commonjs" : fallback();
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

function needsEsm(syntax: Syntax, file: ts.SourceFile): boolean {
  return importMetasIn(syntax, file).length > 0 || awaitsAtTopLevel(syntax, file);
}

export function importMetasIn(syntax: Syntax, file: ts.SourceFile): ts.Node[] {
  const nodes = file.text.includes("import.meta") ? descendants(file) : [];
  return nodes.filter((node) => syntax.isMetaProperty(node) && node.keywordToken === syntax.SyntaxKind.ImportKeyword);
}

export function awaitsAtTopLevel(syntax: Syntax, file: ts.SourceFile): boolean {
  const awaits = (node: ts.Node): boolean =>
    syntax.isAwaitExpression(node) ||
    (syntax.isForOfStatement(node) && node.awaitModifier !== undefined) ||
    (syntax.isVariableDeclarationList(node) && node.getText().startsWith("await"));
  return file.text.includes("await") && descendants(file, (node) => !syntax.isFunctionLike(node)).some(awaits);
}

function needsCommonJs({ syntax, checker }: Project, file: ts.SourceFile): boolean {
  const isOwn = (node: ts.Node): boolean => {
    const binding = checker.bindingAt(node);
    return binding !== undefined && checker.declarationsOf(binding).some((it) => it.getSourceFile() === file);
  };
  return descendants(file).some((node) => {
    if (syntax.isExportAssignment(node)) return node.isExportEquals === true;
    if (!syntax.isIdentifier(node) || !OF_COMMONJS.includes(node.text)) return false;
    const isName =
      (node.parent as ts.NamedDeclaration).name === node && !syntax.isShorthandPropertyAssignment(node.parent);
    return !isName && !isOwn(node);
  });
}
