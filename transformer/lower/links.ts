// Reads `jar?.fill(1).label` as a base and a flat list of links, so that a long chain needs no deep recursion.
import type ts from "typescript";
import { type Access, type CallLike, calleeOf, isAccess, type Syntax, unwrap } from "../compiler/syntax.js";
import type { PlannedAccess, PlannedValue } from "../select/plan/reach/reach.js";
import type { PlannedCall } from "../select/plan/site.js";

export type Link = MemberLink | CallLink;

interface LinkBase {
  /** Written with `?.`. */
  readonly optional: boolean;
  /** Skipped if a `?.` before it meets null. Parentheses end that. */
  readonly skippable: boolean;
}

export interface MemberLink extends LinkBase {
  readonly kind: "member";
  readonly node: Access;
  readonly site: PlannedAccess | undefined;
}

export interface CallLink extends LinkBase {
  readonly kind: "call";
  readonly node: ts.CallExpression | ts.TaggedTemplateExpression;
  readonly site: PlannedCall | undefined;
}

/** What is planned for a node of the tree that is being printed. */
export interface Planned {
  readonly call: (node: CallLike) => PlannedCall | undefined;
  readonly access: (node: Access) => PlannedAccess | undefined;
  readonly value: (node: ts.Node) => PlannedValue | undefined;
}

/** The links that end in `node`, first to last. Empty if it is no call and no member. */
export function readLinks(syntax: Syntax, node: ts.Node, planned: Planned): Link[] {
  const links: Link[] = [];
  for (let link = toLink(syntax, node, planned); link; link = toLink(syntax, previousNode(syntax, link), planned)) {
    links.push(link);
  }
  return links.reverse();
}

/** What the link applies to, as written. */
export function subjectOf(link: Link): ts.Expression {
  return link.kind === "member" ? link.node.expression : calleeOf(link.node);
}

/** The expressions that the link holds besides its subject. */
export function operandsOf(syntax: Syntax, { node }: Link): readonly ts.Node[] {
  if (syntax.isCallExpression(node)) return node.arguments;
  if (syntax.isTaggedTemplateExpression(node)) return [node.template];
  return syntax.isElementAccessExpression(node) ? [node.argumentExpression] : [];
}

/** The links to rewrite: from the first woven one to the last, and whatever a `?.` ties to those. */
export function wovenSpan(links: readonly Link[]): Link[] {
  const isWoven = (link: Link): boolean => link.site !== undefined;
  const withReceiver = (index: number): number =>
    links[index]?.kind === "call" && links[index - 1]?.kind === "member" ? index - 1 : index;

  let last = links.findLastIndex(isWoven);
  if (last < 0) return [];
  while (links[last]?.skippable && links[last + 1]) last++;

  let first = withReceiver(links.findIndex(isWoven));
  while (links[first]?.skippable && links[first - 1]?.skippable) first--;
  return links.slice(withReceiver(first), last + 1);
}

function toLink(syntax: Syntax, node: ts.Node, planned: Planned): Link | undefined {
  const isCall = syntax.isCallExpression(node) || syntax.isTaggedTemplateExpression(node);
  if (!isCall && !isAccess(syntax, node)) return undefined;
  const optional = (node as ts.CallExpression).questionDotToken !== undefined;
  const skippable = (node.flags & syntax.NodeFlags.OptionalChain) !== 0;
  return isCall
    ? { kind: "call", node, optional, skippable, site: planned.call(node) }
    : { kind: "member", node, optional, skippable, site: planned.access(node) };
}

// `(jar.fill as Fill)(1)` still has `jar` as its `this`. Anything else in parentheses is a base.
function previousNode(syntax: Syntax, link: Link): ts.Node {
  let subject = subjectOf(link);
  if (link.kind === "call" && isAccess(syntax, unwrap(syntax, subject))) return unwrap(syntax, subject);
  while (syntax.isNonNullExpression(subject)) subject = subject.expression;
  return subject;
}
