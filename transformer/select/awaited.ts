import type ts from "typescript";
import { findAncestor, isWrapper, type Syntax } from "../compiler/syntax.js";

/** True if the language itself is about to call `then` on the call's result. */
export function isAwaited(syntax: Syntax, call: ts.Node): boolean {
  let value = call;
  while (yieldsValueOf(syntax, value.parent, value)) value = value.parent;

  const { parent } = value;
  if (syntax.isAwaitExpression(parent)) return true;
  if (syntax.isArrowFunction(parent)) return isAsync(syntax, parent);
  if (syntax.isYieldExpression(parent)) {
    return !parent.asteriskToken && isAsync(syntax, findAncestor(parent, syntax.isFunctionLike));
  }
  if (!syntax.isReturnStatement(parent)) return false;
  const boundary = findAncestor(parent, (node) => syntax.isFunctionLike(node) || canOverruleReturn(syntax, node));
  return isAsync(syntax, boundary);
}

function yieldsValueOf(syntax: Syntax, outer: ts.Node, inner: ts.Node): boolean {
  if (syntax.isConditionalExpression(outer)) return outer.condition !== inner;
  if (!syntax.isBinaryExpression(outer)) return isWrapper(syntax, outer);
  const { AmpersandAmpersandToken, BarBarToken, CommaToken, QuestionQuestionToken } = syntax.SyntaxKind;
  const operator = outer.operatorToken.kind;
  // A thenable is an object, so these two pass it on from either side.
  if (operator === BarBarToken || operator === QuestionQuestionToken) return true;
  return outer.right === inner && (operator === AmpersandAmpersandToken || operator === CommaToken);
}

function isAsync(syntax: Syntax, node: ts.Node | undefined): boolean {
  const modifiers = (node as ts.FunctionDeclaration | undefined)?.modifiers;
  return modifiers?.some(({ kind }) => kind === syntax.SyntaxKind.AsyncKeyword) ?? false;
}

/** A returned thenable is adopted only once `try`, `for…of` and `using` have been left, and they can still throw. */
function canOverruleReturn(syntax: Syntax, node: ts.Node): boolean {
  if (syntax.isTryStatement(node) || syntax.isForOfStatement(node)) return true;
  if (syntax.isForStatement(node)) return isUsing(syntax, node.initializer);
  return (
    syntax.isBlock(node) &&
    node.statements.some((it) => syntax.isVariableStatement(it) && isUsing(syntax, it.declarationList))
  );
}

function isUsing(syntax: Syntax, list: ts.Node | undefined): boolean {
  return list !== undefined && syntax.isVariableDeclarationList(list) && (list.flags & syntax.NodeFlags.Using) !== 0;
}
