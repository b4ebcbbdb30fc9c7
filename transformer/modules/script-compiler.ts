// Weaves and compiles the files that one thread loads.
import path from "node:path";
import MagicString from "magic-string";
import type ts from "typescript";
import type { CheckedOptions } from "../options/options.js";
import { findConfigFile } from "../options/tsconfig.js";
import { memoizeWeakly } from "../shared/memoize.js";
import { isInstalled } from "../shared/paths.js";
import { weaveText } from "../weave/weave-text.js";
import { formatWarning, type Weaver } from "../weave/weaver.js";
import type { Located, Program, Projects, Root } from "../workspace/projects.js";
import { Workspace } from "../workspace/workspace.js";
import { chooseOptions, hasDirectives } from "./choice.js";
import { emitCompiled, emitEdited } from "./emit.js";
import { allowCommonJsNames, awaitsAtTopLevel, defaultFormat, formatOf } from "./format.js";
import { listExportedNames, listImports, resolveAlias, resolveOwn } from "./links.js";
import { needsCompiling, PROFILE, type Script } from "./script.js";
import { warnOfSetUp, warnOfUnknownOption } from "./set-up.js";
import type { Start } from "./start.js";
import { createUntypedWarner } from "./untyped-warnings.js";

export class ScriptCompiler {
  readonly workspace: Workspace;
  readonly #start: Start;
  readonly #configWarnings = new Set<string>();

  constructor(start: Start) {
    this.#start = start;
    this.workspace = new Workspace(
      () => this.#findRoot(),
      (program) => this.#optionsOf(program),
    );
  }

  /** For the cache: all that `compile` can see of the user's sources. The script's own warnings speak of them all. */
  basisOf(fileName: string): unknown {
    const located = this.#locate(fileName);
    const { program, file } = located;
    if (fileName === this.#start.script || isInstalled(fileName) || isBuilt(file)) return undefined;
    const weaver = this.workspace.weaverOf(program);
    const untyped = weaver && this.#untypedWarnerOf(weaver)(file);
    return [this.workspace.basisOf(located), weaver?.options, this.#defaultFormat(this.#first()), untyped];
  }

  /** With `wanted`, an ES module becomes CommonJS, unless it has top-level await. */
  compile(fileName: string, wanted: "commonjs" | undefined): Script {
    const { program, file } = this.#locate(fileName);
    const { project } = program;
    const own = formatOf(project, file, () => this.#defaultFormat(this.#first()));
    const format = wanted && own === "esm" && !awaitsAtTopLevel(project.syntax, file) ? wanted : own;
    const isCompiled = needsCompiling(fileName) || format !== own;
    // A package that is published as TypeScript is compiled, but is not the user's to weave.
    const weaver = isInstalled(fileName) ? undefined : this.workspace.weaverOf(program);
    const woven = weaver && !isBuilt(file) ? weaveText(weaver, file, () => format, "sources") : undefined;
    const text = woven ?? new MagicString(file.text);
    if (format === "esm") allowCommonJsNames(project, file, text);
    const { transpile } = this.workspace.compiler;
    return {
      format,
      code: isCompiled ? emitCompiled(transpile, { program, file }, text, format) : emitEdited(fileName, text),
      imports: listImports(project, file),
      exports:
        isCompiled && format === "commonjs"
          ? { names: listExportedNames(project, file), unwrapsDefault: own === "esm" || !program.config.followsNode }
          : undefined,
      isProfiled: weaver?.aspectFiles.includes(PROFILE) ?? false,
      warnings: isBuilt(file) ? [] : this.#warningsOf({ program, file }, weaver),
    };
  }

  /** For a specifier that Node has not found, such as one that the script has computed. */
  resolve(specifier: string, importer: string): string | undefined {
    const [{ project }, directory] = [this.#locate(importer).program, path.posix.dirname(importer)];
    return resolveOwn(project, specifier, directory) ?? resolveAlias(project, specifier, directory);
  }

  /** The workspace asks this each time that it reads the projects. */
  #findRoot(): Root {
    const { script, flags, configFile, compilerFrom, compilerVersion } = this.#start;
    this.#configWarnings.clear();
    return {
      configFile,
      inPlaceOf: flags?.tsconfig === undefined ? undefined : findConfigFile(path.posix.dirname(script)),
      compilerFrom,
      isCached: true,
      running: { compilerVersion },
      onUnknownOption: (file, text) => this.#configWarnings.add(warnOfUnknownOption(this.#start, file, text)),
    };
  }

  /** The script's program is opened before any other, so that an answer does not depend on which were cached. */
  #locate(fileName: string): Located {
    this.#first();
    return this.workspace.projects.adopt(fileName);
  }

  #first(): Located {
    return this.#firstOf(this.workspace.projects);
  }

  readonly #firstOf = memoizeWeakly((projects: Projects) => projects.adopt(this.#start.script));

  readonly #defaultFormat = memoizeWeakly(({ program, file }: Located) => defaultFormat(program.project, file));

  readonly #hasDirectives = memoizeWeakly(({ program, file }: Located) => hasDirectives(program.project, file));

  #isConfigured({ options }: Program): boolean {
    return (options ?? this.#first().program.options) !== undefined;
  }

  #wrapsImports(program: Program): boolean {
    return this.#start.flags?.wrap.length === 0 && !this.#isConfigured(program) && !this.#hasDirectives(this.#first());
  }

  #optionsOf(program: Program): CheckedOptions {
    const { flags } = this.#start;
    return chooseOptions(program.project, {
      entry: program.options,
      flags,
      wrapsImports: this.#wrapsImports(program),
      isConfigured: this.#isConfigured(program),
      checksFlags: program === this.#first().program && flags?.script === this.#start.script,
    });
  }

  readonly #untypedWarnerOf = memoizeWeakly(({ selection, options }: Weaver) =>
    createUntypedWarner(selection, this.#start.script, options.wrapsImports ?? false),
  );

  #warningsOf({ program, file }: Located, weaver: Weaver | undefined): Script["warnings"] {
    const wrapsImports = this.#wrapsImports(program);
    const ofSetUp = file.fileName === this.#start.script ? warnOfSetUp(this.#start, program, weaver, wrapsImports) : [];
    const lines = [...this.#configWarnings, ...ofSetUp.map(formatWarning), ...(weaver?.fileWarnings(file) ?? [])];
    const untyped = weaver && this.#untypedWarnerOf(weaver)(file);
    return [...lines.map((line) => ({ topic: line, line })), ...(untyped ?? [])];
  }
}

/** The output of a build that has woven it. */
function isBuilt({ fileName, text }: ts.SourceFile): boolean {
  return !needsCompiling(fileName) && /\b__around\w*\.woven\(__sites/.test(text);
}
