// Advice that can never fire: `advise` with a selector that is spelt out, and that no site matches.
import fs from "node:fs";
import type ts from "typescript";
import { matchMembers, normalizeModule } from "../../runtime/advice/selector.js";
import type { Selection } from "../select/plan/selection.js";
import { lazy } from "../shared/memoize.js";
import { quote } from "../shared/mistake.js";
import { isFile } from "../shared/paths.js";
import { type Literal, readLiteral } from "./literals.js";
import { findWovenNeighbours, isLibrary, mentions } from "./neighbours.js";
import { findRuntimeCalls } from "./runtime-calls.js";
import { correct, type Correction, meant, nearestModule } from "./spelling.js";
import { type SelectorFields, fieldsOf, matcherOf, moduleOf, type AdvisableSite, targetsOf } from "./targets.js";
import { findTrueOwner } from "./true-owner.js";
import { UnwovenCalls } from "./unwoven-calls.js";

export interface WrittenAdvice {
  readonly call: ts.CallExpression;
  readonly selector: Literal;
  readonly fields: SelectorFields;
}

export interface UnmatchedAdvice extends WrittenAdvice {
  readonly hint: string;
}

/** The other projects that are built with this one. They are opened only if advice matches nothing here. */
export type Peers = () => readonly Selection[];

/** How many of a module's woven calls a hint names. */
const MOST_LABELS = 5;

export class AdviceCheck {
  readonly #selection: Selection;
  readonly #unwoven: UnwovenCalls;

  constructor(selection: Selection) {
    this.#selection = selection;
    this.#unwoven = new UnwovenCalls(selection);
  }

  readonly written = lazy(() => {
    const { project, lookups } = this.#selection;
    const calls = findRuntimeCalls(lookups, "advise").sort(inSourceOrder);
    return calls.flatMap((call): WrittenAdvice[] => {
      // With three arguments, the first is an owner.
      const [subject, , third] = call.arguments;
      const selector = subject && !third ? readLiteral(project, subject) : undefined;
      const fields = selector === undefined ? undefined : fieldsOf(selector);
      return selector !== undefined && fields ? [{ call, selector, fields }] : [];
    });
  });

