import type ts from "typescript";
import { descendants, isAccess, isRunTimeCode, type Syntax, unwrap } from "../../../compiler/syntax.js";
import { hasModifier } from "../../callees/values.js";
import type { Locations } from "../../ownership/locations.js";
import type { FileContext, PlannedSite } from "../site.js";
import { planAccess } from "./accesses.js";
import { planPasses } from "./passes.js";
import { isPattern, Patterns } from "./patterns.js";
import { type ReachMatchers, ReachPlan } from "./reach.js";

/** `calls` are the file's other sites. */
export function planReach(
  context: FileContext,
  locations: Locations,
  matchers: ReachMatchers,
  calls: readonly PlannedSite[],
  unwrapped: ReadonlySet<ts.Node>,
): ReachPlan {
  const { syntax, checker } = context.project;
  const plan = new ReachPlan(context, calls.length, new Set([...unwrapped].flatMap((node) => descendants(node))));
  const nodes = descendants(context.file, (node) => isEmitted(syntax, node)).filter((node) => isEmitted(syntax, node));
  const patterns = matchers.get && new Patterns(plan, matchers.get);
  // `jar.fill.call(jar)` reads `fill` in order to call it.
  const called = new Set<ts.Node>(calls.flatMap(({ indirect, call }) => (indirect ? functionOf(syntax, call) : [])));

  const accesses = matchers.get || matchers.set ? nodes.filter((node) => isAccess(syntax, node)) : [];
  checker.prefetch?.(
    [],
    accesses.map(({ expression }) => expression),
  );
  for (const node of accesses) if (!called.has(node)) planAccess(plan, matchers, node);
  for (const node of nodes) {
    if (matchers.passed && syntax.isCallExpression(node)) planPasses(plan, matchers.passed, locations, node);
    else if (patterns && isPattern(syntax, node)) patterns.add(node);
    else if (syntax.isSpreadAssignment(node) || syntax.isJsxSpreadAttribute(node)) noteSpread(plan, matchers, node);
  }
  return plan;
}

function functionOf(syntax: Syntax, call: ts.Node): ts.Node {
  const callee = unwrap(syntax, (call as ts.CallExpression).expression) as ts.PropertyAccessExpression;
  return unwrap(syntax, callee.expression);
}

function noteSpread(plan: ReachPlan, { get }: ReachMatchers, node: ts.SpreadAssignment | ts.JsxSpreadAttribute): void {
  const { syntax, checker } = plan.context.project;
  const match =
    get && !isPattern(syntax, node.parent) && get.matchField(checker.typeAt(node.expression), node, undefined);
  if (match) plan.add(node, match, 0, { anchor: 0, text: "", chain: "" }, "read by a spread");
}

/** The name of a JSX tag is syntax, like a type. */
function isEmitted(syntax: Syntax, node: ts.Node): boolean {
  if (syntax.isSourceFile(node)) return true;
  const { AbstractKeyword, DeclareKeyword } = syntax.SyntaxKind;
  const isBodiless = syntax.isMethodDeclaration(node) && !node.body;
  const isAbstract = syntax.isPropertyDeclaration(node) && hasModifier(node, AbstractKeyword);
  const isDeclared =
    syntax.isInterfaceDeclaration(node) || isBodiless || isAbstract || hasModifier(node, DeclareKeyword);
  return isRunTimeCode(syntax, node) && !isDeclared && (node.parent as Partial<ts.JsxOpeningElement>).tagName !== node;
}
