// Weaves and compiles the files that one thread loads.
import path from "node:path";
import MagicString from "magic-string";
import { lazy, memoize } from "../../shared/memoize.js";
import { displayPath, isInstalled } from "../../shared/paths.js";
import { weaveText } from "../weave-text.js";
import { formatWarning, type Warning, Weaver } from "../weaver.js";
import { chooseOptions, hasDirectives } from "./choice.js";
import { emitCompiled, emitEdited } from "./emit.js";
import { awaitsAtTopLevel, defaultFormat, formatOf } from "./format.js";
import { listExportedNames, listImports, resolveOwn } from "./links.js";
import { type Program, Programs } from "./programs.js";
import { needsCompiling, PROFILE, type Script } from "./script.js";
import type { Start } from "./start.js";
import { warnUntyped } from "./untyped.js";

export class ScriptCompiler {
  readonly programs: Programs;
  readonly #start: Start;

  constructor(start: Start) {
    this.#start = start;
    this.programs = new Programs(start);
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
    const text = (weaver && weaveText(weaver, file, () => format, "sources")) ?? new MagicString(file.text);
    const { transpile } = this.programs.workspace;
    return {
      format,
      code: isCompiled ? emitCompiled(transpile, { program, file }, text, format) : emitEdited(fileName, text),
      imports: listImports(project, file),
      exports: isCompiled && format === "commonjs"
        ? { names: listExportedNames(project, file), unwrapsDefault: own === "esm" || !program.config.followsNode }
        : undefined,
      isProfiled: weaver?.aspectFiles.includes(PROFILE) ?? false,
      warnings: [
        ...(fileName === this.#start.script ? this.#projectWarnings(program) : []).map(formatWarning),
        ...(weaver ? warnUntyped(weaver.selection, file, this.#wrapsImports(program)) : []).map(formatWarning),
        ...(weaver?.fileWarnings(file) ?? []),
      ],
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

  #projectWarnings(program: Program): Warning[] {
    const { flags, script } = this.#start;
    if (flags && flags.script !== script) return [];
    const weaver = this.#weaverOf(program);
    const nothing = (reason: string): Warning[] => [{ place: displayPath(script), problem: `nothing is woven: ${reason}` }];
    if (!weaver) return flags ? nothing('TS_AROUND is "off", or the plugin has "enabled": false.') : [];

    const { options, project } = program;
    const isChosen = (options?.wrap.length ?? 0) + (flags?.wrap.length ?? 0) > 0;
    const isMarked = (): boolean => project.ownFiles().some((file) => weaver.selection.directivesOf(file).wraps.length > 0);
    if (!isChosen && !this.#wrapsImports(program) && !isMarked()) {
      const entry = '{ "transform": "ts-around/transformer", "wrap": […] }';
      return options
        ? nothing(`the plugin's entry in ${options.place} selects no call. Set its "wrap", or mark an import with // @wrap.`)
        : nothing(`no tsconfig has the plugin. Add ${entry} to compilerOptions.plugins, or use \`ts-around run\`.`);
    }
    return [...(isChosen ? weaver.optionWarnings() : []), ...weaver.adviceWarnings(() => [])];
  }
}
