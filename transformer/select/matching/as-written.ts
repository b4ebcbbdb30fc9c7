// Calls that mean what they do only as they are written.
import type ts from "typescript";
import { isLoader } from "../../compiler/imports.js";
import type { Project } from "../../compiler/project.js";
import {
  type CallLike,
  calleeOf,
  descendants,
  findAncestor,
  isAccess,
  isCallLike,
  nameOf,
  type Syntax,
  unwrap,
} from "../../compiler/syntax.js";
import { isMacro, isRune } from "./macros.js";
import { hidesOwnName, implicitNamespace } from "../callees/namespaces.js";
import { isKnownToReact } from "./react-calls.js";
import { isSentAsText } from "./sent-as-text.js";

export const SENT_AS_TEXT = "its function is sent elsewhere as text";
export const FOR_BUNDLERS = "bundlers look for this very form";
const HOISTED_BY_TEST_RUNNERS = /^(mock|unmock|hoisted|enableAutomock|disableAutomock|deepUnmock)$/;
/** These find the snapshot in the source of their caller. */
const INLINE_SNAPSHOTS = /^to(Match|ThrowErrorMatching)InlineSnapshot$/;

/** These are syntax, not calls of a function. */
export function isNeverWoven(syntax: Syntax, call: CallLike): boolean {
  if (!syntax.isCallExpression(call)) return false;
  const callee = unwrap(syntax, call.expression);
  const isDirectEval = syntax.isIdentifier(callee) && callee.text === "eval" && !call.questionDotToken;
  const isSuper = callee.kind === syntax.SyntaxKind.SuperKeyword;
  return isDirectEval || isSuper || isLoader(syntax, callee) || isImportMeta(syntax, callee);
}

/** Why a selected call must be left as it is, if it must. */
export function reasonToLeave(project: Project, call: CallLike): string | undefined {
  const { syntax } = project;
  const callee = unwrap(syntax, calleeOf(call));
  const general = reasonToLeaveAnywhere(project, call);
  if (general !== undefined) return general;
  if (isRune(project, call)) return "Svelte knows a rune by this very form";
  if (isMacro(project, call)) return "a macro, which its compiler knows by this very form";
  if (syntax.isCallExpression(call) && isKnownToReact(project, call))
    return "React Compiler and Fast Refresh know hooks and components by this very form";
  if (syntax.isNewExpression(call)) return loadsFile(syntax, call) ? FOR_BUNDLERS : undefined;
  if (syntax.isIdentifier(callee)) return reasonForUnknownThis(project, callee);
  if (!syntax.isPropertyAccessExpression(callee)) return undefined;

  const spelling = syntax.isIdentifier(callee.expression) ? `${callee.expression.text}.${callee.name.text}` : "";
  const isForTestRunners = isHoisted(project, callee) || INLINE_SNAPSHOTS.test(callee.name.text);
  if (isForTestRunners) return "test runners look for this very form";
  if (spelling === "Object.defineProperty" && definesExport(syntax, call))
    return "Node finds exports by this very form";
  return isModuleApi(syntax, callee) ? FOR_BUNDLERS : undefined;
}

/** What holds for a site of any kind. */
export function reasonToLeaveAnywhere(project: Project, node: ts.Node): string | undefined {
  const { syntax } = project;
  if (isInsideWith(syntax, node)) return "inside `with`, any name may be a property of the object";
  if (startsWithAwait(syntax, node)) return "the compiler takes this `await` for a name. Add `export {}` to the file";
  return isSentAsText(project, node) ? SENT_AS_TEXT : undefined;
}

// jest.unmock("a").mock("b"), also where `jest` is imported under another name
function isHoisted(project: Project, { name, expression }: ts.PropertyAccessExpression): boolean {
  const { syntax, checker } = project;
  if (!HOISTED_BY_TEST_RUNNERS.test(name.text)) return false;
  if (syntax.isCallExpression(expression)) {
    return syntax.isPropertyAccessExpression(expression.expression) && isHoisted(project, expression.expression);
  }
  const binding = checker.bindingAt(expression);
  const names = [syntax.isIdentifier(expression) ? expression.text : "", binding && checker.followAlias(binding).name];
  return names.includes("jest") || names.includes("vi");
}

function isInsideWith(syntax: Syntax, call: ts.Node): boolean {
  const isBody = (node: ts.Node): boolean =>
    !syntax.isSourceFile(node) && syntax.isWithStatement(node.parent) && node.parent.statement === node;
  return findAncestor(call, isBody) !== undefined;
}

// Without imports, a file is a script to the compiler, where `await (job).run()` is a chain that calls `await`.
function startsWithAwait(syntax: Syntax, call: ts.Node): boolean {
  const file = call.getSourceFile();
  if (!file.text.startsWith("await", call.getStart(file))) return false;
  let head = call;
  while (isCallLike(syntax, head) || isAccess(syntax, head))
    head = isAccess(syntax, head) ? head.expression : calleeOf(head);
  return syntax.isIdentifier(head) && head.text === "await";
}

// new Worker(new URL("./job.js", import.meta.url))
function loadsFile(syntax: Syntax, call: ts.NewExpression): boolean {
  const callee = unwrap(syntax, call.expression);
  const takesFile = syntax.isIdentifier(callee) && /^(URL|Worker|SharedWorker)$/.test(callee.text);
  return takesFile && descendants(call).some((node) => isImportMeta(syntax, node));
}

function reasonForUnknownThis(project: Project, callee: ts.Identifier): string | undefined {
  const namespace = implicitNamespace(project, callee);
  const isHidden = namespace && hidesOwnName(project, namespace);
  return isHidden ? `its \`this\` is the namespace ${namespace.name.text}, whose name is declared again` : undefined;
}

// Object.defineProperty(exports, "bake", …)
function definesExport(syntax: Syntax, call: CallLike): boolean {
  const target = syntax.isCallExpression(call) ? call.arguments[0] : undefined;
  return target !== undefined && (syntax.isIdentifier(target) ? target.text : nameOf(syntax, target)) === "exports";
}

// import.meta.glob(…), import.meta.hot.accept(…), require.resolve(…)
function isModuleApi(syntax: Syntax, callee: ts.PropertyAccessExpression): boolean {
  let root: ts.Expression = callee.expression;
  while (syntax.isPropertyAccessExpression(root) && root.name.text === "hot") root = root.expression;
  return isImportMeta(syntax, root) || isLoader(syntax, root);
}

/** `import.meta` and `import.defer`, but not `new.target`. */
function isImportMeta(syntax: Syntax, node: ts.Node): boolean {
  return syntax.isMetaProperty(node) && node.keywordToken === syntax.SyntaxKind.ImportKeyword;
}
