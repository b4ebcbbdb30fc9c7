// Weaves a file that TypeScript 4.9 to 6 is emitting.
import type ts from "typescript";
import type { ClassicCompiler } from "../compiler/compilers.js";
import { calleeOf } from "../compiler/syntax.js";
import type { Planned } from "../lower/links.js";
import { lowerFile } from "../lower/lower.js";
import { emittedFormat } from "../print/format.js";
import { printNodes } from "../print/nodes.js";
import { changesFile, rewrittenCalls } from "../select/plan/plan.js";
import type { PlannedCall } from "../select/plan/site.js";
import { formatMessage } from "../shared/mistake.js";
import { placeOf } from "../shared/places.js";
import type { Weaver } from "./weaver.js";

/** These compilers print by recursion, and 100 nested calls in their usual form would overflow the stack. */
const DEEP_FROM = 10;

/** `file` is what the checker knows, and `tree` is what earlier plugins have made of it. */
export function weaveTree(
  compiler: ClassicCompiler,
  weaver: Weaver,
  context: ts.TransformationContext,
  file: ts.SourceFile,
  tree: ts.SourceFile,
  warn: (message: string) => void,
): ts.SourceFile {
  const plan = weaver.selection.planOf(file);
  weaver.fileWarnings(file).forEach(warn);
  if (!changesFile(plan)) return tree;

  // Nodes that a plugin has updated still know the range that they came from.
  const rangeOf = (node: ts.Node): string => {
    const { pos, end } = compiler.getOriginalNode(node);
    return `${pos}:${end}`;
  };
  const byCall = new Map(rewrittenCalls(plan).map((site) => [rangeOf(site.call), site]));
  const byCallee = new Map(rewrittenCalls(plan).map((site) => [rangeOf(calleeOf(site.call)), site]));
  const found = new Set<PlannedCall>();
  const findSite: Planned["call"] = (call) => {
    const site =
      compiler.getOriginalNode(call).pos < 0 ? byCallee.get(rangeOf(calleeOf(call))) : byCall.get(rangeOf(call));
    if (site) found.add(site);
    return site;
  };

  const findIn = <Value>(planned: ReadonlyMap<ts.Node, Value>): ((node: ts.Node) => Value | undefined) => {
    const byRange = new Map(Array.from(planned, ([node, value]) => [`${node.kind} ${rangeOf(node)}`, value]));
    return (node) => (byRange.size > 0 ? byRange.get(`${node.kind} ${rangeOf(node)}`) : undefined);
  };

  const planned = { call: findSite, access: findIn(plan.reach.accesses), value: findIn(plan.reach.values) };
  const lowered = lowerFile(compiler, tree, plan, planned, DEEP_FROM);
  for (const { anchor, text } of plan.sites.filter((site) => !found.has(site))) {
    const problem = `warning: an earlier plugin replaced this call of ${text}, so it is not woven. List ts-around first.`;
    warn(formatMessage(placeOf(file, anchor), problem));
  }

  // ts-loader sets this option, and webpack then looks for the file by its own name.
  const leadTo = context.getCompilerOptions().suppressOutputPathCheck ? "sources" : "output";
  return printNodes(
    compiler,
    context,
    tree,
    lowered,
    weaver.headerOf(file, emittedFormat(weaver.project, file), leadTo),
  );
}
