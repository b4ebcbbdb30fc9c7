// `export const db = new Pool()` does not make `db.query()` a call of the file that exports it.
import type ts from "typescript";
import { staticSpecifiers } from "../compiler/imports.js";
import { type CallLike, calleeOf, descendants, isCallLike } from "../compiler/syntax.js";
import { traceImport } from "../select/callees/imported-value.js";
import type { Module } from "../select/ownership/module.js";
import type { Selection } from "../select/plan/selection.js";
import { isInstalled, isPath } from "../shared/paths.js";

export interface TrueOwner {
  /** The module to wrap. */
  readonly name: string;
  /** One of the calls, as it is written. */
  readonly callee: string;
}

/** Whose calls the files make on the values that they import from a module, if they are not its own. */
export function findTrueOwner(
  selection: Selection,
  module: Module,
  files: readonly ts.SourceFile[],
): TrueOwner | undefined {
  const candidates = importsBehind(selection, module);
  if (candidates.length === 0) return undefined;
  for (const file of files) {
    for (const call of callsThrough(selection, module, file)) {
      const matchUnder = (owner?: Module): string | undefined =>
        selection.matcherIfWrapped(file, owner).matchCall(call)?.member[1][0];
      if (matchUnder(module) !== undefined) continue;
      // The name that the user installed says more than the one that declares the method.
      const name = candidates.map(matchUnder).find((it) => it !== undefined);
      if (name !== undefined) return { name, callee: calleeOf(call).getText().replace(/\s+/g, "") };
    }
  }
  return undefined;
}

/** What the files behind a module's exports import, packages first. The last, `undefined`, is every module. */
function importsBehind(selection: Selection, module: Module): (Module | undefined)[] {
  const { project, modules } = selection.lookups;
  const files = new Set([...module.exports().declarations.keys()].map((declaration) => declaration.getSourceFile()));
  const local = [...files].filter(({ fileName }) => !isInstalled(fileName));
  if (local.length === 0) return [];
  const imported = local
    .flatMap((file) => staticSpecifiers(project.syntax, file))
    .toSorted((a, b) => Number(isPath(a.text)) - Number(isPath(b.text)))
    .map((specifier) => modules.ofImport(specifier));
  return [...imported, undefined];
}

function callsThrough(selection: Selection, module: Module, file: ts.SourceFile): CallLike[] {
  const { project, modules } = selection.lookups;
  const { syntax } = project;
  const isModule = (specifier: ts.StringLiteralLike): boolean =>
    modules.ofImport(specifier).names.some((name) => module.names.includes(name));
  if (!staticSpecifiers(syntax, file).some(isModule) && !/\b(import|require)\s*\(/.test(file.text)) return [];
  return descendants(file)
    .filter((node) => isCallLike(syntax, node))
    .filter((call) => {
      const imported = traceImport(project, calleeOf(call));
      return imported !== undefined && isModule(imported.specifier);
    });
}
