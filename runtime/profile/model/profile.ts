// What a run has recorded, as plain data. It is the snapshot of version 3, and all that a renderer may look at.
// People store it, so a field may be added but never changed. Times are in milliseconds.
import type { FunctionRecord } from "../../aspects/timing/snapshot.js";

export interface Profile {
  readonly functions: readonly FunctionRecord[];
  /** The functions that had a site step aside, whose figures are lower bounds. */
  readonly partlyCounted: readonly string[];
  /** For each function, its calls that had not ended. */
  readonly unfinished: readonly Amount[];
  /** None where only functions were timed: in a browser, on Bun, and in snapshots before version 3. */
  readonly threads: readonly Thread[];
  readonly roots: readonly Root[];
  /** Sentences that say what could not be measured. */
  readonly lacks: readonly string[];
}

export type Amount = readonly [name: string, amount: number];
/** From and to, since 1970. */
export type Interval = readonly [from: number, to: number];

/** A process, a worker or a test file. */
export interface Thread {
  readonly name: string;
  /** Its working folder. */
  readonly folder: string;
  /** It started the other threads of its run. */
  readonly isFirst: boolean;
  /** Since 1970. */
  readonly started: number;
  readonly wall: number;
  readonly account: Account;
  /** Its longer spells with nothing to do and nothing to wait for. */
  readonly pauses: readonly Interval[];
  /** The files that have a node. The digest is `""` for one that was saved after it was compiled or loaded. */
  readonly sources: readonly SourceDigest[];
  readonly samples: SampleTotals;
}

export type SourceDigest = readonly [file: string, digest: string];

/** What the sampler found on the stack, summed over the run. */
export interface SampleTotals {
  readonly frames: readonly SampledFrame[];
  /** Each comes after its parent. */
  readonly stacks: readonly SampledStack[];
}

/** Lines and columns count from 1, and are 0 where they are not known. */
export type SampledFrame = readonly [name: string, file: string, line: number, column: number];
/** `parent` and `frame` are indexes, and an outermost frame has the parent -1. `time` is its own. */
export type SampledStack = readonly [parent: number, frame: number, time: number, lines: readonly LineTime[]];
export type LineTime = readonly [line: number, time: number];

/** The parts add up to the wall time. */
export interface Account {
  /** Off the processor, while a call that holds something up is open. */
  readonly waiting: number;
  readonly idle: number;
  /** By package. `node` is Node's own start and its loaders, and `ts-around` is weaving and compiling. */
  readonly loading: readonly Amount[];
  readonly libraries: readonly Amount[];
  readonly own: number;
  readonly overhead: number;
  /** Running time that no sample and no call explains. */
  readonly unexplained: number;
}

export const ROOT_KINDS = ["request", "program", "background"] as const;

export interface Root {
  readonly kind: (typeof ROOT_KINDS)[number];
  /** For requests, the method and the route. */
  readonly name: string;
  /** How many requests, or threads. */
  readonly count: number;
  /** Of requests, from arrival to answer. It exceeds `total` by the time that the thread spent on other things. */
  readonly duration: number;
  readonly total: number;
  readonly children: readonly CallNode[];
}

/** A woven call; a function or a line that the sampler found running; or time that has no place in the source. */
export const NODE_KINDS = ["call", "function", "line", "unplaced"] as const;

export interface SourceLine {
  readonly kind: (typeof NODE_KINDS)[number];
  /** Names only, such as `db.select().from(…)`. */
  readonly text: string;
  /** An absolute path, or `""`. */
  readonly file: string;
  /** From 1, or 0 if it is not known. */
  readonly line: number;
  /** The function that the line is in, or `""` if it has no name. */
  readonly function: string;
}

/** One place, as it was reached through the nodes above it. */
export interface CallNode extends SourceLine, Figures {
  /** For a call, its label in the table of functions, or `""`. */
  readonly callee: string;
  /** `calls` is a lower bound. */
  readonly isPartlyCounted: boolean;
  readonly children: readonly CallNode[];
}

export interface Figures {
  readonly calls: number;
  /** With its children's. Waits that overlap count once. */
  readonly total: number;
  /** Its own: no call inside it was open, and the thread had nothing to run. */
  readonly waiting: number;
  /** The part of `waiting` that is counted elsewhere too: on its line, in the work that it waited for, or in a thread. */
  readonly overlap: number;
  /** Its own, with that of the library that it called. */
  readonly running: number;
  /** The part of `running` during which requests that it was no part of were kept waiting. */
  readonly heldRequests: number;
  /** The longest that it kept a server's event loop from turning. */
  readonly longestBlock: number;
  /** The longest run of waits that were taken one by one, summed over `rounds`. */
  readonly inARow: number;
  /** The requests, or threads, in which it waited. */
  readonly rounds: number;
}

export const NO_FIGURES: Figures = {
  calls: 0,
  total: 0,
  waiting: 0,
  overlap: 0,
  running: 0,
  heldRequests: 0,
  longestBlock: 0,
  inARow: 0,
  rounds: 0,
};

export const EMPTY_PROFILE: Profile = {
  functions: [],
  partlyCounted: [],
  unfinished: [],
  threads: [],
  roots: [],
  lacks: [],
};

export function selfOf({ waiting, overlap, running }: Figures): number {
  return Math.max(0, waiting - overlap) + running;
}

export function sum<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
}

export function totalOf(amounts: readonly Amount[]): number {
  return sum(amounts, ([, amount]) => amount);
}
