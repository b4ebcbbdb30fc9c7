// Calls are found by their types. Where an import has none, some go unseen, which must not go unsaid.
import { isBuiltin } from "node:module";
import path from "node:path";
import type ts from "typescript";
import { allSpecifiers } from "../compiler/imports.js";
import type { Project } from "../compiler/project.js";
import { findInstalled, packageNameOf } from "../select/ownership/packages.js";
import type { Selection } from "../select/plan/selection.js";
import { isPath } from "../shared/paths.js";
import { isOfLibrary } from "./choice.js";
import { hasTypesOnDisk } from "./shipped-types.js";

export type Lack = "extension" | "notFound" | "require" | "builtIn" | "unresolvedTypes" | "noTypes";

export interface UntypedImport {
  readonly specifier: ts.StringLiteralLike;
  readonly lack: Lack;
}

/** With `wrapsImports` every call on `any` is woven for the profile, so only what it cannot find at all is missed. */
export function findUntyped(selection: Selection, file: ts.SourceFile, wrapsImports: boolean): UntypedImport[] {
  const { project } = selection;
  if (selection.rulesOf(file).length === 0 && !wrapsImports) return [];
  return allSpecifiers(project.syntax, file).flatMap((specifier) => {
    const lack = isPath(specifier.text)
      ? checkPath(project, specifier)
      : checkLibrary(selection, specifier, wrapsImports);
    return lack && (!wrapsImports || lack === "notFound") ? { specifier, lack } : [];
  });
}

// Under `nodenext`, the loader finds `./jar` and the checker does not.
function checkPath({ syntax, checker, settings }: Project, specifier: ts.StringLiteralLike): Lack | undefined {
  const { parent, text } = specifier;
  const hasNames = !syntax.isCallExpression(parent) && (!syntax.isImportDeclaration(parent) || parent.importClause);
  if (settings.module !== "node" || /\.([cm]?[jt]sx?|json)$/.test(text) || !hasNames) return undefined;
  return checker.bindingAt(specifier) ? undefined : "extension";
}

function checkLibrary(selection: Selection, specifier: ts.StringLiteralLike, wrapsImports: boolean): Lack | undefined {
  const { project, lookups } = selection;
  const { text, parent } = specifier;
  const file = specifier.getSourceFile();
  const [name, directory] = [packageNameOf(text), path.posix.dirname(file.fileName)];
  const exists = isBuiltin(text) || findInstalled(name, directory) !== undefined;
  const isForEffects = project.syntax.isImportDeclaration(parent)
    ? !parent.importClause
    : project.syntax.isExpressionStatement(parent.parent);
  if (!exists || isForEffects || text.endsWith(".json") || !isOfLibrary(project, specifier)) return undefined;

  const module = lookups.modules.ofImport(specifier);
  const isWrapped = selection
    .rulesOf(file)
    .some((rule) => (rule.module ? rule.module.names[0] === module.names[0] : !rule.isDeclaredIn));
  if (!isWrapped) return wrapsImports ? "notFound" : undefined;
  if (isUntypedRequire(project, parent)) return "require";
  if (module.hasTypes) return undefined;
  if (isBuiltin(text)) return "builtIn";
  return hasTypesOnDisk(name, directory) ? "unresolvedTypes" : "noTypes";
}

function isUntypedRequire({ syntax }: Project, node: ts.Node): boolean {
  if (!syntax.isCallExpression(node) || !syntax.isIdentifier(node.expression)) return false;
  const isTyped = syntax.isAsExpression(node.parent) || (node.parent as ts.VariableDeclaration).type !== undefined;
  return /\.[cm]?tsx?$/.test(node.getSourceFile().fileName) && !isTyped;
}
