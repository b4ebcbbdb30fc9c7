// Finds a plan's sites in a tree that other plugins have changed.
import type ts from "typescript";
import type { ClassicCompiler } from "../compiler/compilers.js";
import { calleeOf, descendants, isCallLike } from "../compiler/syntax.js";
import type { Planned } from "../lower/links.js";
import { type Plan, rewrittenValues } from "../select/plan/plan.js";
import type { PlannedCall } from "../select/plan/site.js";

export function findPlanned(compiler: ClassicCompiler, calls: readonly PlannedCall[], plan: Plan): Planned {
  const keyOf = (node: ts.Node): string => `${node.kind} ${rangeOf(compiler, node)}`;
  function findIn<Value>(planned: ReadonlyMap<ts.Node, Value>): (node: ts.Node) => Value | undefined {
    const byKey = new Map(Array.from(planned, ([node, value]) => [keyOf(node), value]));
    return (node) => (byKey.size > 0 ? byKey.get(keyOf(node)) : undefined);
  }
  return {
    call: createSiteFinder(compiler, calls),
    access: findIn(plan.reach.accesses),
    value: findIn(rewrittenValues(plan)),
  };
}

export function createSiteFinder(compiler: ClassicCompiler, calls: readonly PlannedCall[]): Planned["call"] {
  const byCall = new Map(calls.map((site) => [rangeOf(compiler, site.call), site]));
  const byCallee = new Map(calls.map((site) => [rangeOf(compiler, calleeOf(site.call)), site]));
  return (call) =>
    compiler.getOriginalNode(call).pos < 0
      ? byCallee.get(rangeOf(compiler, calleeOf(call)))
      : byCall.get(rangeOf(compiler, call));
}

/** Nodes that a plugin has updated still know the range that they came from. */
function rangeOf(compiler: ClassicCompiler, node: ts.Node): string {
  const { pos, end } = compiler.getOriginalNode(node);
  return `${pos}:${end}`;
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
