// A session for hosts that start anew for each run, or in many processes. While nothing has changed, its answers come
// from the disk, and no compiler is loaded.
import { findCompiler } from "../compiler/load.js";
import { isSwitchedOff } from "../options/options.js";
import { lazy } from "../shared/memoize.js";
import { type BundlerOptions, locateConfig } from "./options.js";
import { Session, unlessMistaken } from "./session.js";
import { Answers, type Source } from "../cache/cache.js";
import { CacheFolder } from "../cache/folder.js";
import { listInputs } from "./inputs.js";

export interface WovenFile {
  /** None for a file without sites. The types are still in `code`, and `map` is JSON. */
  readonly woven?: { readonly code: string; readonly map: string } | undefined;
  readonly warnings: readonly string[];
}

export class CachedSession {
  readonly #session: Session;
  readonly #answers: () => Answers;

  constructor(root: string, options: BundlerOptions = {}) {
    this.#session = new Session(options);
    this.#session.root = root;
    this.#answers = lazy(() => {
      const configFile = locateConfig(root, options.tsconfig);
      // Warnings name their files from the current directory.
      const key = [configFile, options, isSwitchedOff(), findCompiler(configFile).version, process.cwd()];
      return new Answers(new CacheFolder(root, key), () => sourceOf(this.#session));
    });
  }

  /** Throws a `Mistake` rather than let a selected call pass unwoven. */
  weave(code: string, fileName: string): WovenFile {
    return this.#answers().get(fileName, code, () => {
      const { edit, warnings } = this.#session.weave(code, fileName);
      const map = edit?.generateMap({ hires: "boundary", source: fileName, includeContent: true });
      return { woven: edit && { code: edit.toString(), map: String(map) }, warnings };
    });
  }

  /** The warnings of the project that a file is part of. */
  projectWarnings(fileName: string): readonly string[] {
    return this.#answers().get(`project of ${fileName}`, "", () => {
      this.#session.inputsOf(fileName);
      return this.#session.projectWarnings();
    });
  }

  /** For a host that outlives a save: looks at the disk again. */
  catchUp(): void {
    if (!unlessMistaken(() => this.#answers().catchUp())) this.#session.forget();
  }

  close(): void {
    this.#session.close();
  }
}

function sourceOf(session: Session): Source {
  const projects = session.opened.map(({ weaver }) => weaver.project);
  return {
    opened: projects,
    listInputs: () => listInputs(projects, session.configFiles),
    isSavedSinceRead: (fileName) => session.isSavedSinceRead(fileName),
  };
}
