// Answers the loader for one app, with one program for the server, the browser and the edge.
import { inspect } from "node:util";
import { memoize } from "../../shared/memoize.js";
import { Mistake } from "../../shared/mistake.js";
import { toSlashes } from "../../shared/paths.js";
import { catchUp } from "../../weave/session/catch-up.js";
import type { BundlerOptions } from "../../weave/session/options.js";
import { Session } from "../../weave/session/session.js";
import type { OpenProject } from "../../weave/session/sources.js";
import { type Import, unresolvedImports } from "./unresolved.js";

export interface Question {
  readonly root: string;
  readonly fileName: string;
  readonly code: string;
  /** Whether the bundler keeps the answer while files are saved. If not, it has no use for `inputs`. */
  readonly isKept: boolean;
  /** What the bundler has found for the `unresolved` imports of an earlier answer. */
  readonly found: readonly string[];
}

export interface Answer {
  /** None for a file without sites. `map` is JSON. */
  readonly woven?: { readonly code: string; readonly map: string } | undefined;
  readonly error?: string;
  readonly warnings: readonly string[];
  /** The files that can change the answer, and the imports that would if their files came. */
  readonly inputs: readonly string[];
  readonly unresolved: readonly Import[];
}

export class AppSession {
  readonly #session: Session;
  readonly #unresolvedIn = new WeakMap<OpenProject, (fileName: string) => Import[]>();
  readonly #checkedSelectors = new Set<string>();
  #shown: readonly string[] = [];

  constructor(root: string, options: BundlerOptions) {
    this.#session = new Session(options);
    this.#session.root = root;
  }

  answer({ fileName, code, isKept, found }: Question): Answer {
    const session = this.#session;
    let outcome: Pick<Answer, "woven" | "warnings" | "error">;
    try {
      if (isKept) catchUp(session, [...session.inputsOf(fileName), ...found.map(toSlashes)]);
      const { edit, warnings } = session.weave(code, fileName);
      const map = edit?.generateMap({ hires: "boundary", source: fileName, includeContent: true });
      outcome = { woven: edit && { code: edit.toString(), map: String(map) }, warnings };
      this.#greetNewProjects();
    } catch (error) {
      outcome = { error: error instanceof Mistake ? error.message : inspect(error), warnings: [] };
    }
    const inputs = isKept ? session.inputsOf(fileName) : [];
    const finders = session.opened.flatMap((project) => this.#unresolvedIn.get(project) ?? []);
    return { ...outcome, inputs, unresolved: finders.flatMap((find) => inputs.flatMap(find)) };
  }

  isAspect(fileName: string): boolean {
    const isAspect = this.#session.isAspect(fileName);
    // With every module in webpack's cache, this is all that gets asked.
    this.#greetNewProjects();
    return isAspect;
  }

  #greetNewProjects(): void {
    for (const project of this.#session.opened.filter((opened) => !this.#unresolvedIn.has(opened))) {
      this.#unresolvedIn.set(
        project,
        memoize((fileName: string) => unresolvedImports(project.weaver.project, fileName)),
      );
      this.#warn(project);
    }
  }

  // These belong to no one module, so a bundler's cache could not tell when they cease to hold.
  #warn({ options, weaver }: OpenProject): void {
    // A selector that matches nothing has every file planned, which is too slow for each edit.
    const selectors = JSON.stringify([options, weaver.advice.written().map(({ selector }) => selector)]);
    if (this.#checkedSelectors.has(selectors)) return;
    this.#checkedSelectors.add(selectors);
    const warnings = this.#session.projectWarnings();
    for (const warning of warnings) if (!this.#shown.includes(warning)) console.warn(warning);
    this.#shown = warnings;
  }
}
