// Keeps what was worked out from some programs, for as long as all that they were made from stays the same.
import { memoize } from "../shared/memoize.js";
import { type CacheFolder, digest } from "./folder.js";
import { type Input, stampOf } from "./stamps.js";

/** What the answers of this process come from. */
export interface Source {
  /** The programs that are open. They are told apart by identity. */
  readonly opened: readonly unknown[];
  listInputs(): readonly Input[];
  isSavedSinceRead(fileName: string): boolean;
}

/** The inputs of the open programs, as they were when those were read. */
type State = readonly (readonly [...Input, stamp: string])[];

interface Answer<Value> {
  /** The name of the state that it holds for. */
  readonly state: string;
  readonly question: string;
  readonly value: Value;
}

const STATE = "state-";

export class Answers {
  readonly #folder: CacheFolder;
  readonly #source: () => Source;
  #isCurrent = memoize((state: string) => this.#check(state));
  /** The state that this process has noted, for as long as it has the same programs open. */
  #noted: { readonly opened: readonly unknown[]; readonly state: string | undefined } | undefined;

  /** The states of the answers given so far. One that could not be noted is never current. */
  readonly #reliedOn = new Set<string>();

  /** `source` is asked for only after something has been computed. */
  constructor(folder: CacheFolder, source: () => Source) {
    this.#folder = folder;
    this.#source = source;
  }

  /** Each subject has one answer, which holds for one question. */
  get<Value>(subject: unknown, question: unknown, compute: () => Value): Value {
    const [name, asked] = [digest(subject), digest(question)];
    const known = this.#folder.read(name) as Answer<Value> | undefined;
    if (known?.question === asked && this.#isCurrent(known.state)) {
      this.#reliedOn.add(known.state);
      return known.value;
    }

    const value = compute();
    const state = this.#noteState();
    this.#reliedOn.add(state ?? STATE);
    if (state !== undefined) this.#folder.write(name, { state, question: asked, value } satisfies Answer<Value>);
    return value;
  }

  /** Looks at the disk again, and tells whether the open programs still match it. */
  catchUp(): boolean {
    this.#isCurrent = memoize((state: string) => this.#check(state));
    const state = this.#noted?.state;
    return state !== undefined && this.#isCurrent(state);
  }

  /** After `catchUp`: whether an answer that was given since this last said yes may no longer hold. */
  haveLapsed(): boolean {
    if ([...this.#reliedOn].every(this.#isCurrent)) return false;
    this.#reliedOn.clear();
    return true;
  }

  #check(name: string): boolean {
    const state = this.#folder.read(name) as State | undefined;
    return state?.every(([kind, path, stamp]) => stampOf([kind, path]) === stamp) ?? false;
  }

  #noteState(): string | undefined {
    const { opened } = this.#source();
    const before = this.#noted?.opened;
    if (before?.length !== opened.length || opened.some((program) => !before.includes(program))) {
      this.#noted = { opened, state: opened.length > 0 ? this.#writeState() : undefined };
    }
    return this.#noted?.state;
  }

  #writeState(): string | undefined {
    const source = this.#source();
    const inputs = source.listInputs();
    const state: State = inputs.map((input) => [...input, stampOf(input)]);
    // The stamp of a file that was saved meanwhile would vouch for a text that the program does not have.
    if (inputs.some(([kind, path]) => kind === "file" && source.isSavedSinceRead(path))) return undefined;

    const name = STATE + digest(state);
    for (const old of this.#folder.names()) {
      if (old.startsWith(STATE) && old !== name && !this.#isCurrent(old)) this.#folder.remove(old);
    }
    this.#folder.write(name, state);
    return name;
  }
}
