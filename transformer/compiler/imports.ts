// The ways that a file names another module.
import type ts from "typescript";
import { descendants, isText, type Syntax } from "./syntax.js";

/** The `"m"` of `import … from "m"`, `import x = require("m")`, `require("m")` and `import("m")`. */
export function importedSpecifier(syntax: Syntax, node: ts.Node): ts.StringLiteralLike | undefined {
  let specifier: ts.Node | undefined;
  if (syntax.isImportDeclaration(node)) specifier = node.moduleSpecifier;
  else if (syntax.isExternalModuleReference(node)) specifier = node.expression;
  else if (syntax.isImportEqualsDeclaration(node)) return importedSpecifier(syntax, node.moduleReference);
  else if (syntax.isCallExpression(node) && isLoader(syntax, node.expression)) specifier = node.arguments[0];
  return specifier && isText(syntax, specifier) ? specifier : undefined;
}

/** Those of a file's import and export statements. */
export function staticSpecifiers(syntax: Syntax, file: ts.SourceFile): ts.StringLiteralLike[] {
  return [...file.statements].flatMap((statement) => {
    const specifier = syntax.isExportDeclaration(statement)
      ? statement.moduleSpecifier
      : importedSpecifier(syntax, statement);
    return specifier && isText(syntax, specifier) ? specifier : [];
  });
}

/** Those of `import()` and `require` too. */
export function allSpecifiers(syntax: Syntax, file: ts.SourceFile): ts.StringLiteralLike[] {
  const nodes = /\b(import|require)\s*\(/.test(file.text) ? descendants(file) : [];
  const calls = nodes.filter(syntax.isCallExpression).flatMap((call) => importedSpecifier(syntax, call) ?? []);
  return [...staticSpecifiers(syntax, file), ...calls];
}

export function isLoader(syntax: Syntax, callee: ts.Node): boolean {
  return callee.kind === syntax.SyntaxKind.ImportKeyword || (syntax.isIdentifier(callee) && callee.text === "require");
}
