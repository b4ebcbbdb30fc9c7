// Keeps what was worked out from a workspace. While nothing has changed, answers come from the disk and no compiler is
// loaded. After an edit of the user's sources, an answer is still kept if its basis, the part that it can see, is the same.
import { isSwitchedOff } from "../options/options.js";
import { memoize } from "../shared/memoize.js";
import { Mistake } from "../shared/mistake.js";
import { CacheFolder, digest } from "./folder.js";
import { type Stamped, stampOf } from "./stamps.js";

/** All that the open programs were made from, as it was when they were read. */
export interface ProgramInputs {
  readonly sources: readonly Stamped[];
  /** Libraries, options, and the places where the compiler looked, whether or not it found anything. */
  readonly surroundings: readonly Stamped[];
}

/** What the cache needs of a workspace. */
export interface Origin {
  /** The same object until another program is opened. None if a file was saved while it was read. */
  stampedInputs(): ProgramInputs | undefined;
  /** The places that have been looked at since those were stamped. */
  laterLookups(): readonly Stamped[];
  forget(): void;
  close(): void;
}

/** Returns the earlier answer, if that had the same basis. One with no basis depends on every source. */
export type Reuse<Value> = (basis: unknown) => Value | undefined;

interface CacheEntry<Value> {
  readonly question: string;
  /** These two name lists of stamps, which many entries share. */
  readonly sources: string;
  readonly surroundings: string;
  readonly lookups: readonly Stamped[];
  readonly basis: string | undefined;
  readonly value: Value;
}

const LIST = "stamps-";

/** A `Maker` works out the answers. It is made at the first one that is not on the disk. */
export class Cache<Maker extends { readonly workspace: Origin }> {
  readonly #folder: CacheFolder;
  readonly #createMaker: () => Maker;
  #maker: Maker | undefined;
  #disk = this.#lookAtDisk();
  /** What the answers so far have depended on. An answer that could not be stamped counts as out of date. */
  readonly #reliedOn = new Map<string, readonly Stamped[] | undefined>();
  #generation = 0;

  constructor(project: string, key: unknown, createMaker: () => Maker) {
    // Warnings name their files from the current directory.
    this.#folder = new CacheFolder(project, [key, isSwitchedOff(), process.cwd()]);
    this.#createMaker = createMaker;
  }

  get maker(): Maker {
    return (this.#maker ??= this.#createMaker());
  }

  /** Each subject has one answer, which holds for one question. */
  get<Value>(subject: unknown, question: unknown, make: (maker: Maker, reuse: Reuse<Value>) => Value): Value {
    const [name, asked] = [digest(subject), digest(question)];
    const stored = this.#folder.read(name) as CacheEntry<Value> | null | undefined;
    const { holds, listHolds } = this.#disk;
    const known =
      stored?.question === asked && listHolds(stored.surroundings) && holds(stored.lookups) ? stored : undefined;
    if (known && listHolds(known.sources)) return this.#relyOn(name, known);

    let basis: string | undefined;
    const reuse: Reuse<Value> = (given) => {
      basis = given === undefined ? undefined : digest(given);
      return basis !== undefined && basis === known?.basis ? known.value : undefined;
    };
    const value = this.#withRestart(() => make(this.maker, reuse));
    const inputs = this.maker.workspace.stampedInputs();
    if (!inputs) {
      this.#reliedOn.set(name, undefined);
      return value;
    }

    const { sources, surroundings } = this.#store(inputs);
    const entry =
      basis !== undefined && basis === known?.basis
        ? { ...known, sources }
        : { question: asked, sources, surroundings, lookups: this.maker.workspace.laterLookups(), basis, value };
    this.#folder.write(name, entry);
    return this.#relyOn(name, entry);
  }

  /** For a host that outlives a save. Returns a number that changes whenever an earlier answer may no longer hold. */
  refresh(): number {
    const { holds } = (this.#disk = this.#lookAtDisk());
    const workspace = this.#maker?.workspace;
    const inputs = workspace?.stampedInputs();
    if (!inputs || ![inputs.sources, inputs.surroundings, workspace?.laterLookups() ?? []].every(holds))
      workspace?.forget();
    if ([...this.#reliedOn.values()].every((stamps) => stamps && holds(stamps))) return this.#generation;
    this.#reliedOn.clear();
    return ++this.#generation;
  }

  /** Lets go of the compiler. A later question starts another. */
  close(): void {
    this.#maker?.workspace.close();
  }

  #relyOn<Value>(name: string, { sources, surroundings, lookups, value }: CacheEntry<Value>): Value {
    for (const list of [sources, surroundings]) this.#reliedOn.set(list, this.#readList(list));
    this.#reliedOn.set(name, lookups);
    return value;
  }

  /** Ctrl-C ends the process of TypeScript 7, though a script may listen for it and go on. */
  #withRestart<Value>(make: () => Value): Value {
    const wasStarted = this.#maker !== undefined;
    try {
      return make();
    } catch (error) {
      if (!wasStarted || error instanceof Mistake) throw error;
      this.#maker = undefined;
      return make();
    }
  }

  /** Each input is looked at once, until the next `refresh`. */
  #lookAtDisk(): { holds: (stamps: readonly Stamped[]) => boolean; listHolds: (name: string) => boolean } {
    const seen = new Map<string, string>();
    const holds = (stamps: readonly Stamped[]): boolean =>
      stamps.every(([input, stamp]) => {
        const key = input.join();
        if (!seen.has(key)) seen.set(key, stampOf(input));
        return seen.get(key) === stamp;
      });
    const listHolds = memoize((name: string) => {
      const list = this.#readList(name);
      return list !== undefined && holds(list);
    });
    return { holds, listHolds };
  }

  readonly #lists = new Map<string, readonly Stamped[]>();

  #readList(name: string): readonly Stamped[] | undefined {
    const list = this.#lists.get(name) ?? this.#folder.read(name);
    if (Array.isArray(list)) this.#lists.set(name, list);
    return this.#lists.get(name);
  }

  #stored: { readonly inputs: ProgramInputs; readonly sources: string; readonly surroundings: string } | undefined;

  /** Writes the two lists, and removes those that no longer hold. */
  #store(inputs: ProgramInputs): { sources: string; surroundings: string } {
    if (this.#stored?.inputs === inputs) return this.#stored;
    this.#disk = this.#lookAtDisk();
    const old = this.#folder.names().filter((name) => name.startsWith(LIST) && !this.#disk.listHolds(name));
    for (const name of old) this.#folder.remove(name);
    this.#lists.clear();

    const write = (list: readonly Stamped[]): string => {
      const name = LIST + digest(list);
      this.#lists.set(name, list);
      this.#folder.write(name, list);
      return name;
    };
    this.#stored = { inputs, sources: write(inputs.sources), surroundings: write(inputs.surroundings) };
    return this.#stored;
  }
}
