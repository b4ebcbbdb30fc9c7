// Single steps from a value back to where it came from.
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import { isAccess, isConst, nameOf, type Syntax, unwrap } from "../../compiler/syntax.js";

/** The declaration that a name or a property access refers to, behind any imports. */
export function declarationAt({ syntax, checker }: Project, node: ts.Node): ts.Node | undefined {
  const name = syntax.isPropertyAccessExpression(node) ? node.name : node;
  const binding = syntax.isMemberName(name) ? checker.bindingAt(name) : undefined;
  const declarations = binding ? checker.declarationsOf(checker.followAlias(binding)) : [];
  return declarations.find((it) => !syntax.isInterfaceDeclaration(it) && !syntax.isTypeAliasDeclaration(it));
}

/** What a constant, a read-only field or a default export is set to. */
export function valueOf(syntax: Syntax, declaration: ts.Node): ts.Expression | undefined {
  if (syntax.isExportAssignment(declaration)) return unwrap(syntax, declaration.expression);
  const isFixed = syntax.isVariableDeclaration(declaration)
    ? isConst(syntax, declaration)
    : syntax.isPropertyDeclaration(declaration) && hasModifier(declaration, syntax.SyntaxKind.ReadonlyKeyword);
  return isFixed ? initializerOf(syntax, declaration) : undefined;
}

export function initializerOf(syntax: Syntax, declaration: ts.Node): ts.Expression | undefined {
  const { initializer } = declaration as Partial<ts.VariableDeclaration>;
  return initializer && unwrap(syntax, initializer);
}

/** The `jobs` of `for (const job of jobs)`. */
export function iteratedBy(syntax: Syntax, declaration: ts.Node): ts.Expression | undefined {
  const loop = syntax.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
  return loop && syntax.isForOfStatement(loop) ? unwrap(syntax, loop.expression) : undefined;
}

export interface Read {
  /** An expression, or the declaration that holds the pattern. */
  readonly from: ts.Node;
  /** The node whose type is that of the object. */
  readonly object: ts.Node;
  /** None if it is computed. */
  readonly key: string | undefined;
}

/** `jar.lid` and the `lid` of `const { lid } = jar` both read `lid` from `jar`. */
export function readOf(syntax: Syntax, node: ts.Node): Read | undefined {
  if (isAccess(syntax, node)) {
    return { from: unwrap(syntax, node.expression), object: node.expression, key: nameOf(syntax, node) };
  }
  if (!syntax.isBindingElement(node) || node.dotDotDotToken) return undefined;
  const { parent } = node;
  const name = syntax.isObjectBindingPattern(parent) ? (node.propertyName ?? node.name) : undefined;
  return { from: parent.parent, object: parent, key: (name as Partial<ts.Identifier> | undefined)?.text };
}

/** The expression after `extends`. */
export function baseOf(syntax: Syntax, { heritageClauses }: ts.ClassLikeDeclaration): ts.Expression | undefined {
  const base = heritageClauses?.find(({ token }) => token === syntax.SyntaxKind.ExtendsKeyword)?.types[0];
  return base && unwrap(syntax, base.expression);
}

export function hasModifier(node: ts.Node, modifier: ts.SyntaxKind): boolean {
  return (node as ts.PropertyDeclaration).modifiers?.some(({ kind }) => kind === modifier) ?? false;
}
