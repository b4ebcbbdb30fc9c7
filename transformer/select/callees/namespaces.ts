// Inside `namespace N`, the compiler turns `f()` into `N.f()` for an exported variable, or another block's function.
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import { descendants, findAncestor, isExported, nameOf } from "../../compiler/syntax.js";

/** The namespace that is the `this` of a call written without a receiver. */
export function implicitNamespace(project: Project, callee: ts.Identifier): ts.ModuleDeclaration | undefined {
  const { syntax } = project;
  if (!findAncestor(callee, syntax.isModuleBlock)) return undefined;
  let [declaration] = declarationsAt(project, callee);
  while (declaration && syntax.isBindingElement(declaration)) declaration = declaration.parent.parent;
  if (!declaration || !isExported(syntax, declaration)) return undefined;

  const isVariable = syntax.isVariableDeclaration(declaration);
  const block = isVariable ? declaration.parent.parent.parent : declaration.parent;
  if (!syntax.isModuleBlock(block)) return undefined;
  const isLocal =
    !isVariable && !syntax.isImportEqualsDeclaration(declaration) && findAncestor(callee, (node) => node === block);
  return isLocal ? undefined : block.parent;
}

const hiding = new WeakMap<ts.Node, boolean>();

/** In `namespace Jar { export class Jar {} }`, only the compiler has a name for the namespace. */
export function hidesOwnName(project: Project, namespace: ts.ModuleDeclaration): boolean {
  const { syntax } = project;
  const redeclares = (node: ts.Node): boolean =>
    !syntax.isPropertyAccessExpression(node) && nameOf(syntax, node) === namespace.name.text;
  const hides =
    hiding.get(namespace) ??
    declarationsAt(project, namespace.name)
      .filter(syntax.isModuleDeclaration)
      .some(({ body }) => body && descendants(body).some(redeclares));
  hiding.set(namespace, hides);
  return hides;
}

export function declarationsAt({ checker }: Project, name: ts.Node): readonly ts.Node[] {
  const binding = checker.bindingAt(name);
  return binding ? checker.declarationsOf(binding) : [];
}
