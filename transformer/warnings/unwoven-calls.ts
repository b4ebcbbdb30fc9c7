// The calls that a selector was written for, and why they are not woven.
import path from "node:path";
import type ts from "typescript";
import { staticSpecifiers } from "../compiler/imports.js";
import type { Module } from "../select/ownership/module.js";
import { findNearMisses } from "../select/plan/near-misses.js";
import type { PlannedSite } from "../select/plan/site.js";
import type { Selection } from "../select/plan/selection.js";
import { memoize } from "../shared/memoize.js";
import { quote } from "../shared/mistake.js";
import { isPath } from "../shared/paths.js";
import { placeOf } from "../shared/places.js";
import { type SelectorFields, matcherOf, moduleOf, type AdvisableSite, targetOf, targetsOf } from "./targets.js";

export class UnwovenCalls {
  readonly #selection: Selection;

  constructor(selection: Selection) {
    this.#selection = selection;
  }

  /** The module that a selector names. Its paths start from the tsconfig. */
  readonly findModule = memoize((name: string) => {
    const { project, modules } = this.#selection.lookups;
    return modules.find(name, path.posix.dirname(project.configFile));
  });

  /** The sites that there would be if the selector's module were wrapped. */
  targetsFor(fields: SelectorFields): AdvisableSite[] {
    return this.#files().flatMap((file) => this.#targetsIn(file, fields));
  }

  /** Names one call that the selector would match, and what to do about it. */
  explain(fields: SelectorFields): string | undefined {
    const matches = matcherOf(fields);
    for (const file of this.#files()) {
      const miss = findNearMisses(this.#selection, file).find(({ member }) => matches(targetOf(member)));
      if (miss) return `Its use at ${placeOf(file, miss.node.getStart(file))} is a near miss: ${miss.reason}.`;
    }
    for (const file of this.#files()) {
      const wanted = this.#targetsIn(file, fields).filter(matches);
      // A selector without a module is seldom meant for `console.log`.
      const target = wanted.find(({ site }) => this.#importOf(file, site.module)) ?? wanted[0];
      if (target) return this.#explainTarget(file, target);
    }
    return undefined;
  }

  #explainTarget(file: ts.SourceFile, { site }: AdvisableSite): string {
    const selection = this.#selection;
    const call = `The call at ${placeOf(file, file.getPositionOfLineAndCharacter(site.line - 1, site.column - 1))}`;
    if (selection.isExcluded(file)) return `${call} is not woven, because "exclude" or "aspects" names its file.`;

    const isSame = ({ line, column, text }: PlannedSite): boolean =>
      line === site.line && column === site.column && text === site.callee;
    const woven = selection.planOf(file).sites.find(isSame);
    if (woven) return `${call} is woven as ${targetOf(woven.member).site.label}. Use those names.`;

    const narrow = selection.rulesOf(file).find(({ module }) => module?.names.includes(site.module));
    if (narrow) return `${call} is not woven, because ${narrow.text} leaves out ${site.label}.`;
    const specifier = this.#importOf(file, site.module);
    const directive = specifier ? `put // @wrap on that file's import of ${quote(specifier.text)}, or ` : "";
    return `${call} is not woven: ${directive}add ${quote(site.module)} to "wrap".`;
  }

  #importOf(file: ts.SourceFile, name: string): ts.StringLiteralLike | undefined {
    const { project, modules } = this.#selection.lookups;
    const candidates = staticSpecifiers(project.syntax, file).filter(({ text }) => isPath(text) === isPath(name));
    return candidates.find((specifier) => modules.ofImport(specifier).names.includes(name));
  }

  #targetsIn(file: ts.SourceFile, fields: SelectorFields): readonly AdvisableSite[] {
    const name = moduleOf(fields);
    const module = name === undefined ? undefined : this.findModule(name);
    return name !== undefined && !module ? [] : targetsOf(this.#planUnder(module)(file));
  }

  readonly #planUnder = memoize((module: Module | undefined) =>
    memoize((file: ts.SourceFile) => this.#selection.planIfWrapped(file, module)),
  );

  /** Those that can be woven come first. */
  #files(): ts.SourceFile[] {
    const rank = (file: ts.SourceFile): number => Number(this.#selection.isExcluded(file));
    return this.#selection.project.ownFiles().toSorted((a, b) => rank(a) - rank(b));
  }
}
