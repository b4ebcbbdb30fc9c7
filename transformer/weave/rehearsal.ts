// Runs a file through the plugins of its project, and writes nothing. That is the only way to learn what the plugins
// after this one will do. They must bear it, since a watcher also emits one file many times.
import type ts from "typescript";
import type { ClassicCompiler } from "../compiler/compilers.js";

/** What this plugin does when its turn comes. */
export type Turn = (tree: ts.SourceFile) => ts.SourceFile;

export interface Rehearsed {
  /** What this plugin handed on. */
  readonly handed: ts.SourceFile;
  /** What the plugins after it made of that. */
  readonly result: ts.SourceFile;
}

const CUT_SHORT = new Error("the rehearsal is over");
let rehearsedTurn: Turn | undefined;

/** During a rehearsal, the plugin must do this and nothing else. */
export function turnInRehearsal(): Turn | undefined {
  return rehearsedTurn;
}

/** Undefined if the program does not run this plugin itself, because its host passes transformers in code. */
export function rehearse(
  compiler: ClassicCompiler,
  program: ts.Program,
  file: ts.SourceFile,
  turn: Turn,
): Rehearsed | undefined {
  let handed: ts.SourceFile | undefined;
  const result = emitUntilCutShort(program, file, (tree) => (handed = turn(tree)));
  // Plugins leave comments and flags on the source's own nodes, and would add them a second time.
  compiler.disposeEmitNodes(file);
  return handed && result && { handed, result };
}

/** A rehearsal also wipes what the plugins before this one have left on the source's nodes. This brings it back. */
export function replayEarlierPlugins(program: ts.Program, file: ts.SourceFile): void {
  emitUntilCutShort(program, file, () => {
    throw CUT_SHORT;
  });
}

// ts-patch and ttypescript put the transformers that `emit` is given after those of the tsconfig.
function emitUntilCutShort(program: ts.Program, file: ts.SourceFile, turn: Turn): ts.SourceFile | undefined {
  let result: ts.SourceFile | undefined;
  const last: Turn = (tree) => {
    result = tree;
    throw CUT_SHORT;
  };
  rehearsedTurn = turn;
  try {
    program.emit(file, () => undefined, undefined, false, { before: [() => last] });
  } catch (error) {
    if (error !== CUT_SHORT) throw error;
  } finally {
    rehearsedTurn = undefined;
  }
  return result;
}
