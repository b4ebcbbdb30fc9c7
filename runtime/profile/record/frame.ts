// One call, for as long as anything that it started goes on. A call's own waiting is what no frame inside it covers.
import { type Activity, ONLY_RELAYS } from "./activity.js";
import type { Path, RecordedPlace } from "./paths.js";
import type { Entry } from "./roster.js";
import { type Cause, Wait } from "./wait.js";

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
  /** Its place among the calls that wait for that package. */
  inLine: Entry<Frame> | undefined;
  #parent: Frame | undefined;
  /** The nearest of those calls that nobody waits for. */
  #detachedAt: Path | undefined;
  /** The open waits inside it, also those of frames in between that have ended. */
  #covers = 0;
  #wait: Wait | undefined;
  /** While it is counted as a wait. */
  #rank: number | undefined;

  constructor(
    readonly path: Path,
    readonly activity: Activity,
    parent?: Frame,
  ) {
    this.#parent = parent;
    this.level = parent?.level ?? 0;
    this.strand = parent?.strand ?? ++strands;
    this.#detachedAt = parent && parent.#detachedAt;
  }

  get isWaiting(): boolean {
    return this.isOpen && this.#wait !== undefined;
  }

  /** A frame for a call that is made in this one's context. */
  call(place: RecordedPlace): Frame {
    const frame = new Frame(this.path.child(place), this.activity.owner, this);
    // What a relay starts before it waits is a guard, such as the timer of a time limit.
    if (this.inputs && this.isOpen && !this.#wait) frame.level++;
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
    this.#detachedAt = this.path;
  }

  /** It has left the stack, and goes on. */
  suspend(cause: Cause | undefined, idle: number): void {
    const { owner } = this.activity;
    const tally = owner.tallies.of(this.path);
    owner.beginWait(tally, this.strand);
    this.#wait = new Wait(tally, cause, idle);
    this.#update();
    this.#coverAbove(1);
  }

  /** Ends its wait, which is then the cause of what follows. */
  wake(cause: Cause | undefined, idle: number): Cause {
    const wait = this.#wait as Wait;
    const { activity, level } = this;
    this.close();
    if (cause?.activity.owner === activity) {
      const work = cause.level > level ? cause.detachedAt : undefined;
      wait.explainBy(cause, (most) => (work ? activity.handOver(this.path, work, most) : 0));
    }
    return { activity, level, detachedAt: this.#detachedAt, since: wait.since(cause), until: idle };
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.#update();
    if (this.#wait) this.activity.endWait(this.#wait.tally);
    this.#coverAbove(this.#covers - (this.#wait ? 1 : 0));
    this.inputs?.forEach((input) => input.#abandon());
    this.inputs = undefined;
  }

  /** It has lost a race, so it held nobody up. */
  #abandon(): void {
    if (this.#rank === undefined) return;
    this.level++;
    this.#update();
    this.#wait?.abandon();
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
