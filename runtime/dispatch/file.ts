// A woven file's sites: looks up their runners, and pins those that are in use for as long as their advice stays.
import { apply, call, forEach, OwnMap, OwnSet, OwnWeakRef, setPrototypeOf } from "./built-ins.js";
import { setPins } from "./pins.js";
import { type Registration, registry, type Runner } from "./registry.js";
import { type FindRunner, keyedRunnerFinder, runnerFinder } from "./runners.js";
import { readTable, type SiteTable, type TableSite } from "./table.js";

/** `__sites`, the function that returns a file's table. It is hoisted, so it exists before the file's body has run. */
export interface TableFunction {
  (): SiteTable;
  readonly file?: WovenFile;
}

/** Weak, so that a hot reload can drop them. */
const filesWithPins = new OwnSet<WeakRef<WovenFile>>();

class WovenFile {
  readonly #table: TableFunction;
  /** `invoke` makes the plain call of a method that a temporary holds. Being a built-in, it has no stack frame. */
  readonly #holder = { __proto__: null, file: this, invoke: call };
  readonly #finders: FindRunner[] = [];
  readonly #pinned = new OwnMap<number, Runner>();
  #sites: readonly TableSite[] | undefined;
  #reference: WeakRef<WovenFile> | undefined;
  #lookUps = 0;
  /**
   * To pin throws away the file's optimised code. So it is done at the first look-up, and again only when their number
   * has doubled: advice that comes and goes all day soon stops disturbing the file.
   */
  #nextPinAt = 1;

  constructor(table: TableFunction) {
    this.#table = table;
    setPrototypeOf(table, this.#holder);
  }

  /** The table is read when the file makes its first call under any advice. */
  get sites(): readonly TableSite[] {
    // Not as a method: for an older target that becomes `.call`, which the function no longer inherits.
    const table = this.#table;
    return (this.#sites ??= readTable(table()));
  }

  /** While the program has no advice at all, even the first call takes the plain way. */
  pinIfIdle(): void {
    if (registry.advice.length > 0 || this.#sites) return;
    const table = this.#table;
    forEach(table().calls, (_, index) => this.#pinned.set(index, apply));
    this.#setPins();
  }

  /** For a call whose runner is not pinned. */
  lookUp(index: number, key: unknown): Runner {
    const site = this.sites[index] as TableSite;
    if (canPin(site) && ++this.#lookUps === this.#nextPinAt) this.#pin();
    return this.#finderOf(site, index)(key);
  }

  #finderOf(site: TableSite, index: number): FindRunner {
    return (this.#finders[index] ??= site.keys ? keyedRunnerFinder(site) : runnerFinder(site));
  }

  #pin(): void {
    this.#nextPinAt *= 2;
    const { size } = this.#pinned;
    forEach(this.sites, (site, index) => {
      if (canPin(site) && !this.#pinned.has(index)) this.#pinned.set(index, this.#finderOf(site, index)());
    });
    if (this.#pinned.size > size) this.#setPins();
  }

  #setPins(): void {
    setPins(this.#holder, this.#pinned);
    filesWithPins.add((this.#reference ??= new OwnWeakRef(this)));
    registry.listeners.add(unpinFiles);
  }

  unpin(changed: Registration | undefined): void {
    const { size } = this.#pinned;
    this.#pinned.forEach((_, index) => {
      const site = this.#sites?.[index];
      if (!changed || !site || site.keys || changed.matches(site)) this.#pinned.delete(index);
    });
    if (this.#pinned.size < size) setPins(this.#holder, this.#pinned);
  }
}

export function fileOf(table: TableFunction): WovenFile {
  return table.file ?? new WovenFile(table);
}

/** The runner of a computed member depends on the key, unless there is no advice at all. */
function canPin({ site, keys }: TableSite): boolean {
  return site.kind !== "new" && (keys === undefined || registry.advice.length === 0);
}

function unpinFiles(changed: Registration | undefined): void {
  for (const reference of filesWithPins) {
    const file = reference.deref();
    if (file) file.unpin(changed);
    else filesWithPins.delete(reference);
  }
}
