// What one project's build has read. A file is stamped early, so that a save during the build counts as a change.
import type { Project } from "../../../compiler/project.js";
import { readConfigChain } from "../../../options/tsconfig.js";
import { listInputs } from "../../../workspace/inputs.js";
import { stamp, type Stamped } from "../../../cache/stamps.js";
import type { BuildTarget } from "./targets.js";
import type { Toolchain } from "./toolchain.js";

export class Inputs {
  readonly #files = new Map<string, Stamped>();
  readonly #folders = new Set<string>();

  constructor({ readConfig, parseConfig }: Toolchain, { configFile, config, upstream }: BuildTarget) {
    const configFiles = [configFile, ...upstream].flatMap((file) => [...readConfigChain(file, readConfig).keys()]);
    for (const fileName of [...configFiles, ...config.fileNames]) this.#addFile(fileName);
    // A reference that is still unbuilt will have its declarations there.
    for (const { options } of upstream.map(parseConfig)) {
      const folder = options.declarationDir ?? options.outDir;
      if (folder !== undefined) this.#folders.add(folder);
    }
  }

  /** New sources are left out: the tsconfig's own list of files shows them. */
  addProgram(project: Project): void {
    for (const [kind, name] of listInputs(project)) {
      if (kind === "file") this.#addFile(name);
      else if (kind === "names") this.#folders.add(name);
    }
  }

  /** Folders are stamped only now, as the build may have written to them. */
  stamps(): Stamped[] {
    const folders = Array.from(this.#folders, (name) => stamp(["names", name]));
    return [...this.#files.values(), ...folders];
  }

  #addFile(fileName: string): void {
    if (!this.#files.has(fileName)) this.#files.set(fileName, stamp(["file", fileName]));
  }
}
