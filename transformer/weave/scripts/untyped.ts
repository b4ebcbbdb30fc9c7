// Calls are found by their types. Where an import has none, some go unseen, which must not go unsaid.
import { isBuiltin } from "node:module";
import path from "node:path";
import type ts from "typescript";
import { allSpecifiers } from "../../compiler/imports.js";
import type { Project } from "../../compiler/project.js";
import { findInstalled, packageNameOf } from "../../select/ownership/packages.js";
import type { Selection } from "../../select/plan/selection.js";
import { quote } from "../../shared/mistake.js";
import { displayPath, isPath } from "../../shared/paths.js";
import { placeOf } from "../../shared/places.js";
import type { Warning } from "../weaver.js";
import { isOfLibrary } from "./choice.js";

type Trouble = Omit<Warning, "place">;

const PARTLY = "so the methods of objects that come from there are not woven.";

export function warnUntyped(selection: Selection, file: ts.SourceFile, wrapsImports: boolean): Warning[] {
  const { project } = selection;
  if (selection.rulesOf(file).length === 0 && !wrapsImports) return [];
  return allSpecifiers(project.syntax, file).flatMap((specifier) => {
    const trouble = isPath(specifier.text)
      ? checkPath(project, specifier)
      : checkLibrary(selection, specifier, wrapsImports);
    return trouble ? { place: placeOf(file, specifier.getStart(file)), ...trouble } : [];
  });
}

// Under `nodenext`, the loader finds `./jar` and the checker does not.
function checkPath({ syntax, checker, settings }: Project, specifier: ts.StringLiteralLike): Trouble | undefined {
  const { parent, text } = specifier;
  const hasNames = !syntax.isCallExpression(parent) && (!syntax.isImportDeclaration(parent) || parent.importClause);
  if (settings.module !== "node" || /\.([cm]?[jt]sx?|json)$/.test(text) || !hasNames) return undefined;
  if (checker.bindingAt(specifier)) return undefined;
  return { problem: `TypeScript cannot find ${quote(text)}, ${PARTLY}`, hint: "Give the import its extension." };
}

function checkLibrary(
  selection: Selection,
  specifier: ts.StringLiteralLike,
  wrapsImports: boolean,
): Trouble | undefined {
  const { project, lookups } = selection;
  const { text, parent } = specifier;
  const file = specifier.getSourceFile();
  const name = packageNameOf(text);
  const exists = isBuiltin(text) || findInstalled(name, path.posix.dirname(file.fileName)) !== undefined;
  const isForEffects = project.syntax.isImportDeclaration(parent)
    ? !parent.importClause
    : project.syntax.isExpressionStatement(parent.parent);
  if (!exists || isForEffects || text.endsWith(".json") || !isOfLibrary(project, specifier)) return undefined;

  const module = lookups.modules.ofImport(specifier);
  if (
    !selection
      .rulesOf(file)
      .some((rule) => (!rule.module && !rule.isDeclaredIn) || rule.module?.names[0] === module.names[0])
  ) {
    const from = quote(displayPath(path.posix.dirname(project.configFile)) || ".");
    const problem = `${quote(text)} is not woven, because it cannot be found from ${from}.`;
    return wrapsImports ? { problem, hint: "Install it there." } : undefined;
  }
  if (isUntypedRequire(project, parent)) {
    const problem = `in TypeScript, require() has no type, so calls of ${quote(text)} through it are not all woven.`;
    return { problem, hint: `Write import … = require(${quote(text)}).` };
  }
  if (module.hasTypes) return undefined;
  if (isBuiltin(text)) {
    return { problem: `Node's built-ins have no types, ${PARTLY}`, hint: "Run `npm install -D @types/node`." };
  }
  const types = `@types/${name.replace(/^@(.+)\//, "$1__")}`;
  return { problem: `${quote(text)} has no types, ${PARTLY}`, hint: `Install ${types}, if there is such a package.` };
}

function isUntypedRequire({ syntax }: Project, node: ts.Node): boolean {
  if (!syntax.isCallExpression(node) || !syntax.isIdentifier(node.expression)) return false;
  const isTyped = syntax.isAsExpression(node.parent) || (node.parent as ts.VariableDeclaration).type !== undefined;
  return /\.[cm]?tsx?$/.test(node.getSourceFile().fileName) && !isTyped;
}
