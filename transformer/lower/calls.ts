// What one call becomes, once its target and its function are at hand.
import type ts from "typescript";
import { runnerKey } from "../../runtime/dispatch/table.js";
import { type CallLike, isClass, isFunctionValue, isText, type Syntax, unwrap } from "../compiler/syntax.js";
import type { PlannedCall } from "../select/plan/site.js";
import { type Expression, literal, name, sequence, source } from "./expression.js";
import type { HelperNames } from "./names.js";

export interface LoweringContext {
  readonly syntax: Syntax;
  readonly names: HelperNames;
  /** The temporary for one part of a call, or for an argument by its index. Every call of a chain uses the same ones. */
  readonly temporary: (role: "target" | "key" | "callee" | "args" | number) => Expression;
  /** Whether a plain way is of any use in this file, and safe. */
  readonly mayBeIdle: boolean;
  /** The call lies in a function or a loop. */
  readonly mayRunOften: boolean;
  readonly isRewritten: (node: ts.Node) => boolean;
  /** The call lies within so many others that the compiler's printer could run out of stack. */
  readonly isDeep: boolean;
}

export interface Parts {
  readonly target: Expression;
  readonly name: Expression;
  readonly args: Expression;
  readonly callee: Expression;
}

// __around(target, "name", [args], callee, __sites, 3, __sites.$3)
export function wovenCall(context: LoweringContext, site: PlannedCall, parts: Parts): Expression {
  const { around, sites } = context.names;
  const at = { anchor: site.anchor, end: site.call.end };
  const args = [parts.target, parts.name, parts.args, parts.callee, name(sites)];
  if (site.index === undefined) return { kind: "call", callee: helper(context, "setUp"), args, at };

  args.push(literal(site.index));
  // The runtime looks up the runner of a `new` on each call.
  if (!context.syntax.isNewExpression(site.call)) args.push(pinOf(context, site.index));
  return { kind: "call", callee: site.indirect ? helper(context, "indirect") : name(around), args, at };
}

// __around.plain(target, "name", [args], callee)
export function plainCall(context: LoweringContext, parts: Parts): Expression {
  const args = [parts.target, parts.name, parts.args, parts.callee];
  return { kind: "call", callee: helper(context, "plain"), args };
}

// new Jar(1)  →  __around(Jar, "constructor", [1], 0, …)
export function lowerNew(context: LoweringContext, call: ts.NewExpression, site: PlannedCall): Expression {
  const [target, args] = [source(call.expression), argumentList(context, call)];
  return wovenCall(context, site, { target, name: literal("constructor"), args, callee: literal(0) });
}

/** An anonymous function would take the temporary's name, unless it is part of a larger expression. */
export function assign({ syntax }: LoweringContext, to: Expression, value: Expression): Expression {
  const node = value.kind === "source" ? unwrap(syntax, value.node) : undefined;
  const takesName = node && (isFunctionValue(syntax, node) || isClass(syntax, node));
  return { kind: "assign", to, value: takesName ? sequence([literal(0)], value) : value };
}

/** True if nothing could tell whether the arguments were evaluated before the callee or after it. */
export function hasInertArguments(syntax: Syntax, call: ts.CallExpression | ts.TaggedTemplateExpression): boolean {
  const { TrueKeyword, FalseKeyword, NullKeyword } = syntax.SyntaxKind;
  return (syntax.isCallExpression(call) ? call.arguments : [call.template]).every(
    (node) =>
      isText(syntax, node) ||
      syntax.isNumericLiteral(node) ||
      isFunctionValue(syntax, node) ||
      [TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind),
  );
}

export function argumentsOf(call: ts.CallExpression | ts.NewExpression): Expression[] {
  return call.arguments?.length ? [{ kind: "arguments", nodes: call.arguments }] : [];
}

// A template stays a tagged template, so that the place keeps its one template object.
export function argumentList(context: LoweringContext, call: CallLike): Expression {
  return context.syntax.isTaggedTemplateExpression(call)
    ? { kind: "tag", tag: helper(context, "template"), template: call.template }
    : { kind: "array", items: argumentsOf(call) };
}

export function pinOf({ names }: LoweringContext, index: number): Expression {
  return { kind: "member", object: name(names.sites), name: runnerKey(index) };
}

type Helper = "indirect" | "plain" | "setUp" | "template" | "holder" | "get" | "place" | "view" | "pass" | "loop";

export function helper({ names }: Pick<LoweringContext, "names">, member: Helper): Expression {
  return { kind: "member", object: name(names.around), name: member };
}
