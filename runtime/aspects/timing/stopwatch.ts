import { SUSPEND } from "../../advice/settle.js";
import type { AnyCall, Aspect } from "../aspect.js";

/** What the laps of one stopwatch share. */
interface Dial {
  readonly clock: { now: () => number };
  /** The time of all calls that have left the stack, nested ones counted once. What it gains during a call is nested. */
  timed: number;
}

/** The times of one call, in milliseconds. The object is used again for a later call, so it must not be kept. */
export class Lap {
  start = 0;
  duration = 0;
  /** The part of `duration` that other timed calls took, while this one was on the stack. */
  nested = 0;
  ok = true;
  /** Whether it ended later than it returned. */
  asynchronous = false;
  readonly #dial: Dial;
  #timedBefore = 0;

  constructor(dial: Dial) {
    this.#dial = dial;
  }

  begin(): void {
    this.asynchronous = false;
    this.#timedBefore = this.#dial.timed;
    this.start = this.#dial.clock.now();
  }

  [SUSPEND](): void {
    this.#leaveStack();
    this.asynchronous = true;
  }

  end(ok: boolean): void {
    if (this.asynchronous) this.duration = this.#dial.clock.now() - this.start;
    else this.#leaveStack();
    // Fake timers can turn the clock back.
    if (this.duration < 0) this.duration = 0;
    this.ok = ok;
  }

  #leaveStack(): void {
    const dial = this.#dial;
    this.duration = dial.clock.now() - this.start;
    this.nested = dial.timed - this.#timedBefore;
    dial.timed = this.#timedBefore + this.duration;
  }
}

/** Advice that times each call with two clock reads, and a third when a promise settles. */
export function stopwatch(onLap: (call: AnyCall, lap: Lap) => void): Required<Omit<Aspect, "around">> {
  // On Node the global is a getter, which costs as much as the clock.
  const dial: Dial = { clock: performance, timed: 0 };
  let spare: Lap | undefined;

  return {
    before() {
      const lap = spare ?? new Lap(dial);
      spare = undefined;
      lap.begin();
      return lap;
    },

    after(call, outcome, state) {
      const lap = state as Lap;
      lap.end(outcome.ok);
      onLap(call, lap);
      spare = lap;
    },
  };
}
