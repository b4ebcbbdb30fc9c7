// The one long-lived view of the user's projects, for every host that asks file by file. It keeps the compiler, reads
// the projects again when they have changed, and knows what they were read from.
import fs from "node:fs";
import type { Origin, ProgramInputs } from "../cache/cache.js";
import { stamp, type Stamped } from "../cache/stamps.js";
import { type CompilerService, startCompiler } from "../compiler/service.js";
import type { CheckedOptions } from "../options/options.js";
import { readConfigChain } from "../options/tsconfig.js";
import { memoize } from "../shared/memoize.js";
import { isFile, isInstalled } from "../shared/paths.js";
import { Weaver } from "../weave/weaver.js";
import { createBasisFinder } from "./basis.js";
import { withoutBom } from "./ids.js";
import { listInputs } from "./inputs.js";
import { type Located, type Program, Projects, type Root } from "./projects.js";

/** A file's times come from a clock that can be this many milliseconds behind `Date.now()`. */
const CLOCK_TICK = 16;

/** The projects at one moment, and what has been worked out from them. */
class Reading {
  readonly weavers = new Map<Program, Weaver | undefined>();
  readonly stampsOf = memoize(({ project }: Program) => {
    const own = new Set(project.ownFiles().map(({ fileName }) => fileName));
    const stamps = listInputs(project).map(stamp);
    const isSource = ([[kind, name]]: Stamped): boolean => kind === "file" && own.has(name);
    return { sources: stamps.filter(isSource), surroundings: stamps.filter((it) => !isSource(it)) };
  });
  readonly basisFinderOf = memoize((program: Program) => createBasisFinder(program, this.weavers.get(program)));
  stamped: { readonly programs: Program[]; readonly lookups: number; readonly inputs?: ProgramInputs } | undefined;

  constructor(readonly projects: Projects) {}
}

export class Workspace implements Origin {
  readonly #findRoot: () => Root;
  readonly #optionsOf: (program: Program) => CheckedOptions | undefined;
  readonly #configFiles = new Set<string>();
  /** Where the compiler has looked since the projects were last read, and what it saw. */
  readonly #lookups = new Map<string, Stamped>();
  #compiler: CompilerService | undefined;
  #reading: Reading | undefined;

  constructor(findRoot: () => Root, optionsOf = (program: Program) => program.options) {
    this.#findRoot = findRoot;
    this.#optionsOf = optionsOf;
  }

  get projects(): Projects {
    return this.#read().projects;
  }

  get compiler(): CompilerService {
    return this.#compiler ?? this.#start(this.#findRoot());
  }

