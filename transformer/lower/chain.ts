// Rewrites a chain of members and calls as a flat list of steps, in the order that JavaScript takes them:
// receiver, key, function, arguments. `plain-way.ts` adds a second way to the simpler calls.
//
//   make().fill(x)   →  (__t1 = (__t0 = make()).fill, __around(__t0, "fill", [x], __t1, …))
//   jar?.weigh().kg  →  (__t0 = jar, __t0 === null || __t0 === void 0) ? void 0 : __around(__t0, "weigh", [], __t0.weigh, …).kg
import type ts from "typescript";
import { unwrap } from "../compiler/syntax.js";
import {
  argumentList,
  argumentsOf,
  assign,
  type LoweringContext,
  hasInertArguments,
  plainCall,
  wovenCall,
} from "./calls.js";
import { copy, type Expression, literal, name, sequence, source } from "./expression.js";
import { type CallLink, type Link, type MemberLink, subjectOf } from "./links.js";
import { canHoldArguments, lowerHeldCall, lowerNamedCall } from "./plain-way.js";
import { lowerAccess } from "./reach.js";

/** What a method call keeps of the member before it. */
interface Receiver {
  readonly target: Expression;
  readonly key: Expression | undefined;
  readonly spelling: string | undefined;
}

export class ChainLowering {
  readonly #context: LoweringContext;
  /** The tests of the `?.` passed so far, each with the steps that lead up to it. */
  #guards: Expression[] = [];
  /** The first of those `?.`. */
  #token: ts.Node | undefined;
  /** The assignments since the last guard. */
  #steps: Expression[] = [];
  /** The value so far, not yet evaluated. */
  #value: Expression;

  constructor(context: LoweringContext, links: readonly [Link, ...Link[]]) {
    this.#context = context;
    const [first, second] = links;
    const member = first.kind === "member" ? first : undefined;
    const firstCall = member ? second : first;
    const named = firstCall?.kind === "call" ? lowerNamedCall(context, member, firstCall) : undefined;
    this.#value = named ?? this.#base(first, second);

    let receiver: Receiver | undefined;
    for (const [index, link] of links.entries()) {
      if (named && (link === member || link === firstCall)) continue;
      const next = links[index + 1];
      if (link.kind === "member") {
        receiver = this.#member(link, next?.kind === "call" && isTakenApart(next, link) ? next : undefined);
      } else {
        if (isTakenApart(link, links[index - 1])) this.#call(link, receiver);
        else this.#callAsWritten(link);
        receiver = undefined;
      }
    }
  }

  toValue(): Expression {
    return this.#close(this.#value, undefined);
  }

  // delete jar?.fill(1).label  →  (…) ? true : delete __around(…).label
  toDeletion(): Expression {
    return this.#close({ kind: "delete", operand: this.#value }, true);
  }

  /** A receiver that cannot change needs no temporary. */
  #base(first: Link, second: Link | undefined): Expression {
    const { SyntaxKind } = this.#context.syntax;
    const node = unwrap(this.#context.syntax, subjectOf(first));
    const isConstant = node.kind === SyntaxKind.Identifier && second?.kind === "call" && second.site?.constantReceiver;
    const isKeyword = node.kind === SyntaxKind.ThisKeyword || node.kind === SyntaxKind.SuperKeyword;
    return first.kind === "member" && (isConstant || isKeyword) ? copy(node) : source(subjectOf(first));
  }

  #member({ node, optional, site }: MemberLink, call: CallLink | undefined): Receiver | undefined {
    const { syntax } = this.#context;
    let target = this.#value;
    if (optional) {
      target = this.#value = this.#hold("target", target);
      this.#guard(node);
    } else if (call && target.kind !== "copy") {
      // For speed: V8 gives all reads of `__t0.fill` in a function one cache, whatever `__t0` holds at each.
      target = this.#context.temporary("target");
      this.#value = assign(this.#context, target, this.#value);
    }

