// The four steps for one program, which every host shares: options → select → lower → print.
import type ts from "typescript";
import type { Format, Project } from "../compiler/project.js";
import type { CheckedOptions } from "../options/options.js";
import type { Header } from "../print/header.js";
import { Selection } from "../select/plan/selection.js";
import { formatMessage, Mistake, onOneLine, quote } from "../shared/mistake.js";
import { placeOf } from "../shared/places.js";
import { AdviceCheck, type Peers } from "../warnings/unmatched-advice.js";
import { type UnmatchedRule, unmatchedDirectives, unmatchedSelectors } from "../warnings/unmatched-rules.js";
import { AspectImports, type ImportsLeadTo } from "./aspect-imports.js";

export class Weaver {
  readonly project: Project;
  readonly selection: Selection;
  readonly advice: AdviceCheck;
  readonly options: CheckedOptions;
  readonly #aspects: AspectImports;

  /** Throws a `Mistake` if the options name something that is not there. */
  constructor(project: Project, options: CheckedOptions) {
    this.project = project;
    this.options = options;
    this.#aspects = new AspectImports(project, options);
    this.selection = new Selection(project, options, this.#aspects.files);
    this.advice = new AdviceCheck(this.selection);
  }

  /** The aspects that are files of the user's, and not packages. */
  get aspectFiles(): readonly string[] {
    return this.#aspects.files;
  }

  /** For a host that emits the whole project: finds every mistake before the first file is written. */
  checkProject(): void {
    this.checkModuleFormat();
    this.#aspects.checkEmitted();
    for (const file of this.project.ownFiles()) this.selection.directivesOf(file);
  }

  checkModuleFormat(): void {
    if (this.project.settings.module !== "other") return;
    const problem = 'woven files import the runtime, which "outFile" and AMD, UMD and System modules do not allow.';
    throw new Mistake(this.options.place, `${problem} Set "module" to "nodenext", "commonjs", "esnext" or "preserve".`);
  }

  headerOf(file: ts.SourceFile, format: Format, leadTo: ImportsLeadTo): Header {
    // What the aspects load must not load them back, or a program that starts there would see them half done.
    const aspects = this.selection.loadedByAspects().has(file) ? [] : this.#aspects.specifiersFor(file, format, leadTo);
    return { format, aspects, module: this.selection.planOf(file).setUp?.module };
  }

  fileWarnings(file: ts.SourceFile): string[] {
    return unmatchedDirectives(this.selection, file).map(warnUnmatched).map(formatWarning);
  }

  /** For a host that builds this project alone. */
  projectWarnings(): string[] {
    return [...this.optionWarnings(), ...this.adviceWarnings(() => [])].map(formatWarning);
  }

  optionWarnings(): Warning[] {
    const warnings = unmatchedSelectors(this.selection).map(warnUnmatched);
    const { aspects, wrap, place, isImplied } = this.options;
    const hasRules = (file: ts.SourceFile): boolean => this.selection.appliesTo(file);
    if ((aspects.length > 0 || isImplied) && wrap.length === 0 && !this.project.ownFiles().some(hasRules)) {
      const problem = `no call is selected, so ${isImplied ? "nothing is woven" : "the aspects never load"}.`;
      warnings.push({ place, problem, hint: 'Mark an import with // @wrap, or set "wrap".' });
    }
    for (const name of this.options.ownSitesOnly ? this.#aspects.packages : []) {
      const hint = "Register its advice from an aspects file of your own.";
      warnings.push({ place, problem: `ownSitesOnly does not hold for the package ${quote(name)}.`, hint });
    }
    return warnings;
  }

  adviceWarnings(peers: Peers): Warning[] {
    return this.advice.unmatched(peers).map(({ call, selector, hint }) => ({
      place: placeOf(call.getSourceFile(), call.getStart()),
      problem: `the advice for ${quote(selector)} matches no woven call.`,
      hint,
    }));
  }
}

export interface Warning {
  readonly place: string;
  readonly problem: string;
  readonly hint?: string | undefined;
}

export function formatWarning({ place, problem, hint }: Warning): string {
  return onOneLine(formatMessage(place, ["warning:", problem, hint ?? []].flat().join(" ")));
}

function warnUnmatched({ place, selector, hint }: UnmatchedRule): Warning {
  return { place, problem: `${selector} matches no call.`, hint };
}
