// The scripts of one thread. While nothing has changed they come from the disk, and not even the weaver is loaded.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { isSwitchedOff } from "../options/options.js";
import { Mistake } from "../shared/mistake.js";
import { displayPath } from "../shared/paths.js";
import { withProgress } from "../shared/progress.js";
import { Answers } from "../cache/cache.js";
import { CacheFolder } from "../cache/folder.js";
import { withoutBom } from "../workspace/ids.js";
import type { Script } from "./script.js";
import type * as compiling from "./script-compiler.js";
import type { Start } from "./start.js";

export class CachedScripts {
  readonly #start: Start;
  readonly #answers: Answers;
  #compiler: compiling.ScriptCompiler | undefined;

  constructor(start: Start) {
    this.#start = start;
    // Warnings name their files from the current directory.
    const folder = new CacheFolder(path.posix.dirname(start.script), [start, isSwitchedOff(), process.cwd()]);
    this.#answers = new Answers(folder, () => this.#open().programs);
  }

  compile(fileName: string, wanted: "commonjs" | undefined): Script {
    const text = withoutBom(fs.readFileSync(fileName, "utf8"));
    return this.#answers.get({ fileName, wanted }, text, () =>
      this.#ask(fileName, () => {
        // A program can write a file and then load it.
        if (this.#compiler && !this.#compiler.knows(fileName, text)) this.#close();
        return this.#open().compile(fileName, wanted);
      }),
    );
  }

  resolve(specifier: string, importer: string): string | undefined {
    return this.#answers.get({ specifier, importer }, "", () =>
      this.#ask(importer, () => this.#open().resolve(specifier, importer)),
    );
  }

  #ask<Value>(fileName: string, question: () => Value): Value {
    const wasOpen = this.#compiler !== undefined;
    return withProgress(`weaving ${displayPath(fileName)}`, () => {
      try {
        return question();
      } catch (error) {
        if (!wasOpen || error instanceof Mistake) throw error;
        // Ctrl-C ends the process of TypeScript 7, though the script may listen for it and go on.
        this.#compiler = undefined;
        return question();
      }
    });
  }

  #open(): compiling.ScriptCompiler {
    const { ScriptCompiler } = createRequire(__filename)("./script-compiler.js") as typeof compiling;
    return (this.#compiler ??= new ScriptCompiler(this.#start));
  }

  #close(): void {
    this.#compiler?.programs.workspace.close();
    this.#compiler = undefined;
  }
}
