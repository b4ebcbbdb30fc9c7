import type ts from "typescript";
import { findAncestor, isWrapper, type Syntax } from "../compiler/syntax.js";

/** True if the language itself is about to call `then` on the call's result. */
export function isAwaited(syntax: Syntax, call: ts.Node): boolean {
  let value = call;
  while (yieldsValueOf(syntax, value.parent, value)) value = value.parent;

  const { parent } = value;
  if (syntax.isAwaitExpression(parent)) return true;
  if (syntax.isArrowFunction(parent)) return isAsync(syntax, parent);
  if (!syntax.isReturnStatement(parent)) return false;
  // A returned promise is adopted only after `finally` and `using` have run, and neither could catch its rejection.
  const boundary = findAncestor(
    parent,
    (node) => syntax.isFunctionLike(node) || syntax.isTryStatement(node) || disposes(syntax, node),
  );
  return boundary !== undefined && isAsync(syntax, boundary);
}

function yieldsValueOf(syntax: Syntax, outer: ts.Node, inner: ts.Node): boolean {
  if (syntax.isConditionalExpression(outer)) return outer.condition !== inner;
  if (!syntax.isBinaryExpression(outer)) return isWrapper(syntax, outer);
  const { AmpersandAmpersandToken, BarBarToken, CommaToken, QuestionQuestionToken } = syntax.SyntaxKind;
  const operators = [AmpersandAmpersandToken, BarBarToken, CommaToken, QuestionQuestionToken];
  return outer.right === inner && operators.includes(outer.operatorToken.kind);
}

function isAsync(syntax: Syntax, node: ts.Node): boolean {
  const { modifiers } = node as ts.FunctionDeclaration;
  return modifiers?.some(({ kind }) => kind === syntax.SyntaxKind.AsyncKeyword) ?? false;
}

function disposes(syntax: Syntax, node: ts.Node): boolean {
  const isUsing = (list: ts.Node | undefined): boolean =>
    list !== undefined && syntax.isVariableDeclarationList(list) && (list.flags & syntax.NodeFlags.Using) !== 0;
  if (syntax.isForOfStatement(node) || syntax.isForStatement(node)) return isUsing(node.initializer);
  return (
    syntax.isBlock(node) && node.statements.some((it) => syntax.isVariableStatement(it) && isUsing(it.declarationList))
  );
}
