// Finds a plan's calls in a tree that other plugins have changed.
import type ts from "typescript";
import type { ClassicCompiler } from "../compiler/compilers.js";
import { calleeOf, descendants, isCallLike } from "../compiler/syntax.js";
import type { FindSite } from "../lower/links.js";
import type { PlannedCall } from "../select/plan/site.js";

export function createSiteFinder(compiler: ClassicCompiler, calls: readonly PlannedCall[]): FindSite {
  // Nodes that a plugin has updated still know the range that they came from.
  const rangeOf = (node: ts.Node): string => {
    const { pos, end } = compiler.getOriginalNode(node);
    return `${pos}:${end}`;
  };
  const byCall = new Map(calls.map((site) => [rangeOf(site.call), site]));
  const byCallee = new Map(calls.map((site) => [rangeOf(calleeOf(site.call)), site]));
  return (call) =>
    compiler.getOriginalNode(call).pos < 0 ? byCallee.get(rangeOf(calleeOf(call))) : byCall.get(rangeOf(call));
}

/** Those of `calls` that no plugin has replaced in `tree`. */
export function callsLeftIn(
  compiler: ClassicCompiler,
  tree: ts.SourceFile,
  calls: readonly PlannedCall[],
): PlannedCall[] {
  const findSite = createSiteFinder(compiler, calls);
  const found = new Set(descendants(tree).map((node) => (isCallLike(compiler, node) ? findSite(node) : undefined)));
  return calls.filter((call) => found.has(call));
}
