import type { MemberName } from "../../dispatch/site.js";
import type { Outcome } from "../types.js";
import type { Watched, Watcher } from "../watcher.js";
import { type Restore, restoreAll } from "./intercept.js";

/** What goes on after one call has returned, as one advice follows it. */
export class Work implements Watched {
  /** The advice's work for each result that it has met. */
  readonly all: WeakMap<object, Work>;
  readonly watcher: Watcher | undefined;
  /** The waits that have begun and not ended. */
  waits = 0;
  /** Needs no consumer to go on, as with a stream or a callback. */
  isRunning = false;
  isUntouched?: () => boolean;
  isForCallback = false;
  /** What its result's methods give is this very work in another form, as with an Observable's `pipe`. */
  isPassedOn = false;
  /** The program has closed its stream, so no end is missing. */
  isLeft = false;
  /** The result's members that only wait for this very work. Of a thenable, any may. */
  consumers?: readonly MemberName[];
  /** Whether there is more to it than what the call gave. */
  isFollowed = false;
  /** For a thenable: leaves the wait to a later link of its chain. */
  handOver?: () => void;
  /** The later links that are being awaited. A `then` that comes meanwhile is theirs. */
  awaitedLinks = 0;
  #restore: Restore | undefined;
  #complete: ((outcome: Outcome) => void) | undefined;
  #stop: (() => void) | undefined;

  constructor(all: WeakMap<object, Work>, watcher: Watcher | undefined, complete: (outcome: Outcome) => void) {
    this.all = all;
    this.watcher = watcher;
    this.#complete = complete;
  }

  /** Takes on the work of a result, or without one that of a callback. */
  follow(result?: object): void {
    if (result) this.all.set(result, this);
    this.isFollowed = true;
    this.watcher?.follow();
  }

  /** For a result that cannot be followed. A later link of its chain may yet make up for it. */
  giveUp(result: object): void {
    this.follow(result);
    this.watcher?.setMeasured(false);
  }

  run<Result>(task: () => Result): Result {
    return this.watcher ? this.watcher.run(task) : task();
  }

  /** Returns what ends the wait. */
  wait(): () => void {
    this.waits++;
    const stop = this.watcher?.wait(this);
    return () => {
      this.waits--;
      stop?.();
    };
  }

  /** Begins the wait that lasts to the end, if the work is of that kind. */
  start(): void {
    if (this.isRunning) this.#stop ??= this.wait();
  }

  end(outcome: Outcome): void {
    const stop = this.#stop;
    const complete = this.#complete;
    this.#stop = this.#complete = undefined;
    this.isRunning = false;
    stop?.();
    // A query runs again each time that it is awaited. The hook is done, but an aspect counts that too.
    if (this.watcher) this.watcher.finish(outcome);
    else this.release();
    complete?.(outcome);
  }

  onRelease(restore: Restore): void {
    this.#restore = restoreAll(this.#restore, restore);
  }

  /** Takes the hidden methods off the result. */
  release(): void {
    this.#restore?.();
    this.#restore = undefined;
  }
}
