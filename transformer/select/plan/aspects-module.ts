// The top-level calls of an aspects module tell the runtime which load they belong to, so that a second load of the
// module can replace the advice of the first.
import path from "node:path";
import type ts from "typescript";
import { staticSpecifiers } from "../../compiler/imports.js";
import type { Project } from "../../compiler/project.js";
import { descendants, isClass, lastNameOf } from "../../compiler/syntax.js";
import { readManifest } from "../../shared/manifest.js";
import { isPath, relativePath } from "../../shared/paths.js";
import { isNeverWoven, reasonToLeave } from "../matching/as-written.js";
import { traceImport } from "../callees/imported-value.js";
import { HIDDEN_KEY } from "../callees/literal-keys.js";
import { createPackageFinder, findInstalled, packageNameOf } from "../ownership/packages.js";
import type { Plan, SetUp } from "./plan.js";
import { planCall } from "./site.js";

const OWN_NAME = "ts-around";

export function importsRuntime({ syntax }: Project, file: ts.SourceFile): boolean {
  return staticSpecifiers(syntax, file).some(({ text }) => text === OWN_NAME);
}

export function planSetUp(project: Project, file: ts.SourceFile, plan: Plan): SetUp {
  const { syntax } = project;
  const selected = new Set<ts.Node>([...plan.sites.map(({ call }) => call), ...plan.left.map(({ node }) => node)]);
  const calls = descendants(file, (node) => !syntax.isFunctionLike(node) && !isClass(syntax, node))
    .filter(syntax.isCallExpression)
    .filter((call) => !selected.has(call) && !isNeverWoven(syntax, call) && !reasonToLeave(project, call))
    .filter((call) => canAdvise(project, call))
    .map((call) => planCall(project, file, call, lastNameOf(syntax, call.expression) || HIDDEN_KEY));

  // A library and the application may both have a `src/aspects.ts`.
  const owner = createPackageFinder()(file.fileName);
  const name = owner ? `${owner.name}/${relativePath(owner.directory, file.fileName)}` : plan.path;
  return { module: { name, calls: calls.length, ...(plan.scope && { scope: plan.scope }) }, calls };
}

/** Other libraries' functions are left alone: some look for their caller on the stack. */
function canAdvise(project: Project, call: ts.CallExpression): boolean {
  const specifier = traceImport(project, call.expression)?.specifier.text;
  if (specifier === undefined || specifier === OWN_NAME || isPath(specifier)) return true;
  if (specifier.startsWith("node:")) return false;
  const folder = findInstalled(packageNameOf(specifier), path.posix.dirname(call.getSourceFile().fileName));
  const { dependencies, peerDependencies } = (folder && readManifest(folder)) || {};
  return folder === undefined || OWN_NAME in { ...dependencies, ...peerDependencies };
}
