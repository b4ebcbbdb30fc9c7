// Weaves ahead of each run of `run --watch`, with a checker that stays loaded. The run then finds all in the cache.
import { digest } from "../../cache/folder.js";
import { compileScript, openScriptCache } from "../../modules/script-cache.js";
import { needsCompiling, type RunFlags } from "../../modules/script.js";
import { startAt } from "../../modules/start.js";
import { attempt } from "../../shared/attempt.js";
import { memoize } from "../../shared/memoize.js";
import { isScript } from "../node/files.js";
import type { Compiled } from "../node/load-log.js";

const FAILED = "failed";

export class WarmScripts {
  readonly #flags: RunFlags;
  /** What the run is expected to load, and a digest of each as it was last woven. */
  readonly #expected = new Map<string, { readonly compiled: Compiled; readonly result?: string | undefined }>();
  #generations = "";

  /** A mistake is left for the run to report. */
  constructor(flags: RunFlags) {
    const { script } = (this.#flags = flags);
    if (!isScript(script)) return;
    this.expect([{ first: script, fileName: script }]);
    // Even if all is in the cache.
    attempt(() => this.#cacheOf(script).maker.compile(script, undefined));
    this.weave();
  }

  expect(scripts: readonly Compiled[]): void {
    for (const compiled of scripts) {
      const key = [compiled.first, compiled.fileName].join();
      const known = this.#expected.get(key);
      if (!known || known.compiled.wanted !== compiled.wanted) this.#expected.set(key, { compiled });
    }
  }

  /** Looks at the disk. Returns whether a script now comes out differently, as it may after an edit to a type or an option. */
  weave(): boolean {
    const firsts = new Set(Array.from(this.#expected.values(), ({ compiled }) => compiled.first));
    const generations = [...firsts].map((first) => attempt(() => this.#cacheOf(first).refresh())).join();
    const isWhole = [...this.#expected.values()].every(({ result }) => result !== undefined && result !== FAILED);
    if (isWhole && generations === this.#generations) return false;
    this.#generations = generations;

    let hasChanged = false;
    for (const [key, { compiled, result: before }] of this.#expected) {
      const { first, fileName, wanted } = compiled;
      const script = attempt(() => compileScript(this.#cacheOf(first), fileName, wanted));
      const result = script ? digest(script) : FAILED;
      hasChanged ||= before !== undefined && before !== result;
      this.#expected.set(key, { compiled, result });
      const imported = script?.imports.map(([, name]) => name).filter(needsCompiling) ?? [];
      this.expect(
        imported.flatMap((name) => (this.#expected.has([first, name].join()) ? [] : { first, fileName: name })),
      );
    }
    return hasChanged;
  }

  readonly #cacheOf = memoize((first: string) => openScriptCache(startAt(first, this.#flags)));
}
