// The user's projects as they are on disk at one moment, for a host that asks about one file at a time.
import type ts from "typescript";
import { createTypeSourceFinder } from "../compiler/import-graph.js";
import { readSolution, type SolutionProject } from "../compiler/solution.js";
import type { CompilerService } from "../compiler/service.js";
import type { CheckedOptions } from "../options/options.js";
import { lazy, memoize } from "../shared/memoize.js";
import { Weaver } from "../weave/weaver.js";

export interface OpenProject {
  readonly options: CheckedOptions;
  readonly weaver: Weaver;
  /** None for a file that the compiler would not emit. */
  readonly ownFile: (fileName: string) => ts.SourceFile | undefined;
  readonly typeSourcesOf: (file: ts.SourceFile) => string[];
}

export class Sources {
  readonly readAt = Date.now();
  readonly #workspace: CompilerService;
  readonly #solution: readonly SolutionProject[];
  readonly #opened = new Set<OpenProject>();

  constructor(workspace: CompilerService, rootConfig: string, given: object) {
    this.#workspace = workspace;
    this.#solution = readSolution(workspace, rootConfig, given);
  }

  /** A program is slow to make, so a project is opened only when one of its files is asked for. */
  get opened(): OpenProject[] {
    return [...this.#opened];
  }

  /** Opens every other project that weaves. */
  peersOf(project: OpenProject): OpenProject[] {
    return this.#solution.flatMap((other) => this.#open(other) ?? []).filter((other) => other !== project);
  }

  /** The project whose `files` or `include` name the file. */
  listerOf(fileName: string): SolutionProject | undefined {
    const listers = this.#solution.filter(({ rootFiles }) => rootFiles().has(fileName));
    return listers.find(({ options }) => options) ?? listers[0];
  }

  /** The projects that weave, and that the file may be part of. */
  candidatesFor(fileName: string): OpenProject[] {
    const lister = this.listerOf(fileName);
    return (lister ? [lister] : this.#solution).flatMap((project) => this.#open(project) ?? []);
  }

  locate(fileName: string): { project: OpenProject; file: ts.SourceFile } | undefined {
    for (const project of this.candidatesFor(fileName)) {
      const file = project.ownFile(fileName);
      if (file) return { project, file };
    }
    return undefined;
  }

  // Kept apart from the weaver, so that a mistake in the options does not cost a new program for each file.
  readonly #projectOf = memoize((configFile: string) => this.#workspace.open(configFile));

  readonly #open = memoize(({ configFile, options }: SolutionProject): OpenProject | undefined => {
    if (!options?.enabled) return undefined;
    const project = this.#projectOf(configFile);
    const weaver = new Weaver(project, options);
    const ownFiles = new Map(project.ownFiles().map((file) => [file.fileName, file]));
    const findTypeSources = lazy(() => createTypeSourceFinder(project));
    const opened: OpenProject = {
      options,
      weaver,
      ownFile: (fileName) => ownFiles.get(fileName),
      typeSourcesOf: (file) => findTypeSources()(file),
    };
    this.#opened.add(opened);
    return opened;
  });
}
