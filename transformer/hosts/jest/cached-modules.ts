// The modules of one Jest project. While nothing has changed they come from the disk, and no compiler is loaded.
import { findCompiler } from "../../compiler/load.js";
import { isSwitchedOff } from "../../options/options.js";
import { Answers } from "../../cache/cache.js";
import { CacheFolder } from "../../cache/folder.js";
import type { Start } from "../../modules/start.js";
import { type BundlerOptions, locateConfig } from "../../workspace/options.js";
import { type JestModule, ModuleCompiler } from "./module-compiler.js";
import type { Suite, JestFormat } from "./request.js";

export class CachedModules {
  readonly #create: () => ModuleCompiler;
  readonly #answers: Answers;
  readonly #warnings = new Map<string, readonly string[]>();
  #compiler: ModuleCompiler | undefined;
  #generation = 0;

  constructor(suite: Suite, { tsconfig, ...given }: BundlerOptions) {
    const configFile = locateConfig(suite.rootDir, tsconfig);
    const compilerVersion = findCompiler(configFile).version;
    const start: Start = {
      script: configFile,
      flags: undefined,
      configFile,
      compilerFrom: configFile,
      compilerVersion,
    };
    this.#create = () => new ModuleCompiler(start, suite, given);
    // Warnings name their files from the current directory.
    const folder = new CacheFolder(suite.rootDir, [start, suite, given, isSwitchedOff(), process.cwd()]);
    this.#answers = new Answers(folder, () => this.#open().programs);
  }

  compile(fileName: string, text: string, target: JestFormat): JestModule {
    return this.#answers.get([fileName, target], text, () => {
      // A test can write a file and then load it.
      if (this.#compiler?.knows(fileName, text) === false) this.#forget();
      return this.#open().compile(fileName, text, target);
    });
  }

  /** `fileName` is any file of that project. */
  projectWarnings(configFile: string, fileName: string): readonly string[] {
    const warnings =
      this.#warnings.get(configFile) ?? this.#answers.get(configFile, "", () => this.#open().projectWarnings(fileName));
    this.#warnings.set(configFile, warnings);
    return warnings;
  }

  /** Looks at the disk again. Returns a number that changes whenever an earlier answer may no longer hold. */
  catchUp(): number {
    if (!this.#answers.catchUp()) this.#forget();
    if (this.#answers.haveLapsed()) {
      this.#warnings.clear();
      this.#generation++;
    }
    return this.#generation;
  }

  #open(): ModuleCompiler {
    return (this.#compiler ??= this.#create());
  }

  #forget(): void {
    this.#compiler?.programs.workspace.close();
    this.#compiler = undefined;
  }
}
