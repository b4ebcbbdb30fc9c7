import type ts from "typescript";
import { AWAITED, RETURNED } from "../../../runtime/dispatch/table.js";
import { findAncestor, isWrapper, outermost, type Syntax } from "../../compiler/syntax.js";

/** The site's flags for whether, and how, the language itself is about to call `then` on the call's result. */
export function awaitFlags(syntax: Syntax, call: ts.Node): number {
  let value = call;
  while (yieldsValueOf(syntax, value.parent, value)) value = value.parent;

  const { parent } = value;
  if (syntax.isAwaitExpression(parent)) return AWAITED;
  const owner = functionGiving(syntax, parent);
  if (!owner?.modifiers?.some(({ kind }) => kind === syntax.SyntaxKind.AsyncKeyword)) return 0;
  // An async generator awaits what it yields or returns.
  return owner.asteriskToken ? AWAITED : AWAITED | RETURNED;
}

/** `expect(x)` in `expect(x).not.toBe(1)`: whatever it gives, nobody can await it. */
export function isLink(syntax: Syntax, call: ts.Node): boolean {
  const { parent } = outermost(syntax, call);
  return syntax.isPropertyAccessExpression(parent) && !/^(then|catch|finally)$/.test(parent.name.text);
}

/** The function that hands a value to its caller at this node, if nothing can come in between. */
function functionGiving(syntax: Syntax, node: ts.Node): ts.FunctionLikeDeclaration | undefined {
  const isReturn = syntax.isReturnStatement(node);
  const isYield = syntax.isYieldExpression(node) && !node.asteriskToken;
  if (!isReturn && !isYield && !syntax.isArrowFunction(node)) return undefined;
  const boundary = findAncestor(node, (it) => syntax.isFunctionLike(it) || (isReturn && canOverruleReturn(syntax, it)));
  return boundary && syntax.isFunctionLike(boundary) ? (boundary as ts.FunctionLikeDeclaration) : undefined;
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