  /** Those of the projects that have had a file asked for since the last change. */
  get weavers(): Weaver[] {
    return [...(this.#reading?.weavers.values() ?? [])].flatMap((weaver) => weaver ?? []);
  }

  /** Each tsconfig that has been read, with those that it extends. */
  get configFiles(): string[] {
    return [...this.#configFiles];
  }

  /** None for a project that does not weave. Throws a `Mistake` if its options name something that is not there. */
  weaverOf(program: Program): Weaver | undefined {
    const { weavers } = this.#read();
    if (!weavers.has(program)) {
      const options = this.#optionsOf(program);
      weavers.set(program, options?.enabled ? new Weaver(program.project, options) : undefined);
    }
    return weavers.get(program);
  }

  /** What the weaving of a file can see of the user's sources. */
  basisOf({ program, file }: Located): unknown {
    this.weaverOf(program);
    return this.#read().basisFinderOf(program)(file);
  }

  /** The user's files that have been read. A bundler does not know those that hold only types or options. */
  userFiles(): string[] {
    const sources = this.#opened().flatMap(({ project }) => project.fileNames());
    return [...this.#configFiles, ...sources.filter((fileName) => !isInstalled(fileName) && isFile(fileName))];
  }

  /** A host has a file in hand. It may have been saved or added before a watcher has told of it. */
  expect(fileName: string, text: string): void {
    const known = this.#textsOf(fileName);
    const hasChanged =
      known.length > 0 ? known.some((it) => it !== withoutBom(text)) : this.#isSavedSinceRead(fileName);
    if (hasChanged) this.notice(fileName);
  }

  /** A watcher has seen a file saved, added or removed. Unless that is known already, the projects are read again. */
  notice(fileName: string): void {
    if (!this.#isKnown(fileName)) this.forget();
  }

  /** For a dev server that asks for a module again without saying which of these files has changed. */
  noticeSaves(files: readonly string[]): void {
    for (const file of files) if (!isFile(file) || this.#isSavedSinceRead(file)) this.notice(file);
  }

  /** Whether a file has been saved since `time`, with a text that weaving may not have seen. */
  missedSaveSince(time: number): boolean {
    return this.userFiles().some((fileName) => isSavedSince(fileName, time) && !this.#isKnown(fileName));
  }

  /** Any file may have changed. */
  forget(): void {
    this.#reading = undefined;
    this.#lookups.clear();
  }

  /** Ends the compiler's process, if it has one. A later question starts another. */
  close(): void {
    this.forget();
    this.#compiler?.close();
    this.#compiler = undefined;
  }

  stampedInputs(): ProgramInputs | undefined {
    const [reading, programs] = [this.#reading, this.#opened()];
    if (!reading || programs.length === 0) return undefined;
    if (reading.stamped && programs.every((it) => reading.stamped?.programs.includes(it)))
      return reading.stamped.inputs;

    const parts = programs.map(reading.stampsOf);
    const sources = parts.flatMap((part) => part.sources);
    const surroundings = parts.flatMap((part) => part.surroundings);
    const files = new Set([...sources, ...surroundings].flatMap(([[kind, name]]) => (kind === "file" ? name : [])));
    surroundings.push(...[...this.#lookups.values()].filter(([[, name]]) => !files.has(name)));
    // The stamp of a file that was saved meanwhile would vouch for a text that the program does not have.
    const isSound = ![...files].some((fileName) => this.#isSavedSinceRead(fileName));
    reading.stamped = { programs, lookups: this.#lookups.size, ...(isSound && { inputs: { sources, surroundings } }) };
    return reading.stamped.inputs;
  }

  laterLookups(): Stamped[] {
    return [...this.#lookups.values()].slice(this.#reading?.stamped?.lookups);
  }

  #opened(): Program[] {
    return this.#reading?.projects.opened ?? [];
  }

  #textsOf(fileName: string): string[] {
    return this.#opened().flatMap(({ project }) => project.sourceFile(fileName)?.text ?? []);
  }

  /** Whether the open projects hold the file as it is on disk now. */
  #isKnown(fileName: string): boolean {
    const known = this.#textsOf(fileName);
    const text = isFile(fileName) && withoutBom(fs.readFileSync(fileName, "utf8"));
    return known.length > 0 && known.every((it) => it === text);
  }

  #isSavedSinceRead(fileName: string): boolean {
    return this.#reading !== undefined && isSavedSince(fileName, this.#reading.projects.readAt);
  }

  #read(): Reading {
    if (this.#reading) return this.#reading;
    const root = this.#findRoot();
    return (this.#reading = new Reading(new Projects(this.#compiler ?? this.#start(root), root)));
  }

  #start({ configFile, compilerFrom = configFile, isCached, onUnknownOption }: Root): CompilerService {
    const note = (kind: "file" | "presence", name: string): void => {
      if (!this.#lookups.has(kind + name)) this.#lookups.set(kind + name, stamp([kind, name]));
    };
    const onLookup = isCached ? (name: string) => note("presence", name) : undefined;
    const compiler = startCompiler(compilerFrom, { onLookup, onUnknownOption });
    // Noted before it is parsed, so that mending a broken tsconfig starts a rebuild.
    const parseConfig: CompilerService["parseConfig"] = (parsed) => {
      for (const file of readConfigChain(parsed, compiler.readConfig).keys()) {
        this.#configFiles.add(file);
        note("file", file);
      }
      return compiler.parseConfig(parsed);
    };
    return (this.#compiler = { ...compiler, parseConfig });
  }
}

function isSavedSince(fileName: string, time: number): boolean {
  return isFile(fileName) && fs.statSync(fileName).ctimeMs >= time - CLOCK_TICK;
}
