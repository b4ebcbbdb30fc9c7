// One call, for as long as anything that it started goes on. A call's own waiting is what no frame inside it covers.
import type { Activity } from "./activity.js";
import type { Path, RecordedPlace } from "./paths.js";
import type { Tally } from "./tallies.js";

/** `Promise.all(…)` waits for calls that are frames themselves, and so explains nothing while they are open. */
const ONLY_RELAYS = 1e6;

let strands = 0;

export class Frame {
  isOpen = true;
  /** How many calls that nobody waits for lie between it and its root. Time goes to the waits of the lowest level. */
  level: number;
  /** Frames of one strand follow from one another, as the rounds of a loop do. */
  strand: number;
  /** What it was given to wait for: the frames of those promises, as far as they have any. */
  inputs: readonly Frame[] | undefined;
  /** The package whose connections serve it. */
  module: string | undefined;
  #parent: Frame | undefined;
  /** The open waits inside it, also those of frames in between that have ended. */
  #covers = 0;
  #tally: Tally | undefined;
  /** While it is counted as a wait. */
  #rank: number | undefined;
  #waitedBefore = 0;

  constructor(
    readonly path: Path,
    readonly activity: Activity,
    parent?: Frame,
  ) {
    this.#parent = parent;
    this.level = parent?.level ?? 0;
    this.strand = parent?.strand ?? ++strands;
  }

  get isWaiting(): boolean {
    return this.isOpen && this.#tally !== undefined;
  }

  /** A frame for a call that is made in this one's context. */
  call(place: RecordedPlace): Frame {
    const frame = new Frame(this.path.child(place), this.activity.owner, this);
    // What a relay starts before it waits is a guard, such as the timer of a time limit.
    if (this.inputs && this.isOpen && !this.#tally) frame.level++;
    return frame;
  }

  /** A context like this one, for work that comes back by itself, such as a tick of an interval. */
  aside(): Frame {
    const frame = new Frame(this.path, this.activity.owner, this);
    frame.detach();
    frame.close();
    return frame;
  }

  /** Whether it is a call that is still on the stack or waiting, and was made where `context` is. */
  isCalledFrom(context: Frame): boolean {
    return this.isOpen && this.#parent !== undefined && this.#parent.#nearestOpen() === context.#nearestOpen();
  }

  /** Nobody is known to wait for it. */
  detach(): void {
    this.level++;
    this.strand = ++strands;
  }

  /** It has left the stack, and goes on. */
  suspend(): void {
    const { owner } = this.activity;
    this.#tally = owner.tallies.of(this.path);
    owner.beginWait(this.#tally, this.strand);
    this.#waitedBefore = this.#tally.waiting;
    this.#update();
    this.#coverAbove(1);
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.#update();
    if (this.#tally) this.activity.endWait(this.#tally);
    this.#coverAbove(this.#covers - (this.#tally ? 1 : 0));
    this.inputs?.forEach((input) => input.#abandon());
    this.inputs = undefined;
  }

  /** It has lost a race, so it held nobody up. */
  #abandon(): void {
    const tally = this.#tally;
    if (!tally || this.#rank === undefined) return;
    this.level++;
    this.#update();
    tally.totalWaiting -= tally.waiting - Math.min(tally.waiting, this.#waitedBefore);
    tally.waiting = Math.min(tally.waiting, this.#waitedBefore);
  }

  #coverAbove(change: number): void {
    // To pass over ended frames also lets go of them, or a loop that calls itself would keep every round.
    const parent = (this.#parent &&= this.#parent.#nearestOpen());
    if (!parent || change === 0) return;
    parent.#covers += change;
    parent.#update();
  }

  #nearestOpen(): Frame {
    if (this.isOpen) return this;
    let frame = this.#parent ?? this;
    while (!frame.isOpen && frame.#parent) frame = frame.#parent;
    return frame;
  }

  #update(): void {
    const rank = this.isWaiting && this.#covers === 0 ? this.#currentRank() : undefined;
    if (rank === this.#rank) return;
    if (this.#rank !== undefined) this.activity.countWaits(this.path, this.#rank, -1);
    if (rank !== undefined) this.activity.countWaits(this.path, rank, 1);
    this.#rank = rank;
  }

  #currentRank(): number {
    if (!this.inputs) return 2 * this.level;
    return this.inputs.length > 0 ? ONLY_RELAYS : 2 * this.level + 1;
  }
}
