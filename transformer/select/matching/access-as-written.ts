// Reads and writes that mean what they do only as they are written.
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import { type Access, findAncestor, isAccess, isWrapper, type Syntax } from "../../compiler/syntax.js";
import { FOR_BUNDLERS, reasonToLeaveAnywhere } from "./as-written.js";
import { declarationAt, hasModifier } from "../callees/values.js";

/** Bundlers replace these, and Node finds CommonJS exports by them. */
const KNOWN_PATH = /^(import\.meta|module|exports|require)\.|^process\.env\.\w/;

export function reasonToLeaveAccess(project: Project, access: Access): string | undefined {
  const { syntax } = project;
  const path = pathThrough(syntax, access);
  const whole = path.at(-1) ?? access;
  if (KNOWN_PATH.test(whole.getText().slice(0, 40))) return FOR_BUNDLERS;
  if (findAncestor(access, syntax.isEnumMember) || path.some((node) => isOfConstEnum(project, node)))
    return "the compiler works out this value of an enum";
  return namesDecorator(syntax, whole) ? "part of a decorator's name" : reasonToLeaveAnywhere(project, access);
}

/** The access, and those that go on from it: `a.b` and `a.b.c`. */
function pathThrough(syntax: Syntax, access: Access): Access[] {
  const path = [access];
  for (const node of path) if (isAccess(syntax, node.parent) && node.parent.expression === node) path.push(node.parent);
  return path;
}

function isOfConstEnum(project: Project, access: Access): boolean {
  const { syntax } = project;
  return [access, access.expression].some((node) => {
    const declaration = declarationAt(project, node);
    return (
      declaration && syntax.isEnumDeclaration(declaration) && hasModifier(declaration, syntax.SyntaxKind.ConstKeyword)
    );
  });
}

function namesDecorator(syntax: Syntax, node: ts.Node): boolean {
  const continues = (it: ts.Node): boolean =>
    (isWrapper(syntax, it.parent) || isAccess(syntax, it.parent) || syntax.isCallExpression(it.parent)) &&
    it.parent.expression === it;
  return syntax.isDecorator((findAncestor(node, (it) => !continues(it)) ?? node).parent);
}
