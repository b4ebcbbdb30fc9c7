// Weaves ahead of each run of `run --watch`, with a checker that stays loaded. The run then finds all in the cache.
import { digest } from "../../cache/folder.js";
import { compileScript, openScriptCache } from "../../modules/script-cache.js";
import { needsCompiling, type RunFlags } from "../../modules/script.js";
import { startAt } from "../../modules/start.js";
import { attempt } from "../../shared/attempt.js";
import { unique } from "../../shared/groups.js";
import { memoize } from "../../shared/memoize.js";
import { isScript } from "../node/files.js";
import type { Compiled } from "../node/load-log.js";

export class WarmScripts {
  readonly #flags: RunFlags;
  /** A digest of each script as it was last woven, which is empty if that failed. */
  #results = new Map<string, string>();
  #wovenFor = "";

  /** A mistake is left for the run to report. */
  constructor(flags: RunFlags) {
    const { script } = (this.#flags = flags);
    // The checker is to be warm even if all is in the cache.
    if (isScript(script)) attempt(() => this.#cacheOf(script).maker.compile(script, undefined));
    this.weave([]);
  }

  /**
   * Weaves what a run has loaded, and what that imports now. Returns whether something that it has loaded comes out
   * differently than the last time, as it may after an edit to a type or an option.
   */
  weave(loaded: readonly Compiled[]): boolean {
    const { script } = this.#flags;
    const roots = [...(isScript(script) ? [{ first: script, fileName: script }] : []), ...loaded];
    const generations = unique(roots.map(({ first }) => first)).map((it) => attempt(() => this.#cacheOf(it).refresh()));
    const [before, wovenFor] = [this.#results, digest([generations, roots])];
    if (wovenFor === this.#wovenFor && ![...before.values()].includes("")) return false;

    this.#wovenFor = wovenFor;
    this.#results = this.#weaveFrom(roots);
    return loaded.map(keyOf).some((key) => before.has(key) && before.get(key) !== this.#results.get(key));
  }

  #weaveFrom(roots: readonly Compiled[]): Map<string, string> {
    const results = new Map<string, string>();
    const pending = [...roots];
    const seen = new Set(roots.map(({ fileName }) => fileName));
    for (const compiled of pending) {
      const script = attempt(() => compileScript(this.#cacheOf(compiled.first), compiled.fileName, compiled.wanted));
      results.set(keyOf(compiled), script ? digest(script) : "");
      for (const [, fileName] of script?.imports ?? []) {
        if (needsCompiling(fileName) && !seen.has(fileName)) pending.push({ ...compiled, fileName });
        seen.add(fileName);
      }
    }
    return results;
  }

  readonly #cacheOf = memoize((first: string) => openScriptCache(startAt(first, this.#flags)));
}

function keyOf({ first, fileName, wanted }: Compiled): string {
  return [first, fileName, wanted].join();
}
