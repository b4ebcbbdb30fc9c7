// Some waits turn out, when they end, not to have been what held the program up. Their time is then taken back.
import type { Activity } from "./activity.js";
import type { Path } from "./paths.js";
import type { Tally } from "./tallies.js";

/** The waits whose end has led to the code that is running. Each began as the one before it ended. */
export interface Cause {
  /** Whose the last was, and how far from being waited for. */
  readonly activity: Activity;
  readonly level: number;
  readonly detachedAt: Path | undefined;
  readonly since: number;
  readonly until: number;
}

/** One frame's wait. All times here are by the idle clock. */
export class Wait {
  readonly #start: number;
  /** When the waits began that have led up to this one. */
  readonly #since: number;
  readonly #waitingBefore: number;
  readonly #sharedBefore: number;
  readonly #outrankedBefore: number;

  constructor(
    readonly tally: Tally,
    cause: Cause | undefined,
    start: number,
  ) {
    this.#start = start;
    this.#since = cause?.since ?? start;
    this.#waitingBefore = tally.waiting;
    this.#sharedBefore = tally.shared;
    this.#outrankedBefore = tally.outranked;
  }

  /** When the waits began that have led to its end, itself included. */
  since(cause: Cause | undefined): number {
    return Math.min(this.#since, cause?.since ?? Infinity);
  }

  /** It has lost a race. */
  abandon(): void {
    const { tally } = this;
    const gained = Math.max(0, tally.waiting - this.#waitingBefore);
    tally.totalWaiting -= gained;
    tally.waiting -= gained;
  }

  /**
   * It was ended by the program's own work, and not by an event from outside: `queue.onIdle()`, or a lock. It gives up
   * only the time that the lines of that work have already, or can take.
   */
  explainBy(cause: Cause, handOver: (most: number) => number): void {
    const { tally } = this;
    tally.outranked -= this.#partDuring(cause, tally.outranked - this.#outrankedBefore);
    const explained = this.#partDuring(cause, tally.waiting - Math.max(this.#waitingBefore, tally.overlap));
    if (explained === 0) return;
    const taken = handOver(explained);
    const shared = Math.max(0, Math.min(explained - taken, tally.shared - this.#sharedBefore));
    tally.shared -= shared;
    tally.overlap += taken + shared;
  }

  /** The least part of this time, which it has gained, that must lie within the cause. */
  #partDuring({ since, until }: Cause, time: number): number {
    return Math.max(0, Math.min(time, until - this.#start) - Math.max(0, since - this.#start));
  }
}
