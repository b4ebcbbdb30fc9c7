// Weaves a file that TypeScript 4.9 to 6 is emitting.
import type ts from "typescript";
import type { ClassicCompiler } from "../compiler/compilers.js";
import { lowerFile } from "../lower/lower.js";
import { emittedFormat } from "../print/format.js";
import { printNodes } from "../print/nodes.js";
import { changesFile, rewrittenCalls } from "../select/plan/plan.js";
import { placeOf } from "../shared/places.js";
import { callsSafeToWeave, type WeaveCalls } from "./later-plugins.js";
import { callsLeftIn, findPlanned } from "./site-finder.js";
import { formatWarning, type Weaver } from "./weaver.js";

/** These compilers print by recursion, and 100 nested calls in their usual form would overflow the stack. */
const DEEP_FROM = 10;

/**
 * `file` is what the checker knows, and `tree` is what earlier plugins have made of it.
 * `program` is for a host that may run more plugins after this one.
 */
export function weaveTree(
  compiler: ClassicCompiler,
  weaver: Weaver,
  context: ts.TransformationContext,
  file: ts.SourceFile,
  tree: ts.SourceFile,
  warn: (message: string) => void,
  program?: ts.Program,
): ts.SourceFile {
  const plan = weaver.selection.planOf(file);
  weaver.fileWarnings(file).forEach(warn);
  if (!changesFile(plan)) return tree;

  // ts-loader sets this option, and webpack then looks for the file by its own name.
  const leadTo = context.getCompilerOptions().suppressOutputPathCheck ? "sources" : "output";
  const header = weaver.headerOf(file, emittedFormat(weaver.project, file), leadTo);
  const options = { removesComments: context.getCompilerOptions().removeComments ?? false, deepFrom: DEEP_FROM };
  const weave: WeaveCalls = (given, calls) => {
    const lowered = lowerFile(compiler, given, plan, findPlanned(compiler, calls, plan), options);
    return printNodes(compiler, context, given, lowered, header);
  };

  const present = tree === file ? rewrittenCalls(plan) : callsLeftIn(compiler, tree, rewrittenCalls(plan));
  const calls = program ? callsSafeToWeave(compiler, program, file, present, weave) : present;
  const woven = new Set(calls);
  for (const { anchor, text } of plan.sites.filter((site) => !woven.has(site))) {
    const problem = `another plugin replaces this call of ${text}, so it is not woven.`;
    warn(formatWarning({ place: placeOf(file, anchor), problem, hint: "Select less, or mark it with // @nowrap." }));
  }
  return weave(tree, calls);
}
