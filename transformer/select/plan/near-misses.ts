// Uses of selected functions that no advice will see.
import type ts from "typescript";
import type { MemberRow } from "../../../runtime/dispatch/table.js";
import type { Project } from "../../compiler/project.js";
import {
  alternativesOf,
  calleeOf,
  descendants,
  isAccess,
  isCallLike,
  isWrapper,
  nameOf,
  unwrap,
} from "../../compiler/syntax.js";
import type { Matcher } from "../matching/matcher.js";
import type { Lookups } from "../ownership/lookups.js";
import { isWorthMending } from "./handed-on.js";
import type { Selection } from "./selection.js";

export interface NearMiss {
  readonly node: ts.Node;
  readonly member: MemberRow;
  readonly kind: "value" | "any" | "left";
  readonly reason: string;
}

export function findNearMisses(selection: Selection, file: ts.SourceFile): NearMiss[] {
  const rules = selection.rulesOf(file);
  if (rules.length === 0) return [];
  const { project } = selection;
  const matcher = selection.matcherOf(file);
  const { sites, left, reach } = selection.planOf(file);
  const selected = new Set<ts.Node>([...sites.map(({ call }) => call), ...left.map(({ node }) => node)]);
  const isPassed = (node: ts.Node): boolean => "passed" in (reach.values.get(node) ?? {});

  const { unwrapped } = selection.directivesOf(file);
  const misses = descendants(file, (node) => !unwrapped.has(node)).flatMap((node) => [
    ...passedAsValues(selection.lookups, matcher, node).filter((miss) => !isPassed(miss.node)),
    ...(selected.has(node) ? [] : castToAny(project, matcher, node)),
  ]);
  misses.push(...left.map((it): NearMiss => ({ ...it, kind: "left" })));
  return misses.sort((a, b) => a.node.getStart(file) - b.node.getStart(file));
}

// `names.map(basename)`, `{ onEnd: close }`, `jar.weigh.bind(jar)`
function passedAsValues(lookups: Lookups, matcher: Matcher, node: ts.Node): NearMiss[] {
  const { project } = lookups;
  const { syntax, checker } = project;
  const values = valuesHandedOn(project, node).flatMap((expression) => alternativesOf(syntax, expression));
  return values.flatMap((value) => {
    if (!syntax.isIdentifier(value) && !isAccess(syntax, value)) return [];
    const type = checker.typeAt(value);
    const parts = checker.shapeOf(type) === "union" ? checker.partsOf(type) : [type];
    const match =
      parts.some((part) => checker.signaturesOf(part, "call").length > 0) && matcher.matchValue(value, "call");
    const reason = "passed as a value: calls made through it elsewhere are not woven";
    if (!match || !isWorthMending(lookups, matcher, { value, member: match.member, taker: node })) return [];
    return { node: value, member: match.member, kind: "value" as const, reason };
  });
}

function valuesHandedOn({ syntax }: Project, node: ts.Node): readonly ts.Expression[] {
  if (syntax.isCallExpression(node) || syntax.isNewExpression(node)) {
    const callee = unwrap(syntax, node.expression);
    const isBound = isAccess(syntax, callee) && nameOf(syntax, callee) === "bind";
    return [...(isBound ? [callee.expression] : []), ...(node.arguments ?? [])];
  }
  if (syntax.isPropertyAssignment(node)) return [node.initializer];
  if (syntax.isShorthandPropertyAssignment(node)) return [node.name];
  if (syntax.isArrowFunction(node)) return syntax.isBlock(node.body) ? [] : [node.body];
  if (syntax.isArrayLiteralExpression(node)) return [...node.elements];
  if (syntax.isBinaryExpression(node) && node.operatorToken.kind === syntax.SyntaxKind.EqualsToken) return [node.right];
  if (syntax.isReturnStatement(node) || syntax.isJsxExpression(node)) {
    return node.expression ? [node.expression] : [];
  }
  return [];
}

// `(jar as any).weigh()`, and the same through `const loose: any = jar`
function castToAny(project: Project, matcher: Matcher, node: ts.Node): NearMiss[] {
  const { syntax, checker } = project;
  const callee = isCallLike(syntax, node) ? unwrap(syntax, calleeOf(node)) : undefined;
  if (!callee || !isAccess(syntax, callee) || checker.shapeOf(checker.typeAt(callee.expression)) !== "any") return [];
  const member = matcher.matchMemberOf(checker.typeAt(beforeCast(project, callee.expression)), callee)?.member;
  return member ? [{ node, member, kind: "any", reason: "called on a value cast to any" }] : [];
}

function beforeCast({ syntax, checker }: Project, expression: ts.Expression): ts.Expression {
  const seen = new Set<ts.Node>();
  let value = expression;
  while ((!seen.has(value) && checker.shapeOf(checker.typeAt(value)) === "any") || isWrapper(syntax, value)) {
    seen.add(value);
    const binding = syntax.isIdentifier(value) ? checker.bindingAt(value) : undefined;
    const declaration = binding && checker.declarationsOf(binding).find(syntax.isVariableDeclaration);
    value = declaration?.initializer ?? unwrap(syntax, value);
  }
  return value;
}
