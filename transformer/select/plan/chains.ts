// Spells a call with the calls that lead up to it: `db.select(…).from(…)`. It is put together from names, and not cut
// from the text, so that no literal, argument or comment can get in.
import type ts from "typescript";
import { type CallLike, calleeOf, isCallLike, type Syntax, unwrap } from "../../compiler/syntax.js";
import { spellRoot } from "./roots.js";

const LONGEST = 100;
const LONGEST_ROOT = 30;
const LONGEST_END = 50;
const LONGEST_TEXT = 48;
/** How many operators deep a root such as `(a ?? b)` is spelt. */
const DEEPEST = 3;
const ROOT = new RegExp(`^.{1,${LONGEST_ROOT}}?(\\)|…\`)(?=[.?…])|^.{${LONGEST_ROOT}}`, "u");

/** An expression that is built on an inner one, and how it adds to the spelling of that. */
type Link = readonly [inner: ts.Expression, spell: (inner: string) => string];

export class Chains {
  readonly #syntax: Syntax;
  /** A link builds on the spelling of the one before it, so a chain costs no more than its length. */
  readonly #spellings = new Map<ts.Node, string>();

  constructor(syntax: Syntax) {
    this.#syntax = syntax;
  }

  of(expression: ts.Expression): string {
    return this.#spell(expression, 0);
  }

  #spell(expression: ts.Expression, depth: number): string {
    const syntax = this.#syntax;
    const links: [ts.Node, Link[1]][] = [];
    let node = unwrap(syntax, expression);
    for (let link = linkOf(syntax, node); link && !this.#spellings.has(node); link = linkOf(syntax, node)) {
      links.push([node, link[1]]);
      node = unwrap(syntax, link[0]);
    }

    const spellOperand = (operand: ts.Expression): string => (depth < DEEPEST ? this.#spell(operand, depth + 1) : "…");
    let spelling = this.#spellings.get(node) ?? shorten(spellRoot(syntax, node, spellOperand));
    for (const [outer, spell] of links.reverse()) {
      spelling = shorten(spell(spelling));
      // An operand may have been cut short.
      if (depth === 0) this.#spellings.set(outer, spelling);
    }
    return spelling;
  }

  /** A shorter spelling, for a site's `callee`. The end of a long chain says the most. */
  endOf(expression: ts.Expression): string {
    const text = this.of(expression);
    return text.length <= LONGEST_TEXT ? text : `…${text.slice(1 - LONGEST_TEXT).replace(/^[\uDC00-\uDFFF]/, "")}`;
  }
}

export function hasNoArguments(syntax: Syntax, call: CallLike): boolean {
  return !syntax.isTaggedTemplateExpression(call) && !call.arguments?.length;
}

function linkOf(syntax: Syntax, node: ts.Expression): Link | undefined {
  const optional = (node as Partial<ts.CallExpression>).questionDotToken ? "?." : "";
  if (syntax.isPropertyAccessExpression(node))
    return [node.expression, (inner) => `${inner}${optional || "."}${node.name.text}`];
  if (syntax.isElementAccessExpression(node))
    return [node.expression, (inner) => `${inner}${optional}[${spellKey(syntax, node.argumentExpression)}]`];
  if (syntax.isAwaitExpression(node)) return [node.expression, (inner) => `(await ${inner})`];
  if (syntax.isYieldExpression(node) && node.expression)
    return [node.expression, (inner) => `(yield${node.asteriskToken ? "*" : ""} ${inner})`];
  if (givesRightSide(syntax, node)) return [node.right, (inner) => inner];
  if (!isCallLike(syntax, node)) return undefined;

  if (syntax.isTaggedTemplateExpression(node)) return [node.tag, (inner) => `${inner}\`…\``];
  const args = hasNoArguments(syntax, node) ? "()" : "(…)";
  if (syntax.isCallExpression(node)) return [node.expression, (inner) => `${inner}${optional}${args}`];
  return [calleeOf(node), (inner) => `new ${/^[^(].*\(/.test(inner) ? `(${inner})` : inner}${args}`];
}

// Compilers write `(0, jar_1.fill)(x)` and `(_a = jar).fill(x)`.
function givesRightSide(syntax: Syntax, node: ts.Node): node is ts.BinaryExpression {
  const { CommaToken, EqualsToken } = syntax.SyntaxKind;
  return syntax.isBinaryExpression(node) && [CommaToken, EqualsToken].includes(node.operatorToken.kind);
}

/** Only a name or a path of names is shown. */
function spellKey(syntax: Syntax, key: ts.Expression): string {
  let node = unwrap(syntax, key);
  let path = "";
  for (; syntax.isPropertyAccessExpression(node); node = unwrap(syntax, node.expression))
    path = `.${node.name.text}${path}`;
  const root = syntax.isIdentifier(node) ? node.text : node.kind === syntax.SyntaxKind.ThisKeyword ? "this" : undefined;
  return root !== undefined && (root + path).length <= LONGEST_ROOT ? root + path : "…";
}

/** Keeps the first call and the last links. It leaves room, so that the next links only add to this spelling. */
function shorten(chain: string): string {
  if (chain.length <= LONGEST) return chain;
  const end = chain.slice(-LONGEST_END).replace(/^[^.]*?(?=\??\.)|^[\uDC00-\uDFFF]/, "");
  return `${ROOT.exec(chain)?.[0] ?? ""}…${end}`;
}
