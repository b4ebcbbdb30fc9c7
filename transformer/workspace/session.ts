// Weaves the modules of one bundler, through all of its rebuilds.
import type MagicString from "magic-string";
import { unmatchedInAll } from "../compiler/solution.js";
import { writtenFormat } from "../print/format.js";
import { allSites } from "../select/plan/plan.js";
import type { Selection } from "../select/plan/selection.js";
import { Mistake, unlessMistaken } from "../shared/mistake.js";
import { displayPath } from "../shared/paths.js";
import type { ImportsLeadTo } from "../weave/aspect-imports.js";
import { weaveText } from "../weave/weave-text.js";
import { formatWarning, type Weaver } from "../weave/weaver.js";
import { userFileOf, withoutBom, WORKER_STARTER } from "./ids.js";
import { warnLeftOut } from "./left-out.js";
import { type BundlerOptions, checkBundlerOptions, locateConfig } from "./options.js";
import { Workspace } from "./workspace.js";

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
  readonly workspace: Workspace;
  readonly #importsLeadTo: ImportsLeadTo;

  constructor(options: BundlerOptions = {}, importsLeadTo: ImportsLeadTo = "sources", isCached = false) {
    checkBundlerOptions(options);
    const { tsconfig, ...given } = options;
    this.workspace = new Workspace(() => ({ configFile: locateConfig(this.root, tsconfig), given, isCached }));
    this.#importsLeadTo = importsLeadTo;
  }

  /** Throws a `Mistake` rather than let a selected call pass unwoven. */
  weave(code: string, id: string): WovenModule {
    const { workspace } = this;
    const fileName = userFileOf(id);
    if (fileName === undefined) return { warnings: [] };
    const text = withoutBom(code);

    workspace.expect(fileName, text);
    const located = workspace.projects.find(fileName);
    const weaver = located && workspace.weaverOf(located.program);
    if (!weaver) {
      const warning = warnLeftOut(workspace.projects.listerOf(fileName), this.weaversFor(fileName), fileName, text);
      return { warnings: [warning ?? []].flat() };
    }

    const { file } = located;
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

  /** For a cache: what `weave` can see of the user's sources. */
  basisOf(code: string, fileName: string): unknown {
    this.workspace.expect(fileName, code);
    const located = this.workspace.projects.find(fileName);
    return located && this.workspace.basisOf(located);
  }

  /** The files that can change what `weave` makes of one module. */
  inputsOf(id: string): string[] {
    const { workspace } = this;
    const fileName = userFileOf(id);
    if (fileName === undefined) return [];
    const typeSources = unlessMistaken(() => {
      const located = workspace.projects.find(fileName);
      const hasRules = located && workspace.weaverOf(located.program)?.selection.appliesTo(located.file);
      return hasRules ? located.program.typeSourcesOf(located.file) : [];
    });
    return [...workspace.configFiles, ...(typeSources ?? [])];
  }

  /** Woven files import the aspects for their effects alone, so a bundler must not drop those. */
  isAspect(id: string): boolean {
    const fileName = userFileOf(id);
    if (fileName === undefined) return false;
    return unlessMistaken(() => this.weaversFor(fileName))?.some((it) => it.aspectFiles.includes(fileName)) ?? false;
  }

  projectWarnings(): string[] {
    const { weavers } = this.workspace;
    const reports = weavers.map((weaver) => ({
      place: weaver.options.place,
      unmatched: unlessMistaken(() => weaver.optionWarnings()) ?? [],
    }));
    const advice = weavers.flatMap((weaver) => {
      const peers = (): Selection[] => this.weaversFor().flatMap((peer) => (peer === weaver ? [] : peer.selection));
      return unlessMistaken(() => weaver.adviceWarnings(peers)) ?? [];
    });
    // Projects can share a file.
    const byPlace = new Map(advice.map((warning) => [warning.place, warning]));
    return [...unmatchedInAll(reports, ({ problem }) => problem), ...byPlace.values()].map(formatWarning);
  }

  /** Those of the projects that the file may be part of, or of all. */
  weaversFor(fileName?: string): Weaver[] {
    return this.workspace.projects.weaving(fileName).flatMap((program) => this.workspace.weaverOf(program) ?? []);
  }
}