  /** Asks the whole program, so that a build which emits a few files raises no false alarm. */
  unmatched(peers: Peers): UnmatchedAdvice[] {
    return this.written().flatMap((advice) => {
      const canFireIn = (selection: Selection): boolean =>
        hasSite(selection, advice.fields) || mayAttach(selection, advice.fields);
      if (canFireIn(this.#selection) || peers().some(canFireIn)) return [];
      const hint = this.#diagnose(advice, peers());
      return hint === undefined ? [] : { ...advice, hint };
    });
  }

  /** Returns nothing if the advice may be for calls that another build weaves. */
  #diagnose({ call, fields }: WrittenAdvice, peers: readonly Selection[]): string | undefined {
    const { project } = this.#selection;
    const projects = [this.#selection, ...peers];
    const woven = projects.flatMap(wovenTargets);
    const module = moduleOf(fields);
    const neighbours = findWovenNeighbours(
      project,
      projects.map((it) => it.project.configFile),
    );

    if (neighbours.length > 0 || isLibrary(project)) {
      const correction = correct(fields, woven);
      if (correction && !this.#exists(correction.wrong)) return correction.hint;
      const isForOthers = isLibrary(project) && !this.#selection.loadedByAspects().has(call.getSourceFile());
      return isForOthers || neighbours.some((it) => mayCall(it, module)) ? undefined : this.#unwoven.explain(fields);
    }

    const hint =
      this.#explainNarrowing(fields, woven) ??
      this.#unwoven.explain(fields) ??
      this.#nameTrueOwner(module) ??
      this.#correct(fields, woven)?.hint;
    // A project that selects nothing, and has no such call either, holds advice for someone else.
    const selects = project.ownFiles().some((file) => this.#selection.appliesTo(file));
    return hint ?? (selects ? this.#describeWoven(module, woven) : undefined);
  }

  #correct(fields: SelectorFields, woven: readonly AdvisableSite[]): Correction | undefined {
    const correction = correct(fields, woven) ?? correct(fields, this.#unwoven.targetsFor(fields));
    const module = moduleOf(fields);
    if (correction || module === undefined || this.#unwoven.findModule(module)) return correction;
    return meant(module, nearestModule(module, this.#selection.lookups.modules.knownNames()));
  }

  #nameTrueOwner(name: string | undefined): string | undefined {
    const module = name === undefined ? undefined : this.#unwoven.findModule(name);
    const owner = module && findTrueOwner(this.#selection, module, this.#selection.project.ownFiles());
    return owner && `${owner.callee} belongs to ${quote(owner.name)}. Wrap and advise that.`;
  }

  #describeWoven(module: string | undefined, woven: readonly AdvisableSite[]): string {
    if (module === undefined) return "`ts-around list` shows the calls that are.";
    const labels = [...new Set(woven.filter(matcherOf({ module })).map(({ site }) => site.label))].sort();
    const more = labels.length > MOST_LABELS ? ` and ${labels.length - MOST_LABELS} more` : "";
    if (labels.length > 0) return `Of ${quote(module)}, these are: ${labels.slice(0, MOST_LABELS).join(", ")}${more}.`;
    const isFound = this.#unwoven.findModule(module) !== undefined;
    return isFound ? `The project makes no such call of ${quote(module)}.` : `There is no module ${quote(module)}.`;
  }

  /** Whether a name is a module, or a word in the program's code. If it is neither, no project has such a site. */
  #exists(name: string): boolean {
    if (this.#unwoven.findModule(name)) return true;
    const word = new RegExp(`(?<![\\w$"'\`*])${name.replace(/[^\w]/g, "\\$&")}(?![\\w$])`);
    return this.#selection.project.fileNames().some((it) => isFile(it) && word.test(fs.readFileSync(it, "utf8")));
  }

  /** `kind` and `within` are at fault if the selector matches without them. */
  #explainNarrowing({ kind, within, ...names }: SelectorFields, woven: readonly AdvisableSite[]): string | undefined {
    const kinds = [kind ?? "call"].flat();
    if (!kinds.includes("call") && !woven.some(matcherOf({ ...names, kind }))) {
      const words = kinds.map((it) => `+${it}`).join(" ");
      return `Such sites are woven only if asked for: write // @wrap ${words}, or give "kind" in "wrap".`;
    }
    const site = within === undefined ? undefined : woven.find(matcherOf({ ...names, kind }))?.site;
    return site && `"within" starts from the tsconfig, and leaves out ${quote(site.file)}, which has such a site.`;
  }
}

/** Stops at the first match. A rebuild plans few files, so those that name what is looked for are tried first. */
function hasSite(selection: Selection, fields: SelectorFields): boolean {
  const matches = matcherOf(fields);
  const names = [fields.module, fields.class, fields.member].flat();
  const words = names.flatMap((name) => normalizeModule(name ?? "").match(/[\w$]+(?=\W*$)/) ?? []);
  const files = selection.project.ownFiles().filter((file) => selection.rulesOf(file).length > 0);
  const hasMatch = (file: ts.SourceFile): boolean => targetsOf(selection.planOf(file)).some(matches);
  return files.some((file) => words.every((it) => file.text.includes(it)) && hasMatch(file)) || files.some(hasMatch);
}

/** The sites that `attach` makes have no module, and classes that are known only at run time. */
function mayAttach({ project, lookups }: Selection, fields: SelectorFields): boolean {
  if (moduleOf(fields) !== undefined) return false;
  return findRuntimeCalls(lookups, "attach").some(({ arguments: [, members] }) => {
    const names = [members && readLiteral(project, members)].flat();
    return names.some((name) => typeof name !== "string" || name === "*" || matchMembers(fields.member)(name));
  });
}

/** Code has to name a package to call it. Nothing of the kind holds for globals and files. */
function mayCall(directory: string, module: string | undefined): boolean {
  if (module === undefined || module === "globalThis" || module.startsWith(".")) return true;
  return mentions(directory, module.replace(/^node:/, ""));
}

function wovenTargets(selection: Selection): AdvisableSite[] {
  return selection.project.ownFiles().flatMap((file) => targetsOf(selection.planOf(file)));
}

function inSourceOrder(a: ts.Node, b: ts.Node): number {
  return a.getSourceFile().fileName.localeCompare(b.getSourceFile().fileName, "en") || a.pos - b.pos;
}
