// Finds the import that a callee comes from, where its types cannot say.
import type ts from "typescript";
import { importedSpecifier } from "../../compiler/imports.js";
import type { Project } from "../../compiler/project.js";
import { isAccess, isConst, nameOf, type Syntax, unwrap } from "../../compiler/syntax.js";

/** A value that is read straight from an import, with no call on the way. */
export interface ImportedValue {
  readonly specifier: ts.StringLiteralLike;
  /** The last name on the way. The module itself has none. */
  readonly name: string | undefined;
  /** The identifier or loader call that the expression starts with. */
  readonly root: ts.Node;
}

/** Follows `addon.deep.ping` back through members, constants and destructuring. */
export function traceImport(project: Project, expression: ts.Node): ImportedValue | undefined {
  const { syntax, checker } = project;
  const seen = new Set<ts.Node>();
  let name: string | undefined;
  let root: ts.Node | undefined;

  for (let node: ts.Node | undefined = expression; node && !seen.has(node);) {
    seen.add(node);
    node = unwrap(syntax, node as ts.Expression);
    const specifier = importedSpecifier(syntax, node);
    if (specifier) return { specifier, name, root: root ?? node };

    if (isAccess(syntax, node)) {
      name ??= nameOf(syntax, node);
      node = node.expression;
    } else if (syntax.isIdentifier(node)) {
      root ??= node;
      const binding = checker.bindingAt(node);
      node = binding && checker.declarationsOf(binding)[0];
    } else if (syntax.isImportSpecifier(node) || syntax.isBindingElement(node)) {
      name ??= ((node.propertyName ?? node.name) as Partial<ts.Identifier>).text;
      node = node.parent.parent;
    } else {
      node = sourceOf(syntax, node);
    }
  }
  return undefined;
}

function sourceOf(syntax: Syntax, node: ts.Node): ts.Node | undefined {
  if (syntax.isAwaitExpression(node)) return node.expression;
  if (syntax.isImportClause(node) || syntax.isNamespaceImport(node)) return node.parent;
  if (!syntax.isVariableDeclaration(node) || !node.initializer) return undefined;
  // `var addon = require("addon")` is how much JavaScript imports.
  const isImport = importedSpecifier(syntax, unwrap(syntax, node.initializer)) !== undefined;
  return isImport || isConst(syntax, node) ? node.initializer : undefined;
}
