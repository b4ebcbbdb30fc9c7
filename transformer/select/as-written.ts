// Calls that mean what they do only as they are written.
import type ts from "typescript";
import { type CallLike, calleeOf, descendants, findAncestor, type Syntax, unwrap } from "../compiler/syntax.js";
import { isLoader } from "./imports.js";

const HOISTED_BY_TEST_RUNNERS = /^(vi|jest)\.(mock|unmock|hoisted|enableAutomock|disableAutomock|deepUnmock)$/;

/** These are syntax, not calls of a function. */
export function isNeverWoven(syntax: Syntax, call: CallLike): boolean {
  if (!syntax.isCallExpression(call)) return false;
  const callee = unwrap(syntax, call.expression);
  const isDirectEval = syntax.isIdentifier(callee) && callee.text === "eval" && !call.questionDotToken;
  const isSuper = callee.kind === syntax.SyntaxKind.SuperKeyword;
  return isDirectEval || isSuper || isLoader(syntax, callee) || syntax.isMetaProperty(callee);
}

/** Why a selected call must be left as it is, if it must. */
export function reasonToLeave(syntax: Syntax, call: CallLike): string | undefined {
  const callee = unwrap(syntax, calleeOf(call));
  if (syntax.isNewExpression(call)) {
    const loadsFile = syntax.isIdentifier(callee) && /^(URL|Worker|SharedWorker)$/.test(callee.text);
    return loadsFile && descendants(call).some(syntax.isMetaProperty) ? "bundlers look for this very form" : undefined;
  }
  if (syntax.isIdentifier(callee)) {
    const isInWith = findAncestor(call, syntax.isWithStatement);
    return isInWith ? "inside `with`, its `this` is not known" : undefined;
  }
  if (!syntax.isPropertyAccessExpression(callee)) return undefined;

  let root: ts.Expression = callee.expression;
  if (syntax.isIdentifier(root) && HOISTED_BY_TEST_RUNNERS.test(`${root.text}.${callee.name.text}`)) {
    return "test runners look for this very form";
  }
  while (syntax.isPropertyAccessExpression(root) && root.name.text === "hot") root = root.expression;
  const isImportMeta = syntax.isMetaProperty(root) && root.keywordToken === syntax.SyntaxKind.ImportKeyword;
  return isImportMeta || isLoader(syntax, root) ? "bundlers look for this very form" : undefined;
}
