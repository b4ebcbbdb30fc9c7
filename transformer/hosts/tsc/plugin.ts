// Runs inside a compiler that someone else started, and gets mistakes to the user in whatever way that host allows.
import type ts from "typescript";
import { configFileOf } from "../../compiler/classic.js";
import { isRecord } from "../../options/options.js";
import { lazy } from "../../shared/memoize.js";
import { Mistake } from "../../shared/mistake.js";
import { turnInRehearsal } from "../../weave/rehearsal.js";
import { createRefresher } from "../../weave/stale-output.js";
import { exitingOnMistake, outlivingMistakes, type Weave } from "./command-mistakes.js";
import type { HostExtras } from "./extras.js";
import { chooseCompiler } from "./host-compiler.js";
import { HostedProgram } from "./hosted-program.js";
import { mendSkippedReferences } from "./skipped-references.js";

/** A host asks anew for each file that it emits. What is known of a program is kept for as long as the program. */
const known = new WeakMap<ts.Program, Map<string, Weave>>();

export function createTransformer(
  getProgram: () => ts.Program,
  given: unknown,
  extras: HostExtras = {},
): ts.TransformerFactory<ts.SourceFile> {
  const { ts: handed, ...fields } = isRecord(given) ? given : {};
  const entry = isRecord(given) || given === undefined ? fields : given;

  function weaveOf(program: ts.Program): Weave {
    const byOptions = known.get(program) ?? new Map<string, Weave>();
    known.set(program, byOptions);
    const key = JSON.stringify(entry);
    const weave = byOptions.get(key) ?? start(program, entry, handed, extras);
    byOptions.set(key, weave);
    return weave;
  }

  return (context) => (tree) => turnInRehearsal()?.(tree) ?? weaveOf(checkProgram(getProgram()))(context, tree);
}

function checkProgram(program: unknown): ts.Program {
  if (isRecord(program) && typeof program.getTypeChecker === "function") return program as unknown as ts.Program;
  const fix = 'Remove "type" from its entry in the tsconfig, or if you call it yourself, pass the ts.Program first.';
  throw new Mistake("plugin options", `the plugin was given no program, so calls cannot be chosen. ${fix}`);
}

function start(program: ts.Program, entry: unknown, handed: unknown, extras: HostExtras): Weave {
  const compiler = extras.ts ?? chooseCompiler(program, configFileOf(program), handed);
  // ttypescript does not say whether it runs as the command.
  const isCommand = extras.library === "tsc" || /\b(ttsc|ttypescript[/\\]bin[/\\]tsc)$/.test(process.argv[1] ?? "");
  const hosted = new HostedProgram(compiler, program, entry, isCommand ? "command" : "loader");
  // Loaders drop diagnostics, so there a mistake is thrown. `tsc` would print a stack trace for that.
  if (!isCommand) return hosted.weave;

  const { watch, incremental, composite } = program.getCompilerOptions();
  const refresher = lazy(() => createRefresher(compiler, program, hosted.options(), hosted.weaver));
  const mendReferences = lazy(() => mendSkippedReferences(compiler, program));
  const weave: Weave = (context, tree) => {
    mendReferences();
    if (watch || incremental || composite) refresher()(tree.fileName);
    return hosted.weave(context, tree);
  };
  return watch ? outlivingMistakes(compiler, program, weave) : exitingOnMistake(compiler, weave);
}
