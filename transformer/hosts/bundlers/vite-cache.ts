// What Vite's dev server asks of a session, through the cache. While nothing has changed, no compiler is loaded.
import { Cache } from "../../cache/cache.js";
import { findCompiler } from "../../compiler/load.js";
import { type ProjectSelectors, selectorsOf } from "../../workspace/new-warnings.js";
import { type BundlerOptions, locateConfig } from "../../workspace/options.js";
import { Session } from "../../workspace/session.js";
import { print, type Transformed } from "./transform.js";

export interface ServedModule {
  /** None for a module that stays as it is. */
  readonly result: Transformed | undefined;
  readonly warnings: readonly string[];
  /** The tsconfigs of the projects that weave, and that the file may be part of. */
  readonly projects: readonly string[];
}

export interface ProjectSummary {
  readonly selectors: readonly ProjectSelectors[];
  readonly userFiles: readonly string[];
}

export class ServerCache {
  readonly #cache: Cache<Session>;
  /** A file of each project that has had one served, by which a session can open that project. */
  readonly #memberOf = new Map<string, string>();
  readonly #summarized = new Set<string>();

  constructor(root: string, options: BundlerOptions) {
    const configFile = locateConfig(root, options.tsconfig);
    this.#cache = new Cache(root, ["vite", configFile, options, findCompiler(configFile).version], () => {
      const session = new Session(options, "sources", true);
      session.root = root;
      return session;
    });
  }

  weave(code: string, id: string, fileName: string): ServedModule {
    return this.#cache.get<ServedModule>(id, code, (session, reuse) => {
      const known = reuse(session.basisOf(code, fileName));
      if (known) return known;
      const { edit, warnings } = session.weave(code, id);
      const projects = session.weaversFor(fileName).map(({ project }) => project.configFile);
      return { result: edit && print(edit, id), warnings, projects };
    });
  }

  /** Of the projects of a module. None if they have been summarized since the last change. */
  newSummary(fileName: string, { projects }: ServedModule): ProjectSummary | undefined {
    if (projects.every((project) => this.#summarized.has(project))) return undefined;
    const summary = this.#cache.get({ summaryOf: projects }, "", (session) => ({
      selectors: session.weaversFor(fileName).map(selectorsOf),
      userFiles: session.workspace.userFiles(),
    }));
    for (const project of projects) {
      this.#summarized.add(project);
      this.#memberOf.set(project, fileName);
    }
    return summary;
  }

  /** Those of all the projects that have been summarized. */
  projectWarnings(): readonly string[] {
    return this.#cache.get({ warningsOf: [...this.#memberOf.keys()].sort() }, "", (session) => {
      for (const fileName of this.#memberOf.values()) session.weaversFor(fileName);
      return session.projectWarnings();
    });
  }

  /** A watcher has seen a file saved, added or removed. */
  notice(fileName: string): void {
    this.#summarized.clear();
    this.#cache.refresh();
    this.#cache.maker.workspace.notice(fileName);
  }

  inputsOf(fileName: string): string[] {
    return this.#cache.maker.inputsOf(fileName);
  }

  close(): void {
    this.#cache.close();
  }
}
