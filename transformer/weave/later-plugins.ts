// A plugin that runs after this one no longer knows a woven call. So the calls that it replaces are left to it, and if
// weaving would still change its work, the build stops.
import type ts from "typescript";
import type { ClassicCompiler } from "../compiler/compilers.js";
import { descendants, isCallLike } from "../compiler/syntax.js";
import { neighboursIn } from "../options/tsconfig.js";
import type { PlannedCall } from "../select/plan/site.js";
import { Mistake, quote } from "../shared/mistake.js";
import { displayPath } from "../shared/paths.js";
import { rehearse, type Rehearsed, replayEarlierPlugins } from "./rehearsal.js";
import { callsLeftIn, createSiteFinder } from "./site-finder.js";

/** What a file is woven with. The calls are fewer than those planned if some are left to other plugins. */
export type WeaveCalls = (tree: ts.SourceFile, calls: readonly PlannedCall[]) => ts.SourceFile;

/** Those of `planned` that can be woven before the program's later plugins run. */
export function callsSafeToWeave(
  compiler: ClassicCompiler,
  program: ts.Program,
  file: ts.SourceFile,
  planned: readonly PlannedCall[],
  weave: WeaveCalls,
): readonly PlannedCall[] {
  const { earlier, later } = neighboursIn(program.getCompilerOptions().plugins);
  if (later.length === 0) return planned;

  const rehearsePlain = (): Rehearsed | undefined => rehearse(compiler, program, file, (tree) => tree);
  const plain = rehearsePlain();
  const calls = plain ? callsLeftIn(compiler, plain.result, planned) : planned;
  const woven = plain && rehearseWoven();
  if (plain && woven) {
    const lost = lostWork(compiler, calls, plain, woven);
    // What differs between any two runs, such as a time stamp, is not lost to weaving.
    const again = lost.length > 0 ? rehearsePlain() : undefined;
    if (again && lostWork(compiler, calls, again, woven).some((change) => lost.includes(change)))
      throw wrongOrder("would give other code for this file once it is woven");
  }
  if (earlier.length > 0) replayEarlierPlugins(program, file);
  return calls;

  function rehearseWoven(): Rehearsed | undefined {
    let isHandedOn = false;
    try {
      return rehearse(compiler, program, file, (tree) => {
        const handed = weave(tree, calls);
        isHandedOn = true;
        return handed;
      });
    } catch (error) {
      // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- set by the callback
      if (!isHandedOn) throw error;
      throw wrongOrder(`fails on this file once it is woven, with ${quote(String(error))}`);
    }
  }

  function wrongOrder(problem: string): Mistake {
    const fix = `List ts-around after ${later.length > 1 ? "them" : "it"} in compilerOptions.plugins.`;
    return new Mistake(displayPath(file.fileName), `the plugin ${later.map(quote).join(" or ")} ${problem}. ${fix}`);
  }
}

/** The changes that the later plugins make less often to the woven file. More is no loss: they see our code too. */
function lostWork(
  compiler: ClassicCompiler,
  calls: readonly PlannedCall[],
  plain: Rehearsed,
  woven: Rehearsed,
): string[] {
  const made = countChanges(compiler, calls, woven);
  const expected = [...countChanges(compiler, calls, plain)];
  // Weaving itself drops some nodes, such as type arguments, and leaves those for no one to remove.
  const handed = new Set(leavesOf(compiler, woven.handed).map(removalOf));
  return expected
    .filter(([change, count]) => count > (made.get(change) ?? 0) && (change.startsWith("+") || handed.has(change)))
    .map(([change]) => change);
}

/** Nodes that were added, by kind and text, and names and literals that were removed, by position. */
function countChanges(
  compiler: ClassicCompiler,
  calls: readonly PlannedCall[],
  { handed, result }: Rehearsed,
): Map<string, number> {
  const findSite = createSiteFinder(compiler, calls);
  const known = new Set(descendants(handed).map((node) => compiler.getOriginalNode(node)));
  const isNew = (node: ts.Node): boolean =>
    !known.has(compiler.getOriginalNode(node)) && !(isCallLike(compiler, node) && findSite(node));
  const additionOf = (node: ts.Node): string => `+${node.kind} ${isLeaf(compiler, node) ? node.text : ""}`;

  const kept = new Set(leavesOf(compiler, result));
  const removed = leavesOf(compiler, handed).filter((leaf) => !kept.has(leaf));
  const counts = new Map<string, number>();
  for (const change of [...descendants(result).filter(isNew).map(additionOf), ...removed.map(removalOf)])
    counts.set(change, (counts.get(change) ?? 0) + 1);
  return counts;
}

function removalOf({ pos, end }: ts.Node): string {
  return `-${pos}:${end}`;
}

function leavesOf(compiler: ClassicCompiler, tree: ts.SourceFile): ts.Node[] {
  const leaves = descendants(tree).filter((node) => isLeaf(compiler, node));
  return leaves.map((leaf) => compiler.getOriginalNode(leaf)).filter(({ pos }) => pos >= 0);
}

function isLeaf(compiler: ClassicCompiler, node: ts.Node): node is ts.Identifier | ts.LiteralExpression {
  return compiler.isIdentifier(node) || compiler.isLiteralExpression(node);
}