    const object = this.#value;
    if (site) {
      // What is assigned to cannot stand after the steps, so they go inside it.
      this.#value = lowerAccess(this.#context, node, site, site.isAssigned ? this.toValue() : object);
      return undefined;
    }
    const key =
      call?.site?.keyed && !syntax.isPropertyAccessExpression(node) ? this.#context.temporary("key") : undefined;
    if (syntax.isPropertyAccessExpression(node)) {
      this.#value = { kind: "member", object, name: node.name };
    } else {
      const written = source(node.argumentExpression);
      this.#value = { kind: "index", object, key: key ? assign(this.#context, key, written) : written };
    }

    const isSuper = target.kind === "copy" && target.node.kind === syntax.SyntaxKind.SuperKeyword;
    const spelling = syntax.isPropertyAccessExpression(node) ? node.name.text : undefined;
    return call && { target: isSuper ? name("this") : target, key, spelling };
  }

  #call(link: CallLink, receiver: Receiver | undefined): void {
    const context = this.#context;
    const { node, site } = link;
    const identifier = this.#identifier();

    // In `(jar?.fill)(1)` the parentheses end the skipping, but the call still gets its `this`.
    if (!link.skippable && this.#guards.length > 0) this.#value = this.toValue();
    const isHeld = canHoldArguments(context, link);
    const canWait = !isHeld && !link.optional && !context.isDeep && hasInertArguments(context.syntax, node);
    this.#value = (canWait ? this.#readableLate() : undefined) ?? this.#hold("callee", this.#value);
    if (link.optional) this.#guard(node);

    const target = receiver?.target ?? (site?.namespace ? name(site.namespace) : literal(undefined));
    const spelling = site?.name ?? receiver?.spelling ?? identifier?.text ?? "(intermediate value)";
    const parts = { target, name: receiver?.key ?? literal(spelling), callee: this.#value };
    if (isHeld) {
      this.#steps.push(...lowerHeldCall(context, link, parts));
      this.#value = this.#steps.pop() as Expression;
      return;
    }
    // As a step of their own, the arguments lie half as deep in the tree.
    const args = context.isDeep ? this.#hold("args", argumentList(context, node)) : argumentList(context, node);
    this.#value = site ? wovenCall(context, site, { ...parts, args }) : plainCall(context, { ...parts, args });
  }

  #callAsWritten({ node }: CallLink): void {
    this.#value = this.#context.syntax.isCallExpression(node)
      ? { kind: "call", callee: this.#value, args: argumentsOf(node) }
      : { kind: "tag", tag: this.#value, template: node.template };
  }

  /** The function in a form that can stand after the arguments, if it has one. */
  #readableLate(): Expression | undefined {
    const value = this.#value;
    if (value.kind === "member" && value.object.kind !== "assign") return value;
    const identifier = this.#identifier();
    return identifier && copy(identifier);
  }

  #identifier(): ts.Identifier | undefined {
    const { syntax } = this.#context;
    const node = this.#value.kind === "source" ? unwrap(syntax, this.#value.node) : undefined;
    return node && syntax.isIdentifier(node) ? node : undefined;
  }

  /** Evaluates now, and returns what to read the result from. */
  #hold(role: Parameters<LoweringContext["temporary"]>[0], value: Expression): Expression {
    if (value.kind === "copy") return value;
    const temporary = this.#context.temporary(role);
    this.#steps.push(assign(this.#context, temporary, value));
    return temporary;
  }

  #guard(node: Link["node"]): void {
    this.#token ??= (node as ts.CallExpression).questionDotToken;
    this.#guards.push(sequence(this.#steps, { kind: "isNullish", value: this.#value }));
    this.#steps = [];
  }

  #close(last: Expression, skipped: true | undefined): Expression {
    const [guards, token, value] = [this.#guards, this.#token, sequence(this.#steps, last)];
    [this.#guards, this.#token, this.#steps] = [[], undefined, []];
    return token ? { kind: "guarded", guards, skipped: literal(skipped), value, token } : value;
  }
}

/** A call that is not woven loses its member too, if a guard or a closing parenthesis comes between the two. */
function isTakenApart(call: CallLink, previous: Link | undefined): boolean {
  return call.site !== undefined || call.optional || (previous?.skippable === true && !call.skippable);
}
