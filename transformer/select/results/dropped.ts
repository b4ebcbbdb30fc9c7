// Can anything reach a call's result? This follows the value through one file, and gives up wherever it could be used.
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import { findAncestor, isComma, isWrapper, nameOf, type Syntax } from "../../compiler/syntax.js";
import type { IgnoredCallbacks } from "./ignored-callbacks.js";
import { declarationsAt } from "../callees/namespaces.js";
import { isAssignment, type Local, References } from "./references.js";

/** An expression whose value is the result, or is a function that returns the result. */
type Holder = readonly [node: ts.Node, holds: "result" | "function"];

/** Where a value goes next: nowhere if the list is empty. Without a list, it may be used. */
type Flow = readonly Holder[] | undefined;

export class DroppedResults {
  readonly #project: Project;
  readonly #ignoredCallbacks: IgnoredCallbacks;
  readonly #references: References;

  constructor(project: Project, ignoredCallbacks: IgnoredCallbacks) {
    this.#project = project;
    this.#ignoredCallbacks = ignoredCallbacks;
    this.#references = new References(project);
  }

  isDropped(call: ts.Node): boolean {
    const seen = { result: new Set<ts.Node>(), function: new Set<ts.Node>() };
    const pending: Holder[] = [[call, "result"]];
    for (let holder = pending.pop(); holder; holder = pending.pop()) {
      const [node, holds] = holder;
      if (seen[holds].has(node)) continue;
      seen[holds].add(node);
      const flow = this.#flowOf(holder);
      if (!flow) return false;
      for (const next of flow) pending.push(next);
    }
    return true;
  }

  #flowOf([node, holds]: Holder): Flow {
    const { syntax } = this.#project;
    const { parent } = node;
    if (discards(syntax, parent, node)) return [];
    if (passesOn(syntax, parent, node)) return [[parent, holds]];
    if (syntax.isVariableDeclaration(parent)) return this.#readsOf(parent, holds);
    if (syntax.isBinaryExpression(parent) && isAssignment(syntax, parent)) {
      const [variable] = syntax.isIdentifier(parent.left) ? declarationsAt(this.#project, parent.left) : [];
      const reads = variable && syntax.isVariableDeclaration(variable) ? this.#readsOf(variable, holds) : undefined;
      return reads && [...reads, [parent, holds]];
    }
    return holds === "result" ? this.#flowOfReturned(parent) : this.#flowOfFunction(node as ts.Expression);
  }

  #flowOfReturned(exit: ts.Node): Flow {
    const { syntax } = this.#project;
    if (!syntax.isReturnStatement(exit) && !syntax.isArrowFunction(exit)) return undefined;
    const owner = findAncestor(exit, syntax.isFunctionLike) as ts.FunctionLikeDeclaration | undefined;
    if (!owner || owner.asteriskToken) return undefined;
    if (owner.modifiers?.some(({ kind }) => kind === syntax.SyntaxKind.AsyncKeyword)) return undefined;

    if (syntax.isFunctionDeclaration(owner)) return this.#readsOf(owner, "function");
    if (!syntax.isFunctionExpression(owner)) return syntax.isArrowFunction(owner) ? [[owner, "function"]] : undefined;
    const ownReads = owner.name ? this.#readsOf(owner, "function") : [];
    return ownReads && [...ownReads, [owner, "function"]];
  }

  #flowOfFunction(node: ts.Expression): Flow {
    const { syntax } = this.#project;
    const { parent } = node;
    if (isCallOf(syntax, parent, node)) return [[parent, "result"]];
    if (syntax.isCallExpression(parent) || syntax.isNewExpression(parent)) {
      return this.#ignoredCallbacks.ignoresResultOf(parent, node) ? [] : undefined;
    }
    if (!syntax.isPropertyAccessExpression(parent) || !isCallOf(syntax, parent.parent, parent)) return undefined;
    const method = nameOf(syntax, parent);
    if (method === "bind") return [[parent.parent, "function"]];
    return method === "call" || method === "apply" ? [[parent.parent, "result"]] : undefined;
  }

  #readsOf(declaration: Local, holds: Holder[1]): Flow {
    return this.#references.readsOf(declaration)?.map((read) => [read, holds]);
  }
}

function discards(syntax: Syntax, outer: ts.Node, inner: ts.Node): boolean {
  if (syntax.isForStatement(outer)) return outer.condition !== inner;
  if (isComma(syntax, outer)) return outer.left === inner;
  return syntax.isExpressionStatement(outer) || syntax.isVoidExpression(outer);
}

/** Whether the value of `inner` goes no further than to be that of `outer`. */
function passesOn(syntax: Syntax, outer: ts.Node, inner: ts.Node): boolean {
  if (syntax.isConditionalExpression(outer)) return outer.condition !== inner;
  if (!syntax.isBinaryExpression(outer)) return isWrapper(syntax, outer);
  const { AmpersandAmpersandToken, BarBarToken, CommaToken, QuestionQuestionToken } = syntax.SyntaxKind;
  return [AmpersandAmpersandToken, BarBarToken, CommaToken, QuestionQuestionToken].includes(outer.operatorToken.kind);
}

function isCallOf(syntax: Syntax, node: ts.Node, callee: ts.Node): boolean {
  return syntax.isCallExpression(node) && node.expression === callee;
}
