// Weaves the modules of one bundler or loader, through all of its rebuilds.
import fs from "node:fs";
import type MagicString from "magic-string";
import { unmatchedInAll } from "../compiler/solution.js";
import { startCompiler, type CompilerService } from "../compiler/service.js";
import { readConfigChain } from "../options/tsconfig.js";
import { writtenFormat } from "../print/format.js";
import { allSites } from "../select/plan/plan.js";
import type { Selection } from "../select/plan/selection.js";
import { Mistake } from "../shared/mistake.js";
import { displayPath, isFile, isInstalled } from "../shared/paths.js";
import type { ImportsLeadTo } from "../weave/aspect-imports.js";
import { warnLeftOut } from "./left-out.js";
import { isSavedSince } from "./saves.js";
import { type OpenProject, Sources } from "./sources.js";
import { weaveText } from "../weave/weave-text.js";
import { formatWarning } from "../weave/weaver.js";
import { userFileOf, withoutBom, WORKER_STARTER } from "./ids.js";
import { type BundlerOptions, checkBundlerOptions, locateConfig } from "./options.js";

export interface WovenModule {
  /** None for a module that stays as it is. */
  readonly edit?: MagicString | undefined;
  /** The edit only lets an aspects module be loaded twice, and may give way to another plugin. */
  readonly isOptional?: boolean;
  readonly warnings: readonly string[];
}

export class Session {
  /** The bundler's root, which some tell only after the plugin is made. */
  root = process.cwd();
  readonly #options: BundlerOptions;
  readonly #importsLeadTo: ImportsLeadTo;
  readonly #configFiles = new Set<string>();
  #workspace: CompilerService | undefined;
  #sources: Sources | undefined;

  constructor(options: BundlerOptions = {}, importsLeadTo: ImportsLeadTo = "sources") {
    checkBundlerOptions(options);
    this.#options = options;
    this.#importsLeadTo = importsLeadTo;
  }

  /** The projects that have had a file asked for since the last change. */
  get opened(): OpenProject[] {
    return this.#sources?.opened ?? [];
  }

  /** Each tsconfig that has been read, with those that it extends. */
  get configFiles(): string[] {
    return [...this.#configFiles];
  }

  /** Throws a `Mistake` rather than let a selected call pass unwoven. */
  weave(code: string, id: string): WovenModule {
    const fileName = userFileOf(id);
    if (fileName === undefined) return { warnings: [] };
    const text = withoutBom(code);

    this.#catchUp(fileName, text);
    const located = this.#read().locate(fileName);
    if (!located) return { warnings: [warnLeftOut(this.#read(), fileName, text) ?? []].flat() };

    const { file, project } = located;
    const { weaver } = project;
    const edit = weaveText(weaver, file, () => writtenFormat(weaver.project.syntax, file), this.#importsLeadTo);
    const plan = weaver.selection.planOf(file);
    const isOptional = allSites(plan).length === 0 && plan.scope === undefined;
    if (!edit || text === file.text) return { edit, isOptional, warnings: weaver.fileWarnings(file) };
    if (isOptional || WORKER_STARTER.test(id)) return { warnings: [] };
    throw new Mistake(
      displayPath(fileName),
      "another plugin or loader has changed this file, so its calls cannot be woven. List ts-around first, " +
        'and keep any call that the other one replaces out of "wrap". ' +
        'If the other one runs TypeScript, as @rollup/plugin-typescript does, give it "ts-around/transformer" instead.',
    );
  }

  /** The user's files that weaving has read. A bundler does not know those that hold only types or options. */
  inputs(): string[] {
    const sources = this.opened.flatMap(({ weaver }) => weaver.project.fileNames());
    return [...this.#configFiles, ...sources.filter((fileName) => !isInstalled(fileName) && isFile(fileName))];
  }

  /** The files that can change what `weave` makes of one module. */
  inputsOf(id: string): string[] {
    const fileName = userFileOf(id);
    if (fileName === undefined) return [];
    const typeSources = unlessMistaken(() => {
      const located = this.#read().locate(fileName);
      const hasRules = located && located.project.weaver.selection.appliesTo(located.file);
      return hasRules ? located.project.typeSourcesOf(located.file) : [];
    });
    return [...this.#configFiles, ...(typeSources ?? [])];
  }

  /** Woven files import the aspects for their effects alone, so a bundler must not drop those. */
  isAspect(id: string): boolean {
    const fileName = userFileOf(id);
    if (fileName === undefined) return false;
    const projects = unlessMistaken(() => this.#read().candidatesFor(fileName)) ?? [];
    return projects.some(({ weaver }) => weaver.aspectFiles.includes(fileName));
  }

  projectWarnings(): string[] {
    const { opened } = this;
    const reports = opened.map(({ options: { place }, weaver }) => ({
      place,
      unmatched: unlessMistaken(() => weaver.optionWarnings()) ?? [],
    }));
    const advice = opened.flatMap((project) => {
      const peers = (): Selection[] =>
        this.#read()
          .peersOf(project)
          .map(({ weaver }) => weaver.selection);
      return unlessMistaken(() => project.weaver.adviceWarnings(peers)) ?? [];
    });
    // Projects can share a file.
    const byPlace = new Map(advice.map((warning) => [warning.place, warning]));
    return [...unmatchedInAll(reports, ({ problem }) => problem), ...byPlace.values()].map(formatWarning);
  }

  /** A watcher has seen a file saved, added or removed. Unless that is known already, the projects are read again. */
  notice(fileName: string): void {
    if (!this.#isKnown(fileName)) this.forget();
  }

  /** Whether an input has been saved since `time`, with a text that weaving may not have seen. */
  missedSaveSince(time: number): boolean {
    return this.inputs().some((fileName) => isSavedSince(fileName, time) && !this.#isKnown(fileName));
  }

  isSavedSinceRead(fileName: string): boolean {
    return isSavedSince(fileName, this.#read().readAt);
  }

  /** Any file may have changed. */
  forget(): void {
    this.#sources = undefined;
  }

  /** Ends the compiler's process, if it has one. A later build starts another. */
  close(): void {
    this.forget();
    this.#workspace?.close();
    this.#workspace = undefined;
  }

  // A file can be saved or added before a watcher has told of it.
  #catchUp(fileName: string, text: string): void {
    const known = this.#read().locate(fileName)?.file.text;
    if (known === undefined ? this.isSavedSinceRead(fileName) : known !== text) this.notice(fileName);
  }

  /** Whether the open projects hold the file as it is on disk now. */
  #isKnown(fileName: string): boolean {
    const known = this.opened.flatMap(({ weaver }) => weaver.project.sourceFile(fileName) ?? []);
    const text = isFile(fileName) && withoutBom(fs.readFileSync(fileName, "utf8"));
    return known.length > 0 && known.every((file) => file.text === text);
  }

  #read(): Sources {
    if (this.#sources) return this.#sources;
    const { tsconfig, ...given } = this.#options;
    const rootConfig = locateConfig(this.root, tsconfig);
    const workspace = (this.#workspace ??= startCompiler(rootConfig));
    // Noted before it is parsed, so that mending a broken tsconfig starts a rebuild.
    const parseConfig: CompilerService["parseConfig"] = (configFile) => {
      for (const file of readConfigChain(configFile, workspace.readConfig).keys()) this.#configFiles.add(file);
      return workspace.parseConfig(configFile);
    };
    return (this.#sources = new Sources({ ...workspace, parseConfig }, rootConfig, given));
  }
}

/** For questions on the side: `weave` reports the mistake. */
export function unlessMistaken<Value>(compute: () => Value): Value | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Mistake) return undefined;
    throw error;
  }
}
