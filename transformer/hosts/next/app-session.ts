// Answers the loader for one app, with one program for the server, the browser and the edge.
import { inspect } from "node:util";
import { writtenFormat } from "../../print/format.js";
import { Mistake, unlessMistaken } from "../../shared/mistake.js";
import { isPath, toSlashes } from "../../shared/paths.js";
import { followProjectWarnings } from "../../workspace/new-warnings.js";
import type { BundlerOptions } from "../../workspace/options.js";
import { Session } from "../../workspace/session.js";
import type { Answer, Question } from "./messages.js";
import { unresolvedImports } from "./unresolved.js";

export class AppSession {
  readonly #session: Session;
  readonly #newWarnings: () => string[];

  constructor(root: string, options: BundlerOptions) {
    this.#session = new Session(options);
    this.#session.root = root;
    this.#newWarnings = followProjectWarnings(this.#session);
  }

  answer({ fileName, code, isKept, found }: Question): Answer {
    const session = this.#session;
    let outcome: Pick<Answer, "woven" | "warnings" | "error">;
    try {
      if (isKept) session.workspace.noticeSaves([...session.inputsOf(fileName), ...found.map(toSlashes)]);
      const { edit, warnings } = session.weave(code, fileName);
      const map = edit?.generateMap({ hires: "boundary", source: fileName, includeContent: true });
      outcome = { woven: edit && { code: edit.toString(), map: String(map) }, warnings };
      this.#warn();
    } catch (error) {
      outcome = { error: error instanceof Mistake ? error.message : inspect(error), warnings: [] };
    }
    const inputs = isKept ? session.inputsOf(fileName) : [];
    const unresolved = session.workspace.weavers.flatMap((weaver) => unresolvedImports(weaver.project, inputs));
    return { ...outcome, inputs, unresolved };
  }

  /** The aspects of the user's own that a woven file loads with `import`, as it spells them. */
  aspectImportsOf(fileName: string): string[] {
    const { workspace } = this.#session;
    const located = unlessMistaken(() => workspace.projects.find(toSlashes(fileName)));
    const weaver = located && unlessMistaken(() => workspace.weaverOf(located.program));
    if (!weaver || writtenFormat(weaver.project.syntax, located.file) !== "esm") return [];
    return weaver.headerOf(located.file, "esm", "sources").aspects.filter(isPath);
  }

  isAspect(fileName: string): boolean {
    const isAspect = this.#session.isAspect(fileName);
    // With every module in webpack's cache, this is all that gets asked.
    this.#warn();
    return isAspect;
  }

  // These belong to no one module, so a bundler's cache could not tell when they cease to hold.
  #warn(): void {
    for (const warning of this.#newWarnings()) console.warn(warning);
  }
}
