// Where a declaration stands among the named things around it.
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import { findAncestor, isClass, nameOf, type Syntax } from "../../compiler/syntax.js";
import { isNamedType, membersOf } from "../ownership/written-types.js";
import { hasModifier } from "./values.js";
import { declaredName, HIDDEN_KEY } from "./literal-keys.js";

export interface DeclaredPath {
  /** The type, function or variable that it is written in. At the top of a module, itself. */
  readonly root: ts.Node;
  /** The members between the two. */
  readonly steps: readonly Step[];
  /** It is written in what the root returns or takes. */
  readonly isCalled: boolean;
}

interface Step {
  readonly name: string;
  readonly isCalled: boolean;
}

/** `open` for `close` in `function open(): { close(): void }`. None for a local of some function. */
export function declaredPath(syntax: Syntax, declaration: ts.Node): DeclaredPath | undefined {
  const steps: Step[] = [];
  let isCalled = false;
  for (let node = declaration; !syntax.isSourceFile(node); node = node.parent) {
    if (isNamedType(syntax, node) || isAtTop(syntax, node)) return { root: node, steps, isCalled };
    if (syntax.isReturnStatement(node)) {
      node = (findAncestor(node, syntax.isFunctionLike) as ts.FunctionDeclaration | undefined)?.body ?? node;
    } else if (isLocal(syntax, node)) return undefined;

    const name = node === declaration || isParameter(syntax, node) ? undefined : nameOf(syntax, node);
    if (name !== undefined && !syntax.isFunctionExpression(node) && node.kind !== syntax.SyntaxKind.NamedTupleMember) {
      steps.unshift({ name: declaredName(syntax, node) ?? HIDDEN_KEY, isCalled });
      isCalled = false;
    }
    isCalled ||= syntax.isFunctionLike(node.parent) && node.parent.kind !== syntax.SyntaxKind.GetAccessor;
  }
  return undefined;
}

export function spellStep({ name, isCalled }: Step): string {
  return isCalled ? `${name}()` : name;
}

function isAtTop(syntax: Syntax, node: ts.Node): boolean {
  const { parent } = syntax.isVariableDeclaration(node) ? node.parent.parent : node;
  return syntax.isSourceFile(parent) || syntax.isModuleBlock(parent);
}

function isLocal(syntax: Syntax, node: ts.Node): boolean {
  return syntax.isVariableDeclaration(node) || syntax.isBlock(node.parent) || syntax.isCallExpression(node.parent);
}

export function isParameter(syntax: Syntax, node: ts.Node): boolean {
  return node.kind === syntax.SyntaxKind.Parameter;
}

/** A class, or an interface with a value of its name, which is how some libraries declare one. */
export function isOfClass({ syntax, checker }: Project, type: ts.Node): boolean {
  const binding = syntax.isInterfaceDeclaration(type) ? checker.bindingAt(type.name) : undefined;
  const declarations = binding ? checker.declarationsOf(binding) : [type];
  return declarations.some((node) => isClass(syntax, node) || syntax.isVariableDeclaration(node));
}

/** An instance method that a static one shares its name with. */
export function hasStaticTwin(syntax: Syntax, member: ts.Node): boolean {
  const isStatic = (node: ts.Node): boolean => hasModifier(node, syntax.SyntaxKind.StaticKeyword);
  if (!isClass(syntax, member.parent) || isStatic(member)) return false;
  const name = nameOf(syntax, member);
  return (
    name !== undefined && membersOf(syntax, member.parent).some((it) => isStatic(it) && nameOf(syntax, it) === name)
  );
}
