// Calls that work less well when woven. They are left as written unless a rule of the user's selects them.
import type ts from "typescript";
import type { MemberRow } from "../../../runtime/dispatch/table.js";
import type { Project } from "../../compiler/project.js";
import { type CallLike, calleeOf, isAccess, lastNameOf, type Syntax, unwrap } from "../../compiler/syntax.js";
import { canonicalName, GLOBAL } from "../ownership/locations.js";
import { FOR_BUNDLERS, SENT_AS_TEXT } from "./as-written.js";
import { traceImport } from "../callees/imported-value.js";
import { seemsSentAsText } from "./seems-sent.js";
import { declarationAt, initializerOf } from "../callees/values.js";

const QUOTES_CALLER = "its message quotes the source of its caller";
const FINDS_CALLER = "it looks for its caller on the stack";

/** Node's functions, by module. An empty name is the module itself. */
const OF_NODE: readonly (readonly [module: RegExp, name: RegExp, reason: string])[] = [
  [/^node:assert(\/strict)?$/, /^(|default|assert|ok|strict)$/, QUOTES_CALLER],
  [/^node:test$/, /^(|default|test|it|describe|suite|only|skip|todo|(before|after)(Each)?)$/, FINDS_CALLER],
  [/^node:util$/, /^getCallSites?$/, FINDS_CALLER],
];

/** By the last two names, which also holds where there are no types. */
const SPELLINGS: readonly (readonly [spelling: RegExp, reason: string])[] = [
  [/^assert\.ok$/, QUOTES_CALLER],
  [/\.captureStackTrace$|^console\.trace$|^process\.emitWarning$/, FINDS_CALLER],
  [/^module\.require$/, FOR_BUNDLERS],
  // What compilers make of `export * from`.
  [/\.__export(Star)?$/, "Node finds exports by this very form"],
];

export function reasonToLeaveUnasked(project: Project, call: CallLike, [name, modules]: MemberRow): string | undefined {
  const { syntax } = project;
  if (seemsSentAsText(project, call)) return SENT_AS_TEXT;
  const callee = unwrap(syntax, calleeOf(call));
  const last = lastNameOf(syntax, callee);
  // An error's stack starts where it is made.
  const isConstruction = syntax.isNewExpression(call) || modules.includes(GLOBAL);
  if (isConstruction && /^([A-Z]\w*)?(Error|Exception)$/.test(last)) return FINDS_CALLER;
  if (syntax.isNewExpression(call)) return undefined;

  const spelling = `${isAccess(syntax, callee) ? lastNameOf(syntax, callee.expression) : ""}.${last}`;
  const spelt = SPELLINGS.find(([pattern]) => pattern.test(spelling));
  if (spelt) return spelt[1];
  if (isMadeRequire(project, callee)) return FOR_BUNDLERS;

  const imported = traceImport(project, callee);
  const names = modules.map((module) => [module, name]);
  if (imported) names.push([canonicalName(imported.specifier.text), imported.name ?? ""]);
  return OF_NODE.find(([from, named]) =>
    names.some(([module = "", it = ""]) => from.test(module) && named.test(it)),
  )?.[2];
}

// const load = createRequire(import.meta.url); load("./addon.node")
function isMadeRequire(project: Project, callee: ts.Expression): boolean {
  const { syntax } = project;
  const declaration = syntax.isIdentifier(callee) ? declarationAt(project, callee) : undefined;
  return isCreateRequire(syntax, (declaration && initializerOf(syntax, declaration)) ?? callee);
}

function isCreateRequire(syntax: Syntax, value: ts.Node): boolean {
  const call = unwrap(syntax, value as ts.Expression);
  return syntax.isCallExpression(call) && lastNameOf(syntax, call.expression) === "createRequire";
}
