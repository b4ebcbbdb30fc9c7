// One request, or all that a program does outside requests. It shares out the time that the thread spends idle.
//
// A wait counts only while the thread has nothing to run. By the wall clock, each wait would take on the running time
// of whatever keeps the event loop from noticing its end, and would be named before that.
import { sum } from "../model/profile.js";
import { type Path, unplaced } from "./paths.js";
import { Tallies, type Tally } from "./tallies.js";

const UNEXPLAINED = unplaced("waiting outside any woven call");

/** The open calls of one path that have no open call inside them. Only those of the lowest rank get the time. */
interface OpenCalls {
  readonly path: Path;
  readonly rank: number;
  count: number;
}

export interface IdleClock {
  /** All the time that the thread has had nothing to run. */
  readonly idle: number;
}

/** The rank of `Promise.all(…)`, which explains nothing while the calls that it waits for are open. */
export const ONLY_RELAYS = 1e6;
/** What a request leaves running ranks behind what the program itself waits for. */
const LEFT_BEHIND = 4;

let round = 0;

export class Activity {
  tallies = new Tallies();
  /** Told of each wait's share, as it is handed out. */
  onWaited: ((path: Path, length: number) => void) | undefined;
  /** The spells in which no call was open. */
  #pauses = 0;
  #waits: OpenCalls[] = [];
  #idleSeen: number;
  #heir: Activity | undefined;
  readonly #clock: IdleClock;
  readonly #root: Path;

  constructor(clock: IdleClock, root: Path) {
    this.#clock = clock;
    this.#root = root;
    this.#idleSeen = clock.idle;
  }

  /** Whose the work is that goes on in its context. */
  get owner(): Activity {
    return this.#heir ?? this;
  }

  get isWaiting(): boolean {
    return this.#waits.length > 0;
  }

  countWaits(path: Path, rank: number, change: number): void {
    if (this.#heir) return this.#heir.countWaits(path, rank + LEFT_BEHIND, change);
    this.catchUp();
    const waits = this.#waits;
    let index = 0;
    while (index < waits.length && (waits[index]?.path !== path || waits[index]?.rank !== rank)) index++;
    const wait = (waits[index] ??= { path, rank, count: 0 });
    if ((wait.count += change) > 0) return;
    waits[index] = waits[waits.length - 1] as OpenCalls;
    waits.pop();
  }

  /** Waits are in a row if none overlaps the last, and the same strand of work has gone on from one to the next. */
  beginWait(tally: Tally, strand: number): void {
    this.catchUp();
    const continues = tally.strand === strand && tally.pauses === this.#pauses;
    tally.run = tally.open++ > 0 ? 0 : continues ? tally.run + 1 : 1;
    tally.strand = strand;
    tally.rounds = 1;
    if (tally.run > tally.inARow) tally.inARow = tally.run;
  }

  endWait(tally: Tally): void {
    tally.open--;
    tally.pauses = this.#pauses;
  }

  /** Hands out the idle time since the last change. */
  catchUp(): void {
    const length = this.#clock.idle - this.#idleSeen;
    if (length <= 0 || this.#heir) return;
    this.#idleSeen += length;
    round++;
    if (this.#waits.length === 0) {
      this.#pauses++;
      return this.#charge(this.#root.child(UNEXPLAINED), length);
    }

    if (this.#waits.length === 1) return this.#charge((this.#waits[0] as OpenCalls).path, length);

    const lowest = this.#waits.reduce((rank, wait) => Math.min(rank, wait.rank), Infinity);
    const lines = new Map<string, Path>();
    for (const { path, rank } of this.#waits) {
      if (rank !== lowest) {
        if (rank < ONLY_RELAYS) this.tallies.of(path).outranked += length;
        continue;
      }
      this.#charge(path, length);
      const line = `${path.place.line} ${path.place.file}`;
      if (lines.has(line)) this.tallies.of(path).overlap += length;
      else lines.set(line, path);
    }
    if (lines.size > 1) for (const path of lines.values()) this.tallies.of(path).shared += length;
  }

  /** `waiter` has turned out to wait for the calls under `work`. Returns how much of its time they could take. */
  handOver(waiter: Path, work: Path, most: number): number {
    const waits = [...this.tallies.byPath].filter(([path, { outranked }]) => outranked > 0 && path.find(work.place));
    const all = sum(waits, ([, { outranked }]) => outranked);
    for (const [path, tally] of waits) {
      round++;
      // These have the time already.
      for (let above: Path | undefined = waiter; above; above = above.parent) above.round = round;
      this.#charge(path, tally.outranked * Math.min(1, most / all));
      tally.outranked = 0;
    }
    const taken = Math.min(most, all);
    for (let above: Path | undefined = work; above; above = above.parent) this.tallies.of(above).waitedFor += taken;
    return taken;
  }

  /** Its figures join those of its route, and what is still open becomes the heir's. */
  finish(route: Tallies, heir: Activity): void {
    if (this.#heir) return;
    this.catchUp();
    this.tallies.moveTo(route);
    // Running time is shared out later, and must find the route.
    this.tallies = route;
    this.#heir = heir;
    for (const { path, rank, count } of this.#waits) this.countWaits(path, rank, count);
    this.#waits = [];
  }

  #charge(path: Path, length: number): void {
    this.tallies.of(path).waiting += length;
    this.onWaited?.(path, length);
    for (let above: Path | undefined = path; above && above.round !== round; above = above.parent) {
      above.round = round;
      this.tallies.of(above).totalWaiting += length;
    }
  }
}
