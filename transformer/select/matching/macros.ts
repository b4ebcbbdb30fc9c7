// Calls that a framework's compiler replaces. Most have no function behind them when the program runs.
import type ts from "typescript";
import { staticSpecifiers } from "../../compiler/imports.js";
import type { Project } from "../../compiler/project.js";
import { type CallLike, calleeOf, descendants, isAccess, type Syntax, unwrap } from "../../compiler/syntax.js";
import { traceImport } from "../callees/imported-value.js";

const RUNE = /^\$(state|derived|effect|props|bindable|inspect|host)$/;
/** Babel's convention for macros, and the two modules that Next.js treats so. */
const MACRO_MODULE = /[./]macro(\.c?js)?$|^next\/(dynamic$|font\/)/;

// $state(0), $derived.by(…), $inspect(count).with(…)
export function isRune({ syntax, checker }: Project, call: CallLike): boolean {
  let root = unwrap(syntax, calleeOf(call));
  if (isAccess(syntax, root)) root = root.expression;
  if (syntax.isCallExpression(root)) root = root.expression;
  if (!syntax.isIdentifier(root) || !RUNE.test(root.text)) return false;
  // A rune is a global. Other frameworks have a `$state` that is a parameter or an import.
  const binding = checker.bindingAt(root);
  return !binding || checker.declarationsOf(binding).every((node) => node.getSourceFile().isDeclarationFile);
}

const importsMacros = new WeakMap<ts.SourceFile, boolean>();

export function isMacro(project: Project, call: CallLike): boolean {
  const { syntax } = project;
  const file = call.getSourceFile();
  const namesMacros = (specifier: ts.StringLiteralLike): boolean =>
    MACRO_MODULE.test(specifier.text) || hasMacroAttribute(syntax, specifier.parent);
  // Few files do, and the others need not ask the checker for each call.
  if (!importsMacros.has(file)) importsMacros.set(file, staticSpecifiers(syntax, file).some(namesMacros));
  const imported = importsMacros.get(file) ? traceImport(project, calleeOf(call)) : undefined;
  return imported !== undefined && namesMacros(imported.specifier);
}

// import { version } from "./git.js" with { type: "macro" }
function hasMacroAttribute(syntax: Syntax, statement: ts.Node): boolean {
  const attributes = syntax.isImportDeclaration(statement) ? statement.attributes : undefined;
  return !!attributes && descendants(attributes).some((node) => syntax.isStringLiteral(node) && node.text === "macro");
}
