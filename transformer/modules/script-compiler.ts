// Weaves and compiles the files that one thread loads.
import path from "node:path";
import MagicString from "magic-string";
import { lazy, memoize } from "../shared/memoize.js";
import { isInstalled } from "../shared/paths.js";
import { weaveText } from "../weave/weave-text.js";
import { formatWarning, Weaver } from "../weave/weaver.js";
import { chooseOptions, hasDirectives } from "./choice.js";
import { emitCompiled, emitEdited } from "./emit.js";
import { allowCommonJsNames, awaitsAtTopLevel, defaultFormat, formatOf } from "./format.js";
import { listExportedNames, listImports, resolveOwn } from "./links.js";
import { type Located, type Program, Programs } from "../workspace/workspace.js";
import { needsCompiling, PROFILE, type Script } from "./script.js";
import { warnOfSetUp, warnOfUnknownOption } from "./set-up.js";
import type { Start } from "./start.js";
import { createUntypedWarner } from "./untyped-warnings.js";

/** The output of a build that has woven it. */
const WOVEN = /\b__around\w*\.woven\(__sites/;

export class ScriptCompiler {
  readonly programs: Programs;
  readonly #start: Start;
  readonly #ofConfigs = new Set<string>();

  constructor(start: Start) {
    this.#start = start;
    this.programs = new Programs(start, {
      onUnknownOption: (configFile, text) => this.#ofConfigs.add(warnOfUnknownOption(start, configFile, text)),
    });
  }

  /** Whether the file's program has it with this text. */
  knows(fileName: string, text: string): boolean {
    this.#first();
    return this.programs.locate(fileName).file.text === text;
  }

  /** With `wanted`, an ES module becomes CommonJS, unless it has top-level await. */
  compile(fileName: string, wanted: "commonjs" | undefined): Script {
    this.#first();
    const { program, file } = this.programs.locate(fileName);
    const { project } = program;
    const own = formatOf(project, file, this.#defaultFormat);
    const format = wanted && own === "esm" && !awaitsAtTopLevel(project.syntax, file) ? wanted : own;
    const isCompiled = needsCompiling(fileName) || format !== own;
    // A package that is published as TypeScript is compiled, but is not the user's to weave.
    const weaver = isInstalled(fileName) ? undefined : this.#weaverOf(program);
    const isBuilt = !needsCompiling(fileName) && WOVEN.test(file.text);
    const woven = weaver && !isBuilt ? weaveText(weaver, file, () => format, "sources") : undefined;
    const text = woven ?? new MagicString(file.text);
    if (format === "esm") allowCommonJsNames(project, file, text);
    const { transpile } = this.programs.workspace;
    return {
      format,
      code: isCompiled ? emitCompiled(transpile, { program, file }, text, format) : emitEdited(fileName, text),
      imports: listImports(project, file),
      exports:
        isCompiled && format === "commonjs"
          ? { names: listExportedNames(project, file), unwrapsDefault: own === "esm" || !program.config.followsNode }
          : undefined,
      isProfiled: weaver?.aspectFiles.includes(PROFILE) ?? false,
      warnings: isBuilt ? [] : this.#warningsOf({ program, file }, weaver),
    };
  }

  /** For a specifier that the script has computed. */
  resolve(specifier: string, importer: string): string | undefined {
    this.#first();
    return resolveOwn(this.programs.locate(importer).program.project, specifier, path.posix.dirname(importer));
  }

  /** The script's program is opened before any other, so that an answer does not depend on which were cached. */
  readonly #first = lazy(() => this.programs.locate(this.#start.script));

  readonly #defaultFormat = lazy(() => defaultFormat(this.#first().program.project, this.#first().file));

  readonly #hasDirectives = lazy(() => hasDirectives(this.#first().program.project, this.#first().file));

  #isConfigured({ options }: Program): boolean {
    return (options ?? this.#first().program.options) !== undefined;
  }

  #wrapsImports(program: Program): boolean {
    return this.#start.flags?.wrap.length === 0 && !this.#isConfigured(program) && !this.#hasDirectives();
  }

  readonly #weaverOf = memoize((program: Program): Weaver | undefined => {
    const { flags } = this.#start;
    const options = chooseOptions(program.project, {
      entry: program.options,
      flags,
      wrapsImports: this.#wrapsImports(program),
      isConfigured: this.#isConfigured(program),
      checksFlags: program === this.#first().program && flags?.script === this.#start.script,
    });
    return options.enabled ? new Weaver(program.project, options) : undefined;
  });

  readonly #untypedWarnerOf = memoize((program: Program) => {
    const weaver = this.#weaverOf(program);
    return weaver && createUntypedWarner(weaver.selection, this.#start.script, this.#wrapsImports(program));
  });

  #warningsOf({ program, file }: Located, weaver: Weaver | undefined): Script["warnings"] {
    const wrapsImports = this.#wrapsImports(program);
    const ofSetUp = file.fileName === this.#start.script ? warnOfSetUp(this.#start, program, weaver, wrapsImports) : [];
    const lines = [...this.#ofConfigs, ...ofSetUp.map(formatWarning), ...(weaver?.fileWarnings(file) ?? [])];
    const untyped = weaver && this.#untypedWarnerOf(program)?.(file);
    return [...lines.map((line) => ({ topic: line, line })), ...(untyped ?? [])];
  }
}
