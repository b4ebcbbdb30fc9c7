// Runs inside a compiler that someone else started, and gets mistakes to the user in whatever way that host allows.
import type ts from "typescript";
import { configFileOf, createClassicProject, parseClassicConfig, readClassicConfig } from "../../compiler/classic.js";
import type { ClassicCompiler } from "../../compiler/compilers.js";
import { type CheckedOptions, isRecord } from "../../options/options.js";
import { combineOptions, type Entry, findEntry } from "../../options/tsconfig.js";
import { mentionsWrap } from "../../select/rules/mentions-wrap.js";
import { lazy } from "../../shared/memoize.js";
import { Mistake } from "../../shared/mistake.js";
import { displayPath } from "../../shared/paths.js";
import { turnInRehearsal } from "../../weave/rehearsal.js";
import { createRefresher } from "../../weave/stale-output.js";
import { weaveTree } from "../../weave/weave-tree.js";
import { Weaver } from "../../weave/weaver.js";
import { exitingOnMistake, outlivingMistakes, type Weave } from "./command-mistakes.js";
import type { HostExtras } from "./extras.js";
import { chooseCompiler, foreignCompiler } from "./host-compiler.js";
import { mendSkippedReferences } from "./skipped-references.js";

/** A host asks anew for each file that it emits. What is known of a program is kept for as long as the program. */
const known = new WeakMap<ts.Program, Map<string, Weave>>();
/** A loader makes a program for each file, and would warn for each. */
const warnedByLoaders = new Set<string>();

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
  const configFile = configFileOf(program);
  const compiler = extras.ts ?? chooseCompiler(program, configFile, handed);
  // ttypescript does not say whether it runs as the command.
  const isCommand = extras.library === "tsc" || /\b(ttsc|ttypescript[/\\]bin[/\\]tsc)$/.test(process.argv[1] ?? "");
  const { watch, incremental, composite } = program.getCompilerOptions();
  const warned = isCommand ? new Set<string>() : warnedByLoaders;
  const warn = (message: string): void => {
    if (!warned.has(message)) console.warn(message);
    warned.add(message);
  };

  const written = (): Entry | undefined => findEntry(configFile, (file) => readClassicConfig(compiler, file));
  const options = lazy(() => combineOptions(configFile, written(), entry));
  const weaver = lazy(() => {
    const created = new Weaver(createClassicProject(compiler, program), options());
    if (isCommand) created.checkProject();
    else created.checkModuleFormat();
    if (isCommand || hasWholeProject(compiler, program, configFile)) created.projectWarnings().forEach(warn);
    return created;
  });
  const refresher = lazy(() => createRefresher(compiler, program, options(), weaver));
  const mendReferences = lazy(() => mendSkippedReferences(compiler, program));
  const refreshes = isCommand && (watch || incremental || composite);

  const weave: Weave = (context, tree) => {
    if (isCommand) mendReferences();
    if (refreshes) refresher()(tree.fileName);
    if (!options().enabled) return tree;
    if (!compiler.isSourceFile(tree)) throw foreignCompiler(configFile, compiler.version);
    const file = program.getSourceFile(tree.fileName);
    if (!file || program.getCompilerOptions().noResolve) return refuseUntyped(tree, options());
    return weaveTree(compiler, weaver(), context, file, tree, warn, program);
  };
  // Loaders drop diagnostics, so there a mistake is thrown. `tsc` would print a stack trace for that.
  if (!isCommand) return weave;
  return watch ? outlivingMistakes(compiler, program, weave) : exitingOnMistake(compiler, weave);
}

/** ts-node loads only what its entry imports, and of that a selector may rightly match nothing. */
function hasWholeProject(compiler: ClassicCompiler, program: ts.Program, configFile: string): boolean {
  const { fileNames } = parseClassicConfig(compiler, configFile);
  return fileNames.every((fileName) => program.getSourceFile(fileName));
}

function refuseUntyped(tree: ts.SourceFile, { wrap }: CheckedOptions): ts.SourceFile {
  if (wrap.length === 0 && !mentionsWrap(tree.text)) return tree;
  throw new Mistake(
    displayPath(tree.fileName),
    "this build has no type information, so calls cannot be chosen. Turn off transpile-only mode: " +
      '"transpileOnly" (--transpile-only, -T) in ts-node and ts-loader, "isolatedModules" in ts-jest, or "noResolve".',
  );
}
