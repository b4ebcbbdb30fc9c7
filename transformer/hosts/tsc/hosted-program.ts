// A program that someone else has made and emits, with its options and its weaver.
import type ts from "typescript";
import { configFileOf, createClassicProject, parseClassicConfig, readClassicConfig } from "../../compiler/classic.js";
import type { ClassicCompiler } from "../../compiler/compilers.js";
import type { CheckedOptions } from "../../options/options.js";
import { combineOptions, findEntry } from "../../options/tsconfig.js";
import { mentionsWrap } from "../../select/rules/mentions-wrap.js";
import { lazy } from "../../shared/memoize.js";
import { Mistake } from "../../shared/mistake.js";
import { displayPath } from "../../shared/paths.js";
import { weaveTree } from "../../weave/weave-tree.js";
import { Weaver } from "../../weave/weaver.js";
import type { Weave } from "./command-mistakes.js";
import { foreignCompiler } from "./host-compiler.js";

/** A command writes the whole project. A loader emits the files that something imports. */
type Emitter = "command" | "loader";

/** A loader makes a program for each file, and would warn for each. */
const warnedByLoaders = new Set<string>();
/** A host with its own list of plugins runs ours twice if ts-patch has patched its compiler too. */
const wovenFiles = new WeakMap<ts.TransformationContext, Set<string>>();

export class HostedProgram {
  readonly #compiler: ClassicCompiler;
  readonly #program: ts.Program;
  readonly #given: unknown;
  readonly #emitter: Emitter;
  readonly #warned: Set<string>;

  /** `given` are the options that the host has, beside those in the tsconfig. */
  constructor(compiler: ClassicCompiler, program: ts.Program, given: unknown, emitter: Emitter) {
    this.#compiler = compiler;
    this.#program = program;
    this.#given = given;
    this.#emitter = emitter;
    this.#warned = emitter === "command" ? new Set() : warnedByLoaders;
  }

  readonly entry = lazy(() =>
    findEntry(configFileOf(this.#program), (file) => readClassicConfig(this.#compiler, file)),
  );

  readonly options = lazy(() => combineOptions(configFileOf(this.#program), this.entry(), this.#given));

  readonly weaver = lazy(() => {
    const weaver = new Weaver(createClassicProject(this.#compiler, this.#program), this.options());
    if (this.#emitter === "command") weaver.checkProject();
    else weaver.checkModuleFormat();
    if (this.#emitter === "command" || this.#hasWholeProject()) weaver.projectWarnings().forEach(this.#warn);
    return weaver;
  });

  readonly weave: Weave = (context, tree) => {
    const [compiler, program] = [this.#compiler, this.#program];
    if (!this.options().enabled) return tree;
    if (!compiler.isSourceFile(tree)) throw foreignCompiler(configFileOf(program), compiler.version);
    const file = program.getSourceFile(tree.fileName);
    if (!file || program.getCompilerOptions().noResolve) return refuseUntyped(tree, this.options());

    const woven = wovenFiles.get(context) ?? new Set();
    if (woven.has(file.fileName)) return tree;
    wovenFiles.set(context, woven.add(file.fileName));
    return weaveTree(compiler, this.weaver(), context, file, tree, this.#warn, program);
  };

  readonly #warn = (message: string): void => {
    if (!this.#warned.has(message)) console.warn(message);
    this.#warned.add(message);
  };

  /** ts-node loads only what its entry imports, and of that a selector may rightly match nothing. */
  #hasWholeProject(): boolean {
    const { fileNames } = parseClassicConfig(this.#compiler, configFileOf(this.#program));
    return fileNames.every((fileName) => this.#program.getSourceFile(fileName));
  }
}

function refuseUntyped(tree: ts.SourceFile, { wrap, awaited }: CheckedOptions): ts.SourceFile {
  if (wrap.length === 0 && !awaited && !mentionsWrap(tree.text)) return tree;
  throw new Mistake(
    displayPath(tree.fileName),
    "this build has no type information, so calls cannot be chosen. Turn off transpile-only mode: " +
      '"transpileOnly" (--transpile-only, -T) in ts-node and ts-loader, "isolatedModules" in ts-jest, or "noResolve". ' +
      'Jest can also take the transform "ts-around/jest" in place of ts-jest.',
  );
}
