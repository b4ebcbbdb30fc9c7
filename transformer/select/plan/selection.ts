// Selection for a whole program. A file is planned when it is asked for, and once.
import path from "node:path";
import type ts from "typescript";
import type { Kind } from "../../../runtime/advice/selector.js";
import { loadedFiles } from "../../compiler/import-graph.js";
import type { Project } from "../../compiler/project.js";
import type { CheckedOptions } from "../../options/options.js";
import { lazy, memoize } from "../../shared/memoize.js";
import { Mistake } from "../../shared/mistake.js";
import { relativePath } from "../../shared/paths.js";
import { Callees } from "../matching/members.js";
import { Callbacks } from "../results/callbacks.js";
import { DroppedResults } from "../results/dropped.js";
import { IgnoredCallbacks } from "../results/ignored-callbacks.js";
import { Matcher } from "../matching/matcher.js";
import { Promises } from "../results/promises.js";
import { Signatures } from "../callees/signatures.js";
import { Entries } from "../ownership/entries.js";
import { GLOBAL, Locations } from "../ownership/locations.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Module } from "../ownership/module.js";
import { ModuleFinder } from "../ownership/module-finder.js";
import { createPackageFinder } from "../ownership/packages.js";
import { createWorkspacePackageFinder } from "../ownership/workspaces.js";
import { type Directives, readDirectives } from "../rules/directives.js";
import { matchExcluded } from "../rules/exclude.js";
import { type Rule, ruleOfDirective, rulesOfOptions } from "../rules/rules.js";
import { importsRuntime, planSetUp } from "./aspects-module.js";
import { Chains } from "./chains.js";
import { type Plan, planFile } from "./plan.js";
import { planReach } from "./reach/plan-reach.js";
import { NO_REACH, type ReachMatchers } from "./reach/reach.js";
import type { FileContext } from "./site.js";
import { planWaits } from "./waits.js";

const NO_DIRECTIVES: Directives = { wraps: [], unwrapped: new Set() };

export class Selection {
  readonly project: Project;
  readonly lookups: Lookups;
  readonly #callees: Callees;
  readonly #callbacks: Callbacks;
  readonly #ignoredCallbacks: IgnoredCallbacks;
  /** Only with the option `awaited`. */
  readonly #promises: Promises | undefined;
  readonly #rules: readonly Rule[];
  readonly #workspacePackageOf = createWorkspacePackageFinder();
  readonly #aspectFiles: readonly string[];
  readonly #scope: string | undefined;
  readonly #isExcluded: (fileName: string) => boolean;

  /** No call is selected in `aspectFiles`. */
  constructor(project: Project, options: CheckedOptions, aspectFiles: readonly string[]) {
    const locations = new Locations(project);
    const signatures = new Signatures(project);
    this.project = project;
    const modules = new ModuleFinder(project, locations);
    this.lookups = { project, locations, modules, entries: new Entries(project, locations, modules) };
    this.#callees = new Callees(this.lookups);
    this.#callbacks = new Callbacks(project, signatures);
    this.#ignoredCallbacks = new IgnoredCallbacks(project, locations, signatures);
    this.#promises = options.awaited ? new Promises(project, signatures) : undefined;
    this.#rules = rulesOfOptions(this.lookups, options);
    this.#aspectFiles = aspectFiles;
    this.#scope = options.ownSitesOnly ? scopeOf(project, options) : undefined;
    this.#isExcluded = matchExcluded(project, options, options.exclude);
  }

  isExcluded(file: { readonly fileName: string }): boolean {
    return this.#aspectFiles.includes(file.fileName) || this.#isExcluded(file.fileName);
  }

  /** The aspects that are the user's own, and all that they load. */
  readonly loadedByAspects = lazy(() =>
    loadedFiles(
      this.project,
      this.#aspectFiles.flatMap((fileName) => this.project.sourceFile(fileName) ?? []),
    ),
  );

  readonly directivesOf = memoize((file: ts.SourceFile) =>
    this.isExcluded(file) ? NO_DIRECTIVES : readDirectives(this.project.syntax, file),
  );

