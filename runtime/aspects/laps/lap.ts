import type { Outcome } from "../../advice/types.js";
import { SUSPEND, type Watched, WATCHER, type Watcher } from "../../advice/watcher.js";

/** What the laps of one stopwatch share. */
export interface SharedClock {
  readonly clock: { now: () => number };
  /** The time of all calls that have left the stack, nested ones counted once. What it gains during a call is nested. */
  timed: number;
}

/** Told of what happens to a followed call after it has ended. */
export interface LapListener {
  /** A figure has changed. */
  readonly onChange?: () => void;
  readonly onWait?: (work: Watched) => void;
  /** A wait that began at `start` is over. */
  readonly onWaited?: (start: number) => void;
  readonly onEnd?: (outcome: Outcome) => void;
}

/**
 * The times of one call, in milliseconds. Unless the call is followed, the object is used again for a later call and
 * must not be kept. It never holds the call or its result, so to keep it keeps nothing of the program's alive.
 */
export class Lap<Note = unknown> implements Watcher {
  start = 0;
  /** When the call, or its latest wait, ended. */
  end = 0;
  /** The call and its waits, without the pauses between them. */
  duration = 0;
  /** The part of `duration` that other timed calls took, while this one was on the stack. */
  nested = 0;
  ok = true;
  /** Whether it ended later than it returned. */
  asynchronous = false;
  isFollowed = false;
  /** The waits that have begun and not ended. */
  waits = 0;
  /** What the aspect noted as the call began. */
  note!: Note;
  /** Runs the library's steps in a context, such as a span's. */
  within: (<Result>(task: () => Result) => Result) | undefined;
  /** Runs the call's callback in its caller's context. */
  asCaller: Lap["within"];
  readonly #shared: SharedClock;
  #listeners: LapListener[] | undefined;
  #timedBefore = 0;
  #isSeen = true;
  #isRelay = false;

  constructor(shared: SharedClock) {
    this.#shared = shared;
  }

  /** Whether `duration` covers all the work that there was. */
  get isMeasured(): boolean {
    return this.#isSeen && this.waits === 0;
  }

  get [WATCHER](): Watcher {
    return this;
  }

  begin(): void {
    this.asynchronous = this.#isRelay = false;
    this.#isSeen = true;
    this.#timedBefore = this.#shared.timed;
    this.start = this.#shared.clock.now();
  }

  [SUSPEND](): void {
    this.#leaveStack();
    this.asynchronous = true;
  }

  /** The call has ended. */
  stop(outcome: Outcome): void {
    if (this.asynchronous) this.duration = (this.end = this.#shared.clock.now()) - this.start;
    else this.#leaveStack();
    if (this.#isRelay) [this.duration, this.nested] = [this.duration - this.nested, 0];
    // Fake timers can turn the clock back.
    if (this.duration < 0) this.duration = 0;
    this.ok = outcome.ok;
    if (outcome.ok && outcome.pending && !this.isFollowed) this.#isSeen = false;
  }

  listen(listener: LapListener): void {
    (this.#listeners ??= []).push(listener);
  }

  follow(): void {
    this.isFollowed = true;
  }

  relay(): void {
    this.#isRelay = true;
  }

  setMeasured(isMeasured: boolean): void {
    this.#isSeen = isMeasured;
    this.#tell((it) => it.onChange?.());
  }

  run<Result>(task: () => Result): Result {
    const shared = this.#shared;
    const [timedBefore, start] = [shared.timed, shared.clock.now()];
    try {
      return this.within ? this.within(task) : task();
    } finally {
      this.nested += shared.timed - timedBefore;
      shared.timed = timedBefore + shared.clock.now() - start;
    }
  }

  wait(work: Watched): () => void {
    this.waits++;
    this.setMeasured(true);
    this.#tell((it) => it.onWait?.(work));
    return this.#timeWait(this.#shared.clock.now());
  }

  finish(outcome: Outcome): void {
    this.ok &&= outcome.ok;
    this.#tell((it) => it.onChange?.());
    this.#tell((it) => it.onEnd?.(outcome));
  }

  #timeWait(start: number): () => void {
    return () => {
      this.waits--;
      this.end = this.#shared.clock.now();
      this.duration += Math.max(0, this.end - start);
      this.#tell((it) => it.onWaited?.(start));
      this.#tell((it) => it.onChange?.());
    };
  }

  #tell(event: (listener: LapListener) => void): void {
    this.#listeners?.forEach(event);
  }

  #leaveStack(): void {
    const shared = this.#shared;
    this.duration = (this.end = shared.clock.now()) - this.start;
    this.nested = shared.timed - this.#timedBefore;
    shared.timed = this.#timedBefore + this.duration;
  }
}
