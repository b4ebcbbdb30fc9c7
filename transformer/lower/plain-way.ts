// Gives a call a second way, which it takes while no advice applies. That way is free: V8 folds the test, inlines
// nothing of the runtime, and puts no frame of ours on the stack.
//
//   jar.fill(x)      →  __sites.$3 === null ? jar.fill(x) : __around(jar, "fill", [x], …)
//   a.jar.fill(b.x)  →  __t1 = (__t0 = a.jar).fill, __t2 = b.x,
//                       __sites.$3 === null & typeof __t1 === "function" ? __sites.invoke(__t1, __t0, __t2) : __around(…)
//
// Whatever could register advice runs before the test, so only names and short literals are written twice.
import type ts from "typescript";
import { isText, type Syntax, unwrap } from "../compiler/syntax.js";
import type { PlannedCall } from "../select/plan/site.js";
import { assign, hasInertArguments, type LoweringContext, type Parts, pinOf, wovenCall } from "./calls.js";
import { copy, type Expression, literal, name, sequence, source } from "./expression.js";
import { type CallLink, type MemberLink, subjectOf } from "./links.js";

const LONGEST_REPEATED_TEXT = 32;
const MOST_ARGUMENTS = 8;
const DEEPEST_ARGUMENT = 6;

type PlainCall = CallLink & { readonly node: ts.CallExpression; readonly site: PlannedCall & { index: number } };

/** `f(x)`, `jar.fill(x)` or `this.fill(x)`, whose plain way is the call as it was written. */
export function lowerNamedCall(
  context: LoweringContext,
  member: MemberLink | undefined,
  call: CallLink,
): Expression | undefined {
  const { syntax } = context;
  if (!mayBePlain(context, call)) return undefined;
  const subject = unwrap(syntax, subjectOf(member ?? call));
  const isThis = subject.kind === syntax.SyntaxKind.ThisKeyword;
  const args = call.node.arguments.map((node) => repeat(context, node));
  if (!(isThis || syntax.isIdentifier(subject)) || !args.every((it) => it !== undefined)) return undefined;

  const { site } = call;
  let [callee, read] = [copy(subject), copy(subject)];
  let target = site.namespace ? name(site.namespace) : literal(undefined);
  if (member) {
    if (member.site || !syntax.isPropertyAccessExpression(member.node)) return undefined;
    target = isThis || site.constantReceiver ? callee : context.temporary("target");
    read = {
      kind: "member",
      object: target === callee ? callee : assign(context, target, callee),
      name: member.node.name,
    };
    callee = { kind: "member", object: callee, name: member.node.name };
  }
  const canWait = target.kind !== "name" && hasInertArguments(syntax, call.node);
  const held = canWait ? read : context.temporary("callee");
  // The step goes inside the call, as Oxc drops a comment in front of a parenthesis.
  if (!canWait) target = sequence([assign(context, held, read)], target);
  const parts: Parts = { target, name: literal(site.name), args: { kind: "array", items: args }, callee: held };
  return choose(context, site, { callee, args }, wovenCall(context, site, parts));
}

/**
 * Whether a call whose parts must be held in temporaries gets a plain way too. It is longer, so it is for code that
 * may run often. And a temporary keeps its value alive, so it is not for arguments that make an object.
 */
export function canHoldArguments(context: LoweringContext, call: CallLink): call is PlainCall {
  const isHoldable = (node: ts.Expression): boolean =>
    repeat(context, node) !== undefined || isFormula(context.syntax, node);
  return context.mayRunOften && mayBePlain(context, call) && call.node.arguments.every(isHoldable);
}

/** `callee` is a temporary. Returns the steps that evaluate the arguments, and then the call. */
export function lowerHeldCall(
  context: LoweringContext,
  { node, site }: PlainCall,
  parts: Omit<Parts, "args">,
): Expression[] {
  const repeated = node.arguments.map((argument) => repeat(context, argument));
  const lastFormula = repeated.lastIndexOf(undefined);
  const steps: Expression[] = [];
  const args = node.arguments.map((argument, index) => {
    const again = repeated[index];
    // A later argument may assign to an earlier one's name.
    if (again && (index > lastFormula || !context.syntax.isIdentifier(unwrap(context.syntax, argument)))) return again;
    const temporary = context.temporary(index);
    steps.push(assign(context, temporary, source(argument)));
    return temporary;
  });

  const { callee, target } = parts;
  const invoke: Expression = { kind: "member", object: name(context.names.sites), name: "invoke" };
  const plain = target.kind === "literal" ? { callee, args } : { callee: invoke, args: [callee, target, ...args] };
  const woven = wovenCall(context, site, { ...parts, args: { kind: "array", items: args } });
  return [...steps, choose(context, site, plain, woven, callee)];
}

function choose(
  context: LoweringContext,
  { index, anchor, call }: PlainCall["site"],
  plain: { callee: Expression; args: Expression[] },
  woven: Expression,
  unchecked?: Expression,
): Expression {
  const at = { anchor, end: call.end };
  return { kind: "choice", pin: pinOf(context, index), unchecked, plain: { kind: "call", ...plain }, woven, at };
}

function mayBePlain({ syntax, mayBeIdle, isDeep }: LoweringContext, call: CallLink): call is PlainCall {
  const { node, site, skippable } = call;
  const isOrdinary = site?.index !== undefined && !site.keyed && !site.indirect && !skippable;
  return mayBeIdle && !isDeep && isOrdinary && syntax.isCallExpression(node) && node.arguments.length <= MOST_ARGUMENTS;
}

/** An argument that can be written twice: it is short, and to evaluate it runs no code. */
function repeat({ syntax, isRewritten }: LoweringContext, argument: ts.Expression): Expression | undefined {
  const node = unwrap(syntax, argument);
  if (isRewritten(argument) || isRewritten(node)) return undefined;
  if (isText(syntax, node)) return node.text.length <= LONGEST_REPEATED_TEXT ? literal(node.text) : undefined;
  return isAtom(syntax, node) ? copy(node) : undefined;
}

function isAtom(syntax: Syntax, node: ts.Node): boolean {
  const { Identifier, NumericLiteral, TrueKeyword, FalseKeyword, NullKeyword, ThisKeyword } = syntax.SyntaxKind;
  return [Identifier, NumericLiteral, TrueKeyword, FalseKeyword, NullKeyword, ThisKeyword].includes(node.kind);
}

/** Reads and operators, as in `-bodies[i + 1].mass`. */
function isFormula(syntax: Syntax, expression: ts.Expression, depth = 0): boolean {
  const node = unwrap(syntax, expression);
  const isPart = (part: ts.Expression): boolean => depth < DEEPEST_ARGUMENT && isFormula(syntax, part, depth + 1);
  if (syntax.isPropertyAccessExpression(node)) return isPart(node.expression);
  if (syntax.isElementAccessExpression(node)) return isPart(node.expression) && isPart(node.argumentExpression);
  if (syntax.isPrefixUnaryExpression(node) || syntax.isPostfixUnaryExpression(node)) return isPart(node.operand);
  return syntax.isBinaryExpression(node) ? isPart(node.left) && isPart(node.right) : isAtom(syntax, node);
}