  readonly rulesOf = memoize((file: ts.SourceFile): readonly Rule[] => {
    if (this.isExcluded(file)) return [];
    const directives = this.directivesOf(file).wraps.map((wrap) => ruleOfDirective(this.lookups, wrap));
    return [...directives, ...this.#rules.filter((rule) => rule.matchesFile?.(this.#pathOf(file)) ?? true)];
  });

  /** Whether each place in the file that waits is woven. */
  weavesWaitsIn(file: ts.SourceFile): boolean {
    return this.#promises !== undefined && !this.isExcluded(file);
  }

  /** Whether a rule or an option could weave anything in the file. */
  appliesTo(file: ts.SourceFile): boolean {
    return this.weavesWaitsIn(file) || this.rulesOf(file).length > 0;
  }

  matcherOf(file: ts.SourceFile, kind: Kind = "call"): Matcher {
    const rules = this.rulesOf(file).filter(({ kinds }) => kinds.includes(kind));
    return new Matcher(this.lookups, this.#callees, file, rules);
  }

  readonly planOf = memoize((file: ts.SourceFile): Plan => {
    const plan =
      this.rulesOf(file).length > 0
        ? this.#withReach(file, this.#plan(file, this.matcherOf(file)))
        : {
            path: this.#pathOf(file),
            scope: this.#scope,
            sites: [],
            reach: NO_REACH,
            left: [],
            matchedRules: new Set<Rule>(),
          };
    const setUp = this.#isAspectsModule(file) && planSetUp(this.project, file, plan);
    return this.#withWaits(file, setUp ? { ...plan, setUp } : plan);
  });

  #withWaits(file: ts.SourceFile, plan: Plan): Plan {
    const promises = this.#promises;
    if (!promises || this.isExcluded(file)) return plan;
    const { modules } = this.lookups;
    const context = {
      ...this.#contextOf(file),
      promises,
      matcher: this.matcherIfWrapped(file, undefined),
      globals: lazy(() => this.matcherIfWrapped(file, modules.named(GLOBAL))),
      isImported: (name: string) => modules.imported(name).length > 0,
    };
    const waits = planWaits(context, plan, this.directivesOf(file).unwrapped);
    return { ...plan, package: this.#workspacePackageOf(file.fileName), waits };
  }

  #isAspectsModule(file: ts.SourceFile): boolean {
    if (this.#isExcluded(file.fileName)) return false;
    if (this.#aspectFiles.includes(file.fileName)) return true;
    return importsRuntime(this.project, file) && this.loadedByAspects().has(file);
  }

  /** For hints and names: as if the file's one rule selected all of a module, or without one, every call. */
  matcherIfWrapped(file: ts.SourceFile, module: Module | undefined): Matcher {
    const rule: Rule = {
      place: "",
      text: "",
      isDirective: true,
      module,
      className: undefined,
      matchesMember: () => true,
      kinds: ["call"],
    };
    return new Matcher(this.lookups, this.#callees, file, [rule]);
  }

  planIfWrapped(file: ts.SourceFile, module: Module | undefined): Plan {
    return this.#plan(file, this.matcherIfWrapped(file, module));
  }

  #withReach(file: ts.SourceFile, plan: Plan): Plan {
    const kinds = (["get", "set", "passed"] as const).filter((kind) =>
      this.rulesOf(file).some((rule) => rule.kinds.includes(kind)),
    );
    if (kinds.length === 0) return plan;
    const matchers: ReachMatchers = Object.fromEntries(kinds.map((kind) => [kind, this.matcherOf(file, kind)]));
    const { unwrapped } = this.directivesOf(file);
    const reach = planReach(this.#contextOf(file), this.lookups.locations, matchers, plan.sites, unwrapped);
    const matchedRules = new Set([...plan.matchedRules, ...reach.matchedRules]);
    return { ...plan, reach, left: [...plan.left, ...reach.left], matchedRules };
  }

  #contextOf(file: ts.SourceFile): FileContext {
    return {
      project: this.project,
      file,
      callbacks: this.#callbacks,
      droppedResults: new DroppedResults(this.project, this.#ignoredCallbacks),
      chains: new Chains(this.project.syntax),
    };
  }

  #plan(file: ts.SourceFile, matcher: Matcher): Plan {
    const plan = planFile(this.#contextOf(file), matcher, this.directivesOf(file).unwrapped);
    return { path: this.#pathOf(file), package: this.#workspacePackageOf(file.fileName), scope: this.#scope, ...plan };
  }

  #pathOf(file: ts.SourceFile): string {
    return relativePath(path.posix.dirname(this.project.configFile), file.fileName);
  }

  unmatchedDirectives(file: ts.SourceFile): Rule[] {
    return this.rulesOf(file).filter((rule) => rule.isDirective && !this.planOf(file).matchedRules.has(rule));
  }

  /** Asks the whole program, so that a build which emits a few files raises no false alarm. */
  unmatchedSelectors(): Rule[] {
    const files = this.project.ownFiles();
    return this.#rules.filter((rule) => !files.some((file) => this.planOf(file).matchedRules.has(rule)));
  }
}

function scopeOf({ configFile }: Project, { place }: CheckedOptions): string {
  const name = createPackageFinder()(configFile)?.name;
  if (name !== undefined) return name;
  throw new Mistake(place, 'ownSitesOnly: it tells sites apart by their package. Give package.json a "name".');
}
