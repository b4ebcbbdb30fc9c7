// The user's projects as they are on disk at one moment: which tsconfig owns a file, and that project's program.
import path from "node:path";
import type ts from "typescript";
import { createTypeSourceFinder } from "../compiler/import-graph.js";
import type { Project } from "../compiler/project.js";
import type { CompilerListeners, CompilerService } from "../compiler/service.js";
import { listProjects, type SolutionProject } from "../compiler/solution.js";
import { findConfigFile } from "../options/tsconfig.js";
import { unique } from "../shared/groups.js";
import { lazy, memoize } from "../shared/memoize.js";
import { Mistake } from "../shared/mistake.js";
import { displayPath, isFile, isInstalled } from "../shared/paths.js";
import { ScriptConfig } from "./script-config.js";

/** What a host knows of the projects. */
export interface Root extends Pick<CompilerListeners, "onUnknownOption"> {
  /** It need not exist for a host that runs code. */
  readonly configFile: string;
  /** The tsconfig that would have been found, had the user not named another. */
  readonly inPlaceOf?: string | undefined;
  /** A file that TypeScript can be resolved from, if that is not the tsconfig. */
  readonly compilerFrom?: string;
  /** From a host whose own set-up asks for weaving. These replace the options of the entry, which need not exist. */
  readonly given?: object;
  /** Whether a cache will ask where the compiler has looked, which takes time to note. */
  readonly isCached: boolean;
  /** For a host that runs code, whose every file gets a program, whether or not a tsconfig lists it. */
  readonly running?: {
    readonly compilerVersion: string;
    /** Files that may be loaded. Those that no tsconfig lists join a program at once, and not each in a new one. */
    readonly expected?: readonly string[];
  };
}

export interface Program extends SolutionProject {
  readonly project: Project;
  readonly config: ScriptConfig;
  /** The files that it has beside those of its tsconfig. */
  readonly added: readonly string[];
  /** None for a file that the compiler would not emit. */
  readonly ownFile: (fileName: string) => ts.SourceFile | undefined;
  readonly typeSourcesOf: (file: ts.SourceFile) => string[];
}

export interface Located {
  readonly program: Program;
  readonly file: ts.SourceFile;
}

export class Projects {
  readonly readAt = Date.now();
  readonly #compiler: CompilerService;
  readonly #root: Root;
  readonly #programs = new Map<string, Program>();

  constructor(compiler: CompilerService, root: Root) {
    this.#compiler = compiler;
    this.#root = root;
  }

  /** A program is slow to make, so a project is opened only when one of its files is asked for. */
  get opened(): Program[] {
    return [...this.#programs.values()];
  }

  /** The project whose `files` or `include` name the file. */
  listerOf(fileName: string, rootConfig = this.#root.configFile): SolutionProject | undefined {
    const listers = this.#solutionOf(rootConfig).filter(({ rootFiles }) => rootFiles().has(fileName));
    return listers.find(({ options }) => options) ?? listers[0];
  }

  /** Opens the projects that weave. With a file, only those that it may be part of. */
  weaving(fileName?: string): Program[] {
    const lister = fileName === undefined ? undefined : this.listerOf(fileName);
    return (lister ? [lister] : this.#solutionOf(this.#root.configFile))
      .filter(({ options }) => options?.enabled)
      .map((home) => this.#programs.get(home.configFile) ?? this.#open(home, []));
  }

  /** As in a build, a file is part of the project that lists it, or else of one that imports it. */
  find(fileName: string, among: readonly Program[] = this.weaving(fileName)): Located | undefined {
    for (const program of among) {
      const file = program.ownFile(fileName);
      if (file) return { program, file };
    }
    return undefined;
  }

  /** As `find`, but a file that no open program has is added to the nearest. */
  adopt(fileName: string): Located {
    const lister = this.listerOf(fileName);
    const candidates = this.opened.filter(({ configFile }) => !lister || configFile === lister.configFile);
    const found = this.find(fileName, candidates);
    if (found) return found;

    const home = lister ?? this.#homeOf(fileName);
    const program = this.#open(home, [
      ...(this.#programs.get(home.configFile)?.added ?? this.#expectedIn(home)),
      fileName,
    ]);
    const file = program.project.sourceFile(fileName);
    if (!file) throw new Mistake(displayPath(fileName), "TypeScript cannot read this file.");
    return { program, file };
  }

  #homeOf(fileName: string): SolutionProject {
    const { configFile, inPlaceOf } = this.#root;
    // A package's own tsconfig may extend one that is not installed.
    const own = (isInstalled(fileName) ? undefined : findConfigFile(path.posix.dirname(fileName))) ?? configFile;
    // The first tsconfig may have been named, and lie beside a `tsconfig.json`.
    const nearest = own === inPlaceOf || path.posix.dirname(own) === path.posix.dirname(configFile) ? configFile : own;
    const projects = this.#solutionOf(nearest);
    return this.listerOf(fileName, nearest) ?? projects.find(({ options }) => options) ?? projects[0];
  }

  #expectedIn({ configFile }: SolutionProject): string[] {
    const unlisted = this.#root.running?.expected?.filter((name) => !this.listerOf(name)) ?? [];
    return unlisted.filter((name) => this.#homeOf(name).configFile === configFile);
  }

  readonly #solutionOf = memoize((configFile: string): [SolutionProject, ...SolutionProject[]] => {
    const given = configFile === this.#root.configFile ? this.#root.given : undefined;
    const [first, ...others] = isFile(configFile) ? listProjects(this.#compiler, configFile, given) : [];
    return [first ?? { configFile, rootFiles: () => new Set(), options: undefined }, ...others];
  });

  #open(home: SolutionProject, added: readonly string[]): Program {
    const config = new ScriptConfig(home.configFile, this.#compiler.readConfig);
    const project = this.#openProject(home, config, added);
    const ownFiles = lazy(() => new Map(project.ownFiles().map((file) => [file.fileName, file])));
    const typeSourceFinder = lazy(() => createTypeSourceFinder(project));
    const program: Program = {
      ...home,
      project,
      config,
      added,
      ownFile: (name) => (added.includes(name) || isInstalled(name) ? project.sourceFile(name) : ownFiles().get(name)),
      typeSourcesOf: (file) => typeSourceFinder()(file),
    };
    this.#programs.set(home.configFile, program);
    return program;
  }

  #openProject(
    { configFile, options, rootFiles }: SolutionProject,
    config: ScriptConfig,
    added: readonly string[],
  ): Project {
    const { running } = this.#root;
    if (!running) return this.#compiler.open(configFile);
    // A script that only lies near a project needs its declarations, and not all its code.
    const isMember = options !== undefined || added.some((name) => rootFiles().has(name));
    const listed = [...rootFiles()].filter((name) => isMember || /\.d\.[cm]?ts$/.test(name));
    const overrides = config.forChecking(options !== undefined, running.compilerVersion);
    return this.#compiler.openFiles(configFile, unique([...listed, ...added, ...config.nodeTypes()]), overrides);
  }
}
