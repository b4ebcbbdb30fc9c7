// Weaves and compiles the files that Jest loads.
import path from "node:path";
import MagicString from "magic-string";
import { RUNTIME } from "../../print/header.js";
import { mentionsWrap } from "../../select/rules/mentions-wrap.js";
import { memoizeWeakly } from "../../shared/memoize.js";
import { formatMessage, Mistake } from "../../shared/mistake.js";
import { displayPath, isFile, isInstalled } from "../../shared/paths.js";
import { ScriptConfig } from "../../workspace/script-config.js";
import { markTypes } from "../../modules/links.js";
import type { Program, Projects, Root } from "../../workspace/projects.js";
import { Workspace } from "../../workspace/workspace.js";
import { needsCompiling, DIST_FOLDER } from "../../modules/script.js";
import { withoutBom } from "../../workspace/ids.js";
import { weaveText } from "../../weave/weave-text.js";
import { readWeaving } from "../../weave/written-weaving.js";
import type { MappedCode } from "./babel.js";
import type { JestFormat } from "./request.js";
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
  readonly workspace: Workspace;
  readonly #configFile: string;

  constructor(configFile: string, findRoot: () => Root) {
    this.#configFile = configFile;
    this.workspace = new Workspace(findRoot);
  }

  /** For the cache: all that `compile` can see of the user's sources. */
  basisOf(fileName: string, text: string): unknown {
    // A test can write a file and then load it.
    this.workspace.expect(fileName, text);
    return this.#isLibrary(fileName, text)
      ? undefined
      : this.workspace.basisOf(this.workspace.projects.adopt(fileName));
  }

  compile(fileName: string, text: string, target: JestFormat): JestModule {
    const { transpile } = this.workspace.compiler;
    if (this.#isLibrary(fileName, text)) {
      const script = toJavaScript(
        transpile,
        this.#rootConfigOf(this.workspace.projects),
        fileName,
        new MagicString(text),
        target,
      );
      return { script, isAspect: false, header: [], warnings: [] };
    }

    const { program, file } = this.workspace.projects.adopt(fileName);
    if (!isSame(file.text, text)) {
      const problem =
        "another transform has changed this file, so its calls cannot be woven. Run ts-around/jest first.";
      throw new Mistake(displayPath(fileName), problem);
    }
    const weaver = this.workspace.weaverOf(program);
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
    return this.workspace.weaverOf(this.workspace.projects.adopt(fileName).program)?.projectWarnings() ?? [];
  }

  /** A linked library lies outside node_modules, but its JavaScript is not the user's to weave. Nor is a woven build. */
  #isLibrary(fileName: string, text: string): boolean {
    if (isInstalled(fileName) || fileName.startsWith(`${DIST_FOLDER}/`) || !isFile(fileName)) return true;
    if (needsCompiling(fileName)) return false;
    return !fileName.startsWith(`${path.posix.dirname(this.#configFile)}/`) || readWeaving(text) !== undefined;
  }

  readonly #rootConfigOf = memoizeWeakly<Projects, ScriptConfig>(
    () => new ScriptConfig(this.#configFile, this.workspace.compiler.readConfig),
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
