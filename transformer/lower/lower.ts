// Decides what each planned site becomes, and where its temporaries live.
// The tree may come from an earlier plugin, so nothing here relies on `parent`, or on a node having text.
import type ts from "typescript";
import type { SiteTable } from "../../runtime/dispatch/table.js";
import { childrenOf, type Syntax, unwrap } from "../compiler/syntax.js";
import type { Plan } from "../select/plan/plan.js";
import { type LoweringContext, lowerNew } from "./calls.js";
import { ChainLowering } from "./chain.js";
import { type Expression, name, source } from "./expression.js";
import { operandsOf, type Planned, readLinks, subjectOf, wovenSpan } from "./links.js";
import { chooseNames, type HelperNames } from "./names.js";
import { lowerValue } from "./reach.js";
import { buildTable } from "./table.js";

export interface LoweredFile {
  readonly names: HelperNames;
  readonly table: SiteTable;
  readonly rewrites: ReadonlyMap<ts.Node, Expression>;
  /** What to declare: in the file, in a block, or in an arrow function that has no block yet. */
  readonly temporaries: ReadonlyMap<ts.Node, readonly string[]>;
}

/**
 * Temporaries belong to one run of one function, which is what makes them safe across re-entry, `await` and `yield`.
 * Parameter defaults and class fields can see no such variable, so they have no `declared`.
 */
interface Scope {
  readonly declared: string[] | undefined;
  /** How many of them the calls around this place are holding. */
  readonly held: number;
  /** How many rewritten expressions are around this place, in any function. */
  readonly depth: number;
  /** It lies in a function or a loop. */
  readonly mayRunOften: boolean;
}

const withoutVar = (scope: Scope): Scope => ({ ...scope, declared: undefined, held: 0 });

export interface LoweringOptions {
  /** Without their comments, coverage tools would count the ways of a call as branches. */
  readonly removesComments: boolean;
  /** From this many levels of nesting on, calls get a longer but flatter form. */
  readonly deepFrom?: number;
}

export function lowerFile(
  syntax: Syntax,
  file: ts.SourceFile,
  plan: Plan,
  planned: Planned,
  { removesComments, deepFrom = Infinity }: LoweringOptions,
): LoweredFile {
  const names = chooseNames(syntax, file);
  const rewrites = new Map<ts.Node, Expression>();
  const temporaries = new Map<ts.Node, string[]>();
  const pending: [ts.Node, Scope][] = [[file, openScope(file, 0)]];
  for (let next = pending.pop(); next; next = pending.pop()) visit(...next);
  for (const [owner, declared] of temporaries) if (declared.length === 0) temporaries.delete(owner);
  return { names, table: buildTable(plan), rewrites, temporaries };

  function visit(node: ts.Node, scope: Scope): void {
    if (syntax.isFunctionLike(node)) visitFunction(node, scope);
    else if (syntax.isClassStaticBlockDeclaration(node)) pending.push([node.body, openScope(node.body, scope.depth)]);
    else if (syntax.isPropertyDeclaration(node))
      visitChildren(node, (child) => (child === node.initializer ? withoutVar(scope) : scope));
    else if (syntax.isNewExpression(node)) visitNew(node, scope);
    else if (!scope.mayRunOften && isLoop(syntax, node)) visitChildren(node, () => ({ ...scope, mayRunOften: true }));
    else visitChain(node, scope);

    const value = planned.value(node);
    if (value) rewrites.set(node, lowerValue({ names }, value, rewrites.get(node) ?? source(node as ts.Expression)));
  }

  // A computed name and decorators, those of parameters too, are evaluated outside the function.
  function visitFunction(node: ts.SignatureDeclaration, outer: Scope): void {
    const { body } = node as ts.FunctionLikeDeclaration;
    for (const child of childrenOf(node)) {
      if (child === body) pending.push([body, openScope(syntax.isBlock(body) ? body : node, outer.depth)]);
      else if (child.kind !== syntax.SyntaxKind.Parameter) pending.push([child, outer]);
      else visitChildren(child, (part) => (syntax.isDecorator(part) ? outer : withoutVar(outer)));
    }
  }

  function visitNew(node: ts.NewExpression, scope: Scope): void {
    const site = planned.call(node);
    const inner = site ? rewrite(node, scope, (context) => lowerNew(context, node, site)) : scope;
    visitChildren(node, () => inner);
  }

  function visitChain(node: ts.Node, scope: Scope): void {
    const isDeletion = syntax.isDeleteExpression(node);
    const links = readLinks(syntax, isDeletion ? unwrap(syntax, node.expression) : node, planned);
    if (!links[0]) return visitChildren(node, () => scope);

    const [first, ...rest] = wovenSpan(links);
    const last = rest.at(-1) ?? first;
    let inner = scope;
    if (first && last) {
      const deletes = isDeletion && last.skippable && last === links.at(-1);
      inner = rewrite(deletes ? node : last.node, scope, (context) => {
        const chain = new ChainLowering(context, [first, ...rest]);
        return deletes ? chain.toDeletion() : chain.toValue();
      });
    }

    pending.push([subjectOf(links[0]), inner]);
    for (const link of links) {
      for (const operand of operandsOf(syntax, link)) pending.push([operand, inner]);
      if (link === last) inner = scope;
    }
  }

  /** Returns the scope for the expressions inside the rewritten one. */
  function rewrite(node: ts.Node, scope: Scope, lower: (context: LoweringContext) => Expression): Scope {
    const declared = scope.declared ?? [];
    const roles: unknown[] = [];
    const body = lower({
      syntax,
      names,
      isDeep: scope.depth >= deepFrom,
      // With `awaited`, the profile advises every site.
      mayBeIdle: !plan.waits && !removesComments && !isMarkedPure(file, node),
      mayRunOften: scope.mayRunOften && scope.declared !== undefined,
      isRewritten: (part) => planned.value(part) !== undefined,
      temporary(role) {
        if (!roles.includes(role)) roles.push(role);
        const index = scope.held + roles.indexOf(role);
        return name((declared[index] ??= `${names.temporaryPrefix}${index}`));
      },
    });
    const needsScope = roles.length > 0 && !scope.declared;
    rewrites.set(node, needsScope ? { kind: "scope", temporaries: declared, body } : body);
    return {
      declared: needsScope ? declared : scope.declared,
      held: scope.held + roles.length,
      depth: scope.depth + 1,
      mayRunOften: scope.mayRunOften,
    };
  }

  function visitChildren(node: ts.Node, scopeOf: (child: ts.Node) => Scope): void {
    node.forEachChild((child) => void pending.push([child, scopeOf(child)]));
  }

  function openScope(owner: ts.Node, depth: number): Scope {
    const declared: string[] = [];
    temporaries.set(owner, declared);
    return { declared, held: 0, depth, mayRunOften: owner !== file };
  }
}

function isLoop({ SyntaxKind }: Syntax, { kind }: ts.Node): boolean {
  const { DoStatement, WhileStatement, ForStatement, ForInStatement, ForOfStatement } = SyntaxKind;
  return [DoStatement, WhileStatement, ForStatement, ForInStatement, ForOfStatement].includes(kind);
}

/** Bundlers heed that comment only in front of a call. A node that an earlier plugin has made has no text. */
function isMarkedPure({ text }: ts.SourceFile, { pos }: ts.Node): boolean {
  const mark = /\s*\/\*\s*[#@]__PURE__/y;
  mark.lastIndex = pos;
  return pos >= 0 && mark.test(text);
}
