// `ids.map(load)`. The callee gets a stand-in for the function, so it must be one that only ever calls it.
import type ts from "typescript";
import { AWAITED, DROPPED, PASSED, RETURNED } from "../../../../runtime/dispatch/table.js";
import type { Project } from "../../../compiler/project.js";
import { alternativesOf, isAccess, nameOf, unwrap } from "../../../compiler/syntax.js";
import { reasonToLeaveAnywhere } from "../../matching/as-written.js";
import type { Matcher } from "../../matching/matcher.js";
import type { Locations } from "../../ownership/locations.js";
import { siteAnchorOf } from "../site.js";
import type { ReachPlan } from "./reach.js";

const TIMER = /^(set(Timeout|Interval|Immediate)|queueMicrotask|nextTick|request(AnimationFrame|IdleCallback))$/;
const OF_PROMISE = /^(then|catch|finally)$/;
const OF_COLLECTION = /^(map|flatMap|filter|forEach|find(Last)?(Index)?|some|every|reduce(Right)?|sort|toSorted)$/;
const AFTER_ITEMS = /^(from|fromAsync|groupBy)$/;

export function planPasses(plan: ReachPlan, matcher: Matcher, locations: Locations, call: ts.CallExpression): void {
  const { project, file, chains } = plan.context;
  const { syntax, checker } = project;
  const callee = unwrap(syntax, call.expression);
  const name = (syntax.isIdentifier(callee) ? callee.text : nameOf(syntax, callee)) ?? "";
  const values = callbacksOf(project, call, name)
    .flatMap((argument) => alternativesOf(syntax, argument))
    .filter((value) => syntax.isIdentifier(value) || isAccess(syntax, value));
  if (values.length === 0 || !isBuiltIn(project, locations, callee, name)) return;

  for (const value of values) {
    const type = checker.typeAt(value);
    const parts = checker.shapeOf(type) === "union" ? checker.partsOf(type) : [type];
    const mayBeFunction = parts.some(
      (it) => checker.shapeOf(it) === "any" || checker.signaturesOf(it, "call").length > 0,
    );
    const match = mayBeFunction ? matcher.matchValue(value, "call") : undefined;
    if (!match) continue;
    const spelling = {
      anchor: siteAnchorOf(project, file, value),
      text: chains.endOf(value),
      chain: `${chains.of(value)}(…)`,
    };
    const passed = plan.add(value, match, PASSED | resultFlags(name), spelling, reasonToLeaveAnywhere(project, call));
    if (passed !== undefined) plan.values.set(value, { passed });
  }
}

function callbacksOf({ syntax }: Project, call: ts.CallExpression, name: string): ts.Expression[] {
  const [first, second] = [...call.arguments];
  if (!first || syntax.isSpreadElement(first)) return [];
  if (name === "then") return second ? [first, second] : [first];
  if (AFTER_ITEMS.test(name)) return second ? [second] : [];
  return [TIMER, OF_PROMISE, OF_COLLECTION].some((names) => names.test(name)) ? [first] : [];
}

/** A `PromiseLike` can be anyone's object, and so can whatever Node's types give a `map` or a `setTimeout` method. */
function isBuiltIn({ syntax, checker }: Project, locations: Locations, callee: ts.Expression, name: string): boolean {
  const type = checker.typeAt(callee);
  const parts = checker.shapeOf(type) === "union" ? checker.partsOf(type) : [type];
  const signatures = parts.flatMap((part) => checker.signaturesOf(part, "call"));
  const isOfPlatform = (signature: ts.Node): boolean => {
    const { isDefaultLibrary, file } = locations.of(signature);
    if (isDefaultLibrary) return nameOf(syntax, signature.parent) !== "PromiseLike";
    const isFunction = syntax.isFunctionDeclaration(signature) || name === "nextTick";
    return TIMER.test(name) && isFunction && file.fileName.includes("/@types/node/");
  };
  return signatures.length > 0 && signatures.every(isOfPlatform);
}

function resultFlags(name: string): number {
  // A promise adopts what its handler returns.
  if (OF_PROMISE.test(name)) return AWAITED | RETURNED;
  return TIMER.test(name) || name === "forEach" ? DROPPED : 0;
}
