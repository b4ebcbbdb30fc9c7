// `jar.label` and `jars[i]`, where they are read or assigned.
import type ts from "typescript";
import { GET, SET } from "../../../../runtime/dispatch/table.js";
import type { Project } from "../../../compiler/project.js";
import { type Access, calleeOf, isCallLike, outermost, type Syntax } from "../../../compiler/syntax.js";
import { reasonToLeaveAccess } from "../../matching/access-as-written.js";
import { awaitFlags } from "../../results/awaited.js";
import { siteAnchorOf } from "../site.js";
import type { ReachMatchers, ReachPlan } from "./reach.js";

export function planAccess(plan: ReachPlan, matchers: ReachMatchers, node: Access): void {
  const { project, file, chains } = plan.context;
  const use = useOf(project.syntax, node);
  const read = use === "read" || use === "updated" ? matchers.get?.matchAccess(node) : undefined;
  const write = use === "assigned" || use === "updated" ? matchers.set?.matchAccess(node) : undefined;
  if (!read && !write) return;

  const reason = reasonToLeaveAccess(project, node);
  const spelling = { anchor: siteAnchorOf(project, file, node), text: chains.endOf(node), chain: chains.of(node) };
  const awaited = use === "read" ? awaitFlags(project.syntax, node) : 0;
  const get = read && plan.add(node, read, GET | awaited, spelling, reason);
  const set = write && plan.add(node, write, SET, spelling, reason);
  if ((get ?? set) !== undefined)
    plan.accesses.set(node, {
      anchor: spelling.anchor,
      isAssigned: use !== "read",
      hasPlainKey: hasPlainKey(project, node),
      get,
      set,
    });
}

function hasPlainKey({ syntax, checker }: Project, access: Access): boolean {
  if (syntax.isPropertyAccessExpression(access)) return !syntax.isPrivateIdentifier(access.name);
  const type = checker.constraintOf(checker.typeAt(access.argumentExpression));
  return (checker.shapeOf(type) === "union" ? checker.partsOf(type) : [type]).every(
    (it) => checker.shapeOf(it) === "other",
  );
}

/** A method that is read in order to call it is part of that call, and `delete` neither reads nor writes. */
function useOf(syntax: Syntax, access: Access): "read" | "assigned" | "updated" | undefined {
  const { SyntaxKind } = syntax;
  const node = outermost(syntax, access);
  const { parent } = node;
  if (syntax.isDeleteExpression(parent) || (isCallLike(syntax, parent) && calleeOf(parent) === node)) return undefined;
  if (isAssigned(syntax, node)) return "assigned";

  if (syntax.isPrefixUnaryExpression(parent) || syntax.isPostfixUnaryExpression(parent)) {
    return [SyntaxKind.PlusPlusToken, SyntaxKind.MinusMinusToken].includes(parent.operator) ? "updated" : "read";
  }
  const operator = syntax.isBinaryExpression(parent) && parent.left === node ? parent.operatorToken.kind : undefined;
  const isCompound = operator && operator >= SyntaxKind.FirstAssignment && operator <= SyntaxKind.LastAssignment;
  return isCompound ? "updated" : "read";
}

/** On the left of `=`, `in` or `of`, also as a part of a pattern. */
export function isAssigned(syntax: Syntax, target: ts.Node): boolean {
  for (let node = target; ; node = node.parent) {
    const { parent } = node;
    if (syntax.isBinaryExpression(parent)) {
      return parent.left === node && parent.operatorToken.kind === syntax.SyntaxKind.EqualsToken;
    }
    if (syntax.isForInStatement(parent) || syntax.isForOfStatement(parent)) return parent.initializer === node;
    const isPart =
      syntax.isArrayLiteralExpression(parent) ||
      syntax.isObjectLiteralExpression(parent) ||
      syntax.isSpreadElement(parent) ||
      syntax.isSpreadAssignment(parent) ||
      (syntax.isPropertyAssignment(parent) && parent.initializer === node);
    if (!isPart) return false;
  }
}
