// Weaves a file by editing its text.
import type MagicString from "magic-string";
import type ts from "typescript";
import type { Format } from "../compiler/project.js";
import type { Planned } from "../lower/links.js";
import { lowerFile } from "../lower/lower.js";
import { printText } from "../print/text.js";
import { changesFile, rewrittenCalls, rewrittenValues } from "../select/plan/plan.js";
import type { ImportsLeadTo } from "./aspect-imports.js";
import type { Weaver } from "./weaver.js";

/** Returns nothing for a file that stays as it is. `original` is as for `printText`. */
export function weaveText(
  weaver: Weaver,
  file: ts.SourceFile,
  formatOf: (file: ts.SourceFile) => Format,
  leadTo: ImportsLeadTo,
  original?: string,
): MagicString | undefined {
  const { syntax, settings } = weaver.project;
  const plan = weaver.selection.planOf(file);
  if (!changesFile(plan)) return undefined;
  const sites = new Map(rewrittenCalls(plan).map((site) => [site.call, site]));
  const values = rewrittenValues(plan);
  const planned: Planned = {
    call: (node) => sites.get(node),
    access: (node) => plan.reach.accesses.get(node),
    value: (node) => values.get(node),
  };
  const lowered = lowerFile(syntax, file, plan, planned, settings);
  return printText(syntax, file, lowered, weaver.headerOf(file, formatOf(file), leadTo), original);
}
