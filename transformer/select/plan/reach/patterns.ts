// `const { label } = jar` and `({ label } = jar)` read `label` from `jar`.
import type ts from "typescript";
import type { Field } from "../../../../runtime/dispatch/access.js";
import { GET } from "../../../../runtime/dispatch/table.js";
import type { Project, Type } from "../../../compiler/project.js";
import { isText, outermost, type Syntax } from "../../../compiler/syntax.js";
import { reasonToLeaveAnywhere } from "../../matching/as-written.js";
import type { Matcher } from "../../matching/matcher.js";
import { isAssigned } from "./accesses.js";
import type { ReachPlan } from "./reach.js";

type Pattern = ts.ObjectBindingPattern | ts.ObjectLiteralExpression;

/** One element of a pattern. */
interface Part {
  readonly node: ts.Node;
  /** None for a computed key, and for the rest. */
  readonly key: string | undefined;
  readonly inner: Pattern | undefined;
  /** The default value. */
  readonly fallback: ts.Expression | undefined;
}

/** What a pattern takes apart. */
interface Subject {
  readonly type: Type | undefined;
  readonly text: string;
  readonly chain: string;
  /** Why the reads cannot be woven, if they cannot. */
  readonly reason: string | undefined;
}

export function isPattern(syntax: Syntax, node: ts.Node): node is Pattern {
  return syntax.isObjectBindingPattern(node) || (syntax.isObjectLiteralExpression(node) && isAssigned(syntax, node));
}

export class Patterns {
  readonly #plan: ReachPlan;
  readonly #matcher: Matcher;
  readonly #planned = new Set<Pattern>();

  constructor(plan: ReachPlan, matcher: Matcher) {
    this.#plan = plan;
    this.#matcher = matcher;
  }

  /** Outer patterns must come first, and take the inner ones along. */
  add(pattern: Pattern): void {
    if (this.#planned.has(pattern)) return;
    const { project, chains } = this.#plan.context;
    const { syntax, checker } = project;
    const value = valueOf(syntax, pattern);
    const reason = value
      ? reasonToLeaveAnywhere(project, value)
      : "read by a pattern that has no value of its own. Write `const { … } = value`";
    const [text, chain] = value ? [chains.endOf(value), chains.of(value)] : ["", ""];
    const type = checker.typeAt(value && syntax.isObjectLiteralExpression(pattern) ? value : pattern);
    const fields = this.#fieldsOf(pattern, { type, text, chain, reason });
    if (value && fields) this.#plan.values.set(value, { fields });
  }

  /** None if no read in the pattern is woven. */
  #fieldsOf(pattern: Pattern, { type, text, chain, ...outer }: Subject): Field[] | undefined {
    this.#planned.add(pattern);
    const { project, file } = this.#plan.context;
    const parts = partsOf(project.syntax, pattern);
    const isFixed = parts.every(({ key }) => key !== undefined);
    const reason = outer.reason ?? (isFixed ? undefined : "read by a pattern with a rest or a computed key");

    const fields = parts.map(({ node, key, inner, fallback }): Field => {
      const anchor = node.getStart(file);
      const step = /["'[\d.]/.test(file.text.charAt(anchor)) ? "[…]" : `.${key ?? ""}`;
      const spelling = { anchor, text: text + step, chain: chain + step };
      const match = type && this.#matcher.matchField(type, node, key);
      const index = match && this.#plan.add(node, match, GET, spelling, reason);
      const nested =
        inner && this.#fieldsOf(inner, { ...spelling, type: typeOfField(project, type, key, inner), reason });
      if (nested && fallback) this.#plan.values.set(fallback, { fields: nested });
      return nested ? [key ?? "", index, nested] : [key ?? "", index];
    });
    return fields.some(([, index, nested]) => index !== undefined || nested) ? fields : undefined;
  }
}

/** A parameter and a loop have no expression for it. Nor may an assignment hand the stand-in on as its own value. */
function valueOf(syntax: Syntax, { parent }: Pattern): ts.Expression | undefined {
  if (syntax.isVariableDeclaration(parent)) return parent.initializer;
  const isStatement =
    syntax.isBinaryExpression(parent) && syntax.isExpressionStatement(outermost(syntax, parent).parent);
  return isStatement ? parent.right : undefined;
}

function partsOf(syntax: Syntax, pattern: Pattern): Part[] {
  if (syntax.isObjectBindingPattern(pattern)) {
    return [...pattern.elements].map((node) => ({
      node,
      key: node.dotDotDotToken ? undefined : keyOf(syntax, node.propertyName ?? node.name),
      inner: syntax.isObjectBindingPattern(node.name) ? node.name : undefined,
      fallback: node.initializer,
    }));
  }
  return [...pattern.properties].map((node) => {
    const target = syntax.isPropertyAssignment(node) ? node.initializer : node;
    const [inner, fallback] = syntax.isBinaryExpression(target) ? [target.left, target.right] : [target];
    const key = node.name && keyOf(syntax, node.name);
    return { node, key, inner: syntax.isObjectLiteralExpression(inner) ? inner : undefined, fallback };
  });
}

function keyOf(syntax: Syntax, name: ts.Node): string | undefined {
  return syntax.isIdentifier(name) || isText(syntax, name) || syntax.isNumericLiteral(name) ? name.text : undefined;
}

function typeOfField(
  { syntax, checker }: Project,
  outer: Type | undefined,
  key: string | undefined,
  inner: Pattern,
): Type | undefined {
  if (syntax.isObjectBindingPattern(inner)) return checker.typeAt(inner);
  const property = outer && key !== undefined ? checker.propertyOf(checker.apparentTypeOf(outer), key) : undefined;
  return property && checker.typeOf(property);
}
