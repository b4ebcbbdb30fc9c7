// Whether a woven file loads the runtime with `import` or with `require`.
import path from "node:path";
import type ts from "typescript";
import type { Format, Project } from "../compiler/project.js";
import { descendants, isExported, type Syntax } from "../compiler/syntax.js";
import { readManifest } from "../shared/manifest.js";
import { parentOf } from "../shared/paths.js";

/** For a file that the compiler emits. */
export function emittedFormat(project: Project, file: ts.SourceFile): Format {
  const { module } = project.settings;
  const implied = project.impliedFormat(file);
  if (module === "node") return implied ?? "commonjs";
  if (module !== "preserve" && implied && /\.[cm][jt]s$/.test(file.fileName)) return implied;
  // Where only types are imported or exported, an ES module is marked with `export {}`.
  const isModule = module === "esm" && file.statements.some((statement) => isModuleSyntax(project.syntax, statement));
  return module === "commonjs" || isModule ? module : writtenFormat(project.syntax, file);
}

/** For a file whose imports and exports stay as they are. An `import` would turn a script into a module. */
export function writtenFormat(syntax: Syntax, file: ts.SourceFile): Format {
  if (file.statements.some((it) => syntax.isExportAssignment(it) && it.isExportEquals)) return "commonjs";
  const moduleSyntax = file.statements.filter((statement) => isModuleSyntax(syntax, statement));
  if (/\.m[jt]s$/.test(file.fileName) || !moduleSyntax.every((it) => isTypeOnly(syntax, it))) return "esm";
  if (/\.c[jt]s$/.test(file.fileName) || descendants(file).some((node) => isCommonJs(syntax, node))) return "commonjs";
  return moduleSyntax.length === 0 && packageType(path.posix.dirname(file.fileName)) === "commonjs"
    ? "commonjs"
    : "esm";
}

function isModuleSyntax(syntax: Syntax, statement: ts.Statement): boolean {
  if (syntax.isExportAssignment(statement)) return !statement.isExportEquals;
  return (
    syntax.isImportDeclaration(statement) || syntax.isExportDeclaration(statement) || isExported(syntax, statement)
  );
}

export function isTypeOnly(syntax: Syntax, statement: ts.Statement): boolean {
  if (syntax.isImportDeclaration(statement)) {
    // Compilers before 5.9 have only `isTypeOnly`, and version 7 has only `phaseModifier`.
    const { phaseModifier, isTypeOnly = false }: { phaseModifier?: number; isTypeOnly?: boolean } =
      statement.importClause ?? {};
    return isTypeOnly || phaseModifier === syntax.SyntaxKind.TypeKeyword;
  }
  if (syntax.isExportDeclaration(statement)) return statement.isTypeOnly;
  return syntax.isInterfaceDeclaration(statement) || syntax.isTypeAliasDeclaration(statement);
}

function isCommonJs(syntax: Syntax, node: ts.Node): boolean {
  if (syntax.isExternalModuleReference(node)) return true;
  if (!syntax.isIdentifier(node) || (node.parent as Partial<ts.CallExpression>).expression !== node) return false;
  return ["require", "module", "exports"].includes(node.text);
}

function packageType(directory: string): unknown {
  const manifest = readManifest(directory);
  const parent = parentOf(directory);
  return manifest || parent === directory ? manifest?.type : packageType(parent);
}
