// The figures of each path: for one request, for all requests of a route, or for the rest of the program.
import type { Path } from "./paths.js";

/** `Figures`, in `model/profile.ts`, explains most of these. */
export class Tally {
  calls = 0;
  waiting = 0;
  overlap = 0;
  /** Its own waiting and that of all below it. */
  totalWaiting = 0;
  running = 0;
  /** Waiting inside a synchronous call, such as `execSync`. */
  blocked = 0;
  heldRequests = 0;
  longestBlock = 0;
  inARow = 0;
  rounds = 0;

  /** The waits that are open, the run of them that is under way, and what would break that run if it changed. */
  open = 0;
  run = 0;
  strand = 0;
  pauses = 0;
  /** The part of `waiting` that another line has too. */
  shared = 0;
  /** What `waiting` lacks, because another wait had a lower rank. */
  outranked = 0;
  /** The part of `totalWaiting` that it has taken over from a wait for it. */
  waitedFor = 0;

  add(other: Tally): void {
    this.calls += other.calls;
    this.waiting += other.waiting;
    this.overlap += other.overlap;
    this.totalWaiting += other.totalWaiting;
    this.running += other.running;
    this.blocked += other.blocked;
    this.heldRequests += other.heldRequests;
    this.longestBlock = Math.max(this.longestBlock, other.longestBlock);
    this.inARow += other.inARow;
    this.rounds += other.rounds;
  }
}

export class Tallies {
  readonly byPath = new Map<Path, Tally>();

  of(path: Path): Tally {
    let tally = this.byPath.get(path);
    if (!tally) this.byPath.set(path, (tally = new Tally()));
    return tally;
  }

  /** One by one, so that nothing counts twice if a signal cuts this short and it is done again. */
  moveTo(other: Tallies): void {
    this.byPath.forEach((tally, path) => {
      other.of(path).add(tally);
      this.byPath.delete(path);
    });
  }
}
