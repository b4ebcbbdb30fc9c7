// Gives every file that a process loads a program, whether or not a tsconfig lists it.
import path from "node:path";
import type ts from "typescript";
import type { Project } from "../compiler/project.js";
import { listProjects, type SolutionProject } from "../compiler/solution.js";
import { startCompiler, type CompilerService, type OnUnknownOption } from "../compiler/service.js";
import { findConfigFile, readConfigChain } from "../options/tsconfig.js";
import { unique } from "../shared/groups.js";
import { lazy, memoize } from "../shared/memoize.js";
import { Mistake } from "../shared/mistake.js";
import { displayPath, isFile, isInstalled } from "../shared/paths.js";
import type { Source } from "../cache/cache.js";
import { listInputs } from "./inputs.js";
import type { Input } from "../cache/stamps.js";
import { isSavedSince } from "./saves.js";
import { ScriptConfig } from "./script-config.js";
import type { Start } from "../modules/start.js";

export interface Program extends SolutionProject {
  readonly project: Project;
  readonly config: ScriptConfig;
  /** The files that it has beside those of its tsconfig. */
  readonly added: readonly string[];
  readonly ownFile: (fileName: string) => ts.SourceFile | undefined;
}

export interface Located {
  readonly program: Program;
  readonly file: ts.SourceFile;
}

/** What a test runner knows beside the tsconfig. */
export interface Additions {
  /** Options that replace those of the first tsconfig's entry. */
  readonly given?: object;
  /** Files that may be loaded. Those that no tsconfig lists join a program at once, and not each in a new one. */
  readonly expected?: readonly string[];
  readonly onUnknownOption?: OnUnknownOption;
}

export class Programs implements Source {
  readonly workspace: CompilerService;
  readonly #readAt = Date.now();
  readonly #start: Start;
  readonly #byConfig = new Map<string, Program>();
  readonly #configFiles = new Set<string>();

  readonly #additions: Additions;

  constructor(start: Start, additions: Additions = {}) {
    this.#additions = additions;
    this.#start = start;
    this.workspace = startCompiler(start.compilerFrom, additions.onUnknownOption);
  }

  get opened(): Project[] {
    return Array.from(this.#byConfig.values(), ({ project }) => project);
  }

  listInputs(): Input[] {
    return listInputs(this.opened, [...this.#configFiles]);
  }

  isSavedSinceRead(fileName: string): boolean {
    return isSavedSince(fileName, this.#readAt);
  }

  /** As in a build, a file is part of the project that lists it, or else of one that imports it. */
  locate(fileName: string): Located {
    const lister = this.#listerOf(fileName, this.#start.configFile);
    const candidates = [...this.#byConfig.values()].filter((it) => !lister || it.configFile === lister.configFile);
    const program =
      candidates.find((it) => it.ownFile(fileName)) ?? this.#open(lister ?? this.#homeOf(fileName), fileName);
    const file = program.project.sourceFile(fileName);
    if (!file) throw new Mistake(displayPath(fileName), "TypeScript cannot read this file.");
    return { program, file };
  }

  #homeOf(fileName: string): SolutionProject {
    const { configFile, flags, script } = this.#start;
    // A package's own tsconfig may extend one that is not installed.
    const own = (isInstalled(fileName) ? undefined : findConfigFile(path.posix.dirname(fileName))) ?? configFile;
    // The first tsconfig may have been named, and lie beside a `tsconfig.json`.
    const isReplaced = flags?.tsconfig !== undefined && own === findConfigFile(path.posix.dirname(script));
    const nearest = isReplaced || path.posix.dirname(own) === path.posix.dirname(configFile) ? configFile : own;
    const projects = this.#solutionOf(nearest);
    return this.#listerOf(fileName, nearest) ?? projects.find(({ options }) => options) ?? projects[0];
  }

  #expectedIn({ configFile }: SolutionProject): string[] {
    const unlisted = this.#additions.expected?.filter((name) => !this.#listerOf(name, this.#start.configFile)) ?? [];
    return unlisted.filter((name) => this.#homeOf(name).configFile === configFile);
  }

  #listerOf(fileName: string, rootConfig: string): SolutionProject | undefined {
    const listers = this.#solutionOf(rootConfig).filter(({ rootFiles }) => rootFiles().has(fileName));
    return listers.find(({ options }) => options) ?? listers[0];
  }

  readonly #solutionOf = memoize((configFile: string): [SolutionProject, ...SolutionProject[]] => {
    const given = configFile === this.#start.configFile ? this.#additions.given : undefined;
    const [first, ...others] = isFile(configFile) ? listProjects(this.workspace, configFile, given) : [];
    for (const file of [configFile, ...[first ?? [], others].flat().map((it) => it.configFile)]) {
      for (const base of readConfigChain(file, this.workspace.readConfig).keys()) this.#configFiles.add(base);
    }
    return [first ?? { configFile, rootFiles: () => new Set(), options: undefined }, ...others];
  });

  #open(home: SolutionProject, fileName: string): Program {
    const { configFile, options } = home;
    const config = new ScriptConfig(configFile, this.workspace.readConfig);
    const added = [...(this.#byConfig.get(configFile)?.added ?? this.#expectedIn(home)), fileName];
    // A script that only lies near a project needs its declarations, and not all its code.
    const isMember = options !== undefined || added.some((name) => home.rootFiles().has(name));
    const listed = [...home.rootFiles()].filter((name) => isMember || /\.d\.[cm]?ts$/.test(name));
    const overrides = config.forChecking(options !== undefined, this.#start.compilerVersion);
    const project = this.workspace.openFiles(
      configFile,
      unique([...listed, ...added, ...config.nodeTypes()]),
      overrides,
    );

    const ownFiles = lazy(() => new Map(project.ownFiles().map((file) => [file.fileName, file])));
    const ownFile = (name: string): ts.SourceFile | undefined =>
      added.includes(name) || isInstalled(name) ? project.sourceFile(name) : ownFiles().get(name);
    const program = { ...home, project, config, added, ownFile };
    this.#byConfig.set(configFile, program);
    return program;
  }
}
