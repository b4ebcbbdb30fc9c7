// Trees have the same shape in every compiler, but not the same numbers for kinds and flags.
// So shared code tells nodes apart only through the `Syntax` of the compiler that made them.
import type ts from "typescript";

export type Syntax = Pick<
  typeof ts,
  "NodeFlags" | "SyntaxKind" | Exclude<Extract<keyof typeof ts, `is${string}`>, MissingFromNativeCompiler>
>;

type MissingFromNativeCompiler =
  | "isAccessor"
  | "isClassLike"
  | "isGetAccessor"
  | "isMethodSignature"
  | "isParameter"
  | "isPropertySignature"
  | "isSetAccessor"
  | "isStringLiteralLike"
  | "isTypeAssertionExpression";

export type CallLike = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;
export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** Parents come before their children. No recursion: generated code can nest deeper than the stack allows. */
export function descendants(root: ts.Node, enter: (node: ts.Node) => boolean = () => true): ts.Node[] {
  const found: ts.Node[] = [];
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if (enter(node)) node.forEachChild(collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
  return found;
}

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** The node itself, or the nearest one around it, that passes the test. */
export function findAncestor(node: ts.Node, test: (node: ts.Node) => boolean): ts.Node | undefined {
  let ancestor = node as ts.Node | undefined;
  while (ancestor && !test(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}

export function isCallLike(syntax: Syntax, node: ts.Node): node is CallLike {
  return syntax.isCallExpression(node) || syntax.isNewExpression(node) || syntax.isTaggedTemplateExpression(node);
}

export function calleeOf(call: CallLike): ts.Expression {
  return (call as Partial<ts.TaggedTemplateExpression>).tag ?? (call as ts.CallExpression).expression;
}

export function isAccess(syntax: Syntax, node: ts.Node): node is Access {
  return syntax.isPropertyAccessExpression(node) || syntax.isElementAccessExpression(node);
}

export function isClass(syntax: Syntax, node: ts.Node): node is ts.ClassLikeDeclaration {
  return syntax.isClassDeclaration(node) || syntax.isClassExpression(node);
}

export function isFunctionValue(syntax: Syntax, node: ts.Node): node is ts.FunctionExpression | ts.ArrowFunction {
  return syntax.isFunctionExpression(node) || syntax.isArrowFunction(node);
}

export function isText(syntax: Syntax, node: ts.Node): node is ts.StringLiteralLike {
  return syntax.isStringLiteral(node) || syntax.isNoSubstitutionTemplateLiteral(node);
}

export function isComma(syntax: Syntax, node: ts.Node): node is ts.BinaryExpression {
  return syntax.isBinaryExpression(node) && node.operatorToken.kind === syntax.SyntaxKind.CommaToken;
}

export function isConst(syntax: Syntax, node: ts.VariableDeclaration): boolean {
  return (node.parent.flags & syntax.NodeFlags.Const) !== 0;
}

export function isExported(syntax: Syntax, node: ts.Node): boolean {
  const { modifiers } = (syntax.isVariableDeclaration(node) ? node.parent.parent : node) as ts.VariableStatement;
  return modifiers?.some(({ kind }) => kind === syntax.SyntaxKind.ExportKeyword) ?? false;
}

/** Parentheses and the syntax of types leave a value, and the `this` of a call, as they are. */
export function isWrapper(syntax: Syntax, node: ts.Node): node is ts.ParenthesizedExpression {
  const { SyntaxKind } = syntax;
  switch (node.kind) {
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.NonNullExpression:
    case SyntaxKind.AsExpression:
    case SyntaxKind.SatisfiesExpression:
    case SyntaxKind.TypeAssertionExpression:
    case SyntaxKind.ExpressionWithTypeArguments:
      return true;
    default:
      return false;
  }
}

export function unwrap(syntax: Syntax, expression: ts.Expression): ts.Expression {
  while (isWrapper(syntax, expression)) expression = expression.expression;
  return expression;
}

/** The node with the wrappers around it. */
export function outermost(syntax: Syntax, node: ts.Node): ts.Node {
  while (isWrapper(syntax, node.parent)) node = node.parent;
  return node;
}

// `wet ? drain : water`, `onEnd ?? close`
export function alternativesOf(syntax: Syntax, expression: ts.Expression): ts.Expression[] {
  const { BarBarToken, QuestionQuestionToken } = syntax.SyntaxKind;
  const values = [];
  const pending = [expression];
  for (const next of pending) {
    const value = unwrap(syntax, next);
    if (syntax.isConditionalExpression(value)) pending.push(value.whenTrue, value.whenFalse);
    else if (
      syntax.isBinaryExpression(value) &&
      [BarBarToken, QuestionQuestionToken].includes(value.operatorToken.kind)
    )
      pending.push(value.left, value.right);
    else values.push(value);
  }
  return values;
}

export function isRunTimeCode(syntax: Syntax, node: ts.Node): boolean {
  if (syntax.isHeritageClause(node))
    return node.token === syntax.SyntaxKind.ExtendsKeyword && isClass(syntax, node.parent);
  if (syntax.isExpressionWithTypeArguments(node)) return true;
  return !syntax.isTypeNode(node) && !syntax.isImportDeclaration(node);
}

/** The name of a declaration, or of the member in `jar.fill` and `jar["fill"]`. None if it is computed. */
export function nameOf(syntax: Syntax, node: ts.Node): string | undefined {
  if (syntax.isElementAccessExpression(node)) return literalText(syntax, node.argumentExpression);
  const { name } = node as ts.NamedDeclaration;
  return (
    name && (syntax.isIdentifier(name) || syntax.isPrivateIdentifier(name) ? name.text : literalText(syntax, name))
  );
}

/** `fill` in `fill`, `jar.fill` and `(0, jar.fill)`. Empty if there is none. */
export function lastNameOf(syntax: Syntax, expression: ts.Expression): string {
  let node = unwrap(syntax, expression);
  if (isComma(syntax, node)) node = unwrap(syntax, node.right);
  return syntax.isIdentifier(node) ? node.text : syntax.isPropertyAccessExpression(node) ? node.name.text : "";
}

function literalText(syntax: Syntax, node: ts.Node): string | undefined {
  return isText(syntax, node) || syntax.isNumericLiteral(node) ? node.text : undefined;
}

/** Code must be inserted after `"use strict"` and `"use client"`, or they stop being directives. */
export function countPrologues(syntax: Syntax, statements: readonly ts.Statement[]): number {
  const first = statements.findIndex(
    (statement) => !(syntax.isExpressionStatement(statement) && syntax.isStringLiteral(statement.expression)),
  );
  return first < 0 ? statements.length : first;
}
