// How a mistake reaches someone who runs the compiler as a command.
import type ts from "typescript";
import type { ClassicCompiler } from "../../compiler/compilers.js";
import { Mistake } from "../../shared/mistake.js";
import { AFTER_MISTAKE } from "../../weave/written-weaving.js";

export type Weave = (context: ts.TransformationContext, tree: ts.SourceFile) => ts.SourceFile;

/** Nothing has been written by then, so the next incremental build starts where this one did. */
export function exitingOnMistake({ sys, ExitStatus }: ClassicCompiler, weave: Weave): Weave {
  return (context, tree) => {
    try {
      return weave(context, tree);
    } catch (error) {
      if (error instanceof Mistake) {
        sys.write(error.message + sys.newLine);
        sys.exit(ExitStatus.DiagnosticsPresent_OutputsSkipped);
      }
      throw error;
    }
  };
}

/** The files that a watcher has emitted during a mistake. The compiler takes them for done. */
const spoiled = new Set<string>();

/** A watcher must go on, and cannot be kept from writing. So that no file runs unwoven, each throws the mistake. */
export function outlivingMistakes({ sys }: ClassicCompiler, program: ts.Program, weave: Weave): Weave {
  let mistake: Mistake | undefined;

  function emitSpoiled(): void {
    const files = [...spoiled].flatMap((fileName) => program.getSourceFile(fileName) ?? []);
    for (const { fileName } of files) spoiled.delete(fileName);
    for (const file of files) program.emit(file);
  }

  return (context, tree) => {
    if (!mistake) {
      try {
        const woven = weave(context, tree);
        spoiled.delete(tree.fileName);
        emitSpoiled();
        return woven;
      } catch (error) {
        if (!(error instanceof Mistake)) throw error;
        mistake = error;
        // Not as a diagnostic: the compiler would repeat that until each of these files is saved again.
        sys.write(error.message + sys.newLine);
      }
    }
    spoiled.add(tree.fileName);
    return throwing(context.factory, tree, `${mistake.message} ${AFTER_MISTAKE}`);
  };
}

// The rest stays, so that a module still has the exports that others are linked to.
function throwing(factory: ts.NodeFactory, tree: ts.SourceFile, message: string): ts.SourceFile {
  const error = factory.createNewExpression(factory.createIdentifier("Error"), undefined, [
    factory.createStringLiteral(message),
  ]);
  return factory.updateSourceFile(tree, [factory.createThrowStatement(error), ...tree.statements]);
}
