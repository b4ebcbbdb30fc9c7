// React Compiler and Fast Refresh find hooks and components by their spelling, and would lose a woven one.
import path from "node:path";
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import {
  descendants,
  findAncestor,
  isFunctionValue,
  isWrapper,
  nameOf,
  type Syntax,
  unwrap,
} from "../../compiler/syntax.js";
import { resolveWithNode } from "../../shared/paths.js";
import { traceImport } from "../callees/imported-value.js";

const HOOK = /^use[A-Z0-9]/;
const COMPONENT = /^[A-Z]|^default$/;
/** Only React's own have these names to themselves. */
const REACTS_OWN = /^(use|memo|forwardRef)$/;
const REACT = /^p?react(\/|$)/;

export function isKnownToReact(project: Project, call: ts.CallExpression): boolean {
  const { syntax } = project;
  const callee = unwrap(syntax, call.expression);
  const name = (syntax.isIdentifier(callee) ? callee.text : nameOf(syntax, callee)) ?? "";
  const isHook = HOOK.test(name);
  if ((isHook || REACTS_OWN.test(name)) && REACT.test(traceImport(project, callee)?.specifier.text ?? "")) return true;
  // `app.useGlobalPipes()` and Vue's composables are no hooks.
  return ((isHook && isInComponentOrHook(syntax, call)) || wrapsComponent(syntax, call)) && hasReact(project, call);
}

function isInComponentOrHook(syntax: Syntax, call: ts.Node): boolean {
  const owner = findAncestor(call, syntax.isFunctionLike);
  if (!owner) return false;
  const name = nameOf(syntax, owner) ?? nameGivenTo(syntax, owner) ?? "";
  return HOOK.test(name) || COMPONENT.test(name) || hasJsx(syntax, owner);
}

// const Row = observer(() => <tr />)
function wrapsComponent(syntax: Syntax, call: ts.CallExpression): boolean {
  const wrapped = call.arguments[0] && unwrap(syntax, call.arguments[0]);
  if (!wrapped || !isFunctionValue(syntax, wrapped)) return false;
  return COMPONENT.test(nameGivenTo(syntax, call) ?? "") && hasJsx(syntax, wrapped);
}

/** That of the variable, property or default export which gets the value, also through calls that wrap it. */
function nameGivenTo(syntax: Syntax, value: ts.Node): string | undefined {
  const holder = findAncestor(
    value,
    (node) => node !== value && !isWrapper(syntax, node) && !syntax.isCallExpression(node),
  );
  if (!holder) return undefined;
  if (syntax.isFunctionDeclaration(value) || syntax.isExportAssignment(holder)) return "default";
  return nameOf(syntax, syntax.isBinaryExpression(holder) ? holder.left : holder);
}

function hasJsx(syntax: Syntax, root: ts.Node): boolean {
  const { JsxElement, JsxSelfClosingElement, JsxFragment } = syntax.SyntaxKind;
  return descendants(root).some(({ kind }) => [JsxElement, JsxSelfClosingElement, JsxFragment].includes(kind));
}

function hasReact(project: Project, call: ts.Node): boolean {
  const { fileName } = call.getSourceFile();
  return ["react", "preact"].some(
    (name) => resolveWithNode(name, fileName) ?? project.resolve(name, path.posix.dirname(fileName))[0],
  );
}
