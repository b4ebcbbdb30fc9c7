// Finds every use of a local name. It reads the text, and asks the checker only where a name is declared twice.
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import { descendants, findAncestor, isExported, type Syntax } from "../../compiler/syntax.js";
import { memoize } from "../../shared/memoize.js";

export type Local = ts.VariableDeclaration | ts.FunctionDeclaration | ts.FunctionExpression;

export class References {
  readonly #project: Project;

  constructor(project: Project) {
    this.#project = project;
  }

  /** The places that read a variable or a function. None if it can be read from where we do not see. */
  readonly readsOf = memoize((declaration: Local): readonly ts.Identifier[] | undefined => {
    const { syntax, checker } = this.#project;
    const { name } = declaration;
    if (!name || !syntax.isIdentifier(name) || isExported(syntax, declaration)) return undefined;
    if (isAmbient(syntax, declaration)) return undefined;
    // `using` hands its value to the language.
    if (syntax.isVariableDeclaration(declaration) && declaration.parent.flags & syntax.NodeFlags.Using)
      return undefined;

    const scope = scopeOf(syntax, declaration);
    const names = this.#namesIn(scope);
    const isGlobal = syntax.isSourceFile(scope) && checker.moduleOf(scope) === undefined;
    if (isGlobal || names.has("eval")) return undefined;

    const namesakes = names.get(name.text) ?? [];
    const reads = namesakes.filter((it) => isRead(syntax, it));
    if (!namesakes.some((it) => it !== name && isDeclared(syntax, it))) return reads;
    checker.prefetch?.([name, ...reads], []);
    const binding = checker.bindingAt(name);
    return reads.filter((it) => isShorthand(syntax, it.parent) || checker.bindingAt(it) === binding);
  });

  readonly #namesIn = memoize((scope: ts.Node) => {
    const names = new Map<string, ts.Identifier[]>();
    for (const node of descendants(scope).filter(this.#project.syntax.isIdentifier)) {
      if (!names.get(node.text)?.push(node)) names.set(node.text, [node]);
    }
    return names;
  });
}

/** A node that holds all uses. It may be larger than the scope that the language gives. */
function scopeOf(syntax: Syntax, declaration: Local): ts.Node {
  if (syntax.isFunctionExpression(declaration)) return declaration;
  const isBlockScoped = (declaration.parent.flags & (syntax.NodeFlags.Let | syntax.NodeFlags.Const)) !== 0;
  const isScope = (node: ts.Node): boolean => (isBlockScoped && syntax.isBlock(node)) || syntax.isFunctionLike(node);
  return findAncestor(declaration.parent, isScope) ?? declaration.getSourceFile();
}

function isAmbient(syntax: Syntax, declaration: Local): boolean {
  const saysDeclare = (node: ts.Node): boolean =>
    (node as ts.VariableStatement).modifiers?.some(({ kind }) => kind === syntax.SyntaxKind.DeclareKeyword) ?? false;
  return declaration.getSourceFile().isDeclarationFile || findAncestor(declaration, saysDeclare) !== undefined;
}

function isRead(syntax: Syntax, name: ts.Identifier): boolean {
  const { parent } = name;
  if (isShorthand(syntax, parent)) return true;
  if (syntax.isBinaryExpression(parent) && parent.left === name) return !isAssignment(syntax, parent);
  const labels = parent as Partial<ts.BindingElement>;
  return labels.name !== name && labels.propertyName !== name && !syntax.isTypeQueryNode(parent);
}

function isDeclared(syntax: Syntax, name: ts.Identifier): boolean {
  const { BindingElement, ClassDeclaration, FunctionDeclaration, FunctionExpression, Parameter, VariableDeclaration } =
    syntax.SyntaxKind;
  const kinds = [
    BindingElement,
    ClassDeclaration,
    FunctionDeclaration,
    FunctionExpression,
    Parameter,
    VariableDeclaration,
  ];
  return kinds.includes(name.parent.kind) && (name.parent as ts.NamedDeclaration).name === name;
}

/** In `{ job }` and `export { job }` one name both reads a variable and declares something else. */
function isShorthand(syntax: Syntax, node: ts.Node): boolean {
  return syntax.isShorthandPropertyAssignment(node) || syntax.isExportSpecifier(node);
}

export function isAssignment(syntax: Syntax, node: ts.BinaryExpression): boolean {
  return node.operatorToken.kind === syntax.SyntaxKind.EqualsToken;
}
