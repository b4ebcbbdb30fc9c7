// Selectors of `wrap`, and directives, that match no call.
import type ts from "typescript";
import type { Selection } from "../select/plan/selection.js";
import type { Rule } from "../select/rules/rules.js";
import { quote } from "../shared/mistake.js";
import { isPath } from "../shared/paths.js";
import { findTrueOwner } from "./true-owner.js";

export interface UnmatchedRule {
  readonly place: string;
  readonly selector: string;
  readonly hint?: string;
}

export function unmatchedSelectors(selection: Selection): UnmatchedRule[] {
  return selection.unmatchedSelectors().map((rule) => describe(selection, rule, selection.project.ownFiles()));
}

export function unmatchedDirectives(selection: Selection, file: ts.SourceFile): UnmatchedRule[] {
  return selection.unmatchedDirectives(file).map((rule) => describe(selection, rule, [file]));
}

function describe(selection: Selection, rule: Rule, files: readonly ts.SourceFile[]): UnmatchedRule {
  const { place, text: selector, module, isDirective } = rule;
  const owner = module && findTrueOwner(selection, module, files);
  if (!owner) return { place, selector };

  const name = quote(owner.name);
  const canImport = isDirective && !isPath(owner.name) && owner.name !== "globalThis";
  const directive = canImport ? `, or to this file: import type {} from ${name}; // @wrap` : ".";
  return { place, selector, hint: `${owner.callee} belongs to ${name}. Add ${name} to "wrap"${directive}` };
}
