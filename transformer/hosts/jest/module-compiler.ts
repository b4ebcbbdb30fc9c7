// Weaves and compiles the files that Jest loads.
import path from "node:path";
import MagicString from "magic-string";
import { readSolution } from "../../compiler/solution.js";
import { RUNTIME } from "../../print/header.js";
import { mentionsWrap } from "../../select/rules/mentions-wrap.js";
import { lazy, memoize } from "../../shared/memoize.js";
import { formatMessage, Mistake } from "../../shared/mistake.js";
import { displayPath, isFile, isInstalled } from "../../shared/paths.js";
import { ScriptConfig } from "../../workspace/script-config.js";
import { markTypes } from "../../modules/links.js";
import { type Program, Programs } from "../../workspace/workspace.js";
import { needsCompiling, DIST_FOLDER } from "../../modules/script.js";
import type { Start } from "../../modules/start.js";
import { withoutBom } from "../../workspace/ids.js";
import { weaveText } from "../../weave/weave-text.js";
import { Weaver } from "../../weave/weaver.js";
import { readWeaving } from "../../weave/written-weaving.js";
import type { MappedCode } from "./babel.js";
import type { Suite, JestFormat } from "./request.js";
import { listTestFiles } from "./test-files.js";
import { toJavaScript } from "./to-javascript.js";

export interface JestModule {
  readonly script: MappedCode;
  readonly isAspect: boolean;
  /** What a woven file in its place loads: the runtime and the aspects. */
  readonly header: readonly string[];
  /** The project that has woven it, if one has. */
  readonly configFile?: string;
  readonly warnings: readonly string[];
}

export class ModuleCompiler {
  readonly programs: Programs;
  readonly #start: Start;

  constructor(start: Start, suite: Suite, given: object) {
    this.#start = start;
    this.programs = new Programs(start, { given, expected: listTestFiles(suite) });
    try {
      readSolution(this.programs.workspace, start.configFile, given);
    } catch (error) {
      this.programs.workspace.close();
      throw error;
    }
  }

  /** Whether the file's program has it with this text. */
  knows(fileName: string, text: string): boolean {
    return this.#isLibrary(fileName, text) || isSame(this.programs.locate(fileName).file.text, text);
  }

  compile(fileName: string, text: string, target: JestFormat): JestModule {
    const { transpile } = this.programs.workspace;
    if (this.#isLibrary(fileName, text)) {
      const script = toJavaScript(transpile, this.#rootConfig(), fileName, new MagicString(text), target);
      return { script, isAspect: false, header: [], warnings: [] };
    }

    const { program, file } = this.programs.locate(fileName);
    if (!isSame(file.text, text)) {
      const problem =
        "another transform has changed this file, so its calls cannot be woven. Run ts-around/jest first.";
      throw new Mistake(displayPath(fileName), problem);
    }
    const weaver = this.#weaverOf(program);
    const format = target === "esm" ? "esm" : "commonjs";
    const edit = (weaver && weaveText(weaver, file, () => format, "sources")) ?? new MagicString(file.text);
    if (needsCompiling(fileName)) markTypes(program.project, file, edit);
    const script = toJavaScript(transpile, program.config, fileName, edit, target);

    if (!weaver) return { script, isAspect: false, header: [], warnings: warnWithoutPlugin(program, fileName, text) };
    const isAspect = weaver.aspectFiles.includes(fileName);
    const header = [RUNTIME, ...weaver.headerOf(file, format, "sources").aspects];
    return { script, isAspect, header, configFile: program.configFile, warnings: weaver.fileWarnings(file) };
  }

  projectWarnings(fileName: string): string[] {
    return this.#weaverOf(this.programs.locate(fileName).program)?.projectWarnings() ?? [];
  }

  /** A linked library lies outside node_modules, but its JavaScript is not the user's to weave. Nor is a woven build. */
  #isLibrary(fileName: string, text: string): boolean {
    if (isInstalled(fileName) || fileName.startsWith(`${DIST_FOLDER}/`) || !isFile(fileName)) return true;
    if (needsCompiling(fileName)) return false;
    return !fileName.startsWith(`${path.posix.dirname(this.#start.configFile)}/`) || readWeaving(text) !== undefined;
  }

  readonly #rootConfig = lazy(() => new ScriptConfig(this.#start.configFile, this.programs.workspace.readConfig));

  readonly #weaverOf = memoize(({ project, options }: Program) =>
    options?.enabled ? new Weaver(project, options) : undefined,
  );
}

/** Jest blanks a shebang, and the compiler drops a byte order mark. */
function isSame(known: string, given: string): boolean {
  return withoutBom(known).replace(/^#!.*/, "") === withoutBom(given).replace(/^#!.*/, "");
}

function warnWithoutPlugin({ options, configFile }: Program, fileName: string, text: string): string[] {
  if (options || !mentionsWrap(text)) return [];
  const problem = `warning: this file is not woven: ${displayPath(configFile)} does not have the plugin. Add it there.`;
  return [formatMessage(displayPath(fileName), problem)];
}
