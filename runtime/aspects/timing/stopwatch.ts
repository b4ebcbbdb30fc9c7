import { isObject } from "../../values.js";
import type { AnyCall, Aspect } from "../aspect.js";

/** The times of one call, in milliseconds. The object is used again for a later call, so it must not be kept. */
export class Lap {
  start = 0;
  duration = 0;
  /** The part of `duration` that other timed calls took, while this one was on the stack. */
  nested = 0;
  ok = true;
  /** Whether it ended later than it returned. */
  asynchronous = false;
  /** What the call returned, if that was an object. An outcome with any other value has come from a thenable. */
  returned: object | undefined = undefined;
}

/** Advice that times each call with two clock reads, and a third when a promise settles. */
export function stopwatch(onLap: (call: AnyCall, lap: Lap) => void): Required<Aspect> {
  // On Node the global is a getter, which costs as much as the clock.
  const clock = performance;
  // The time of all calls that have left the stack, nested ones counted once. What it gains during a call is nested.
  const timed = { total: 0 };
  let spare: Lap | undefined;
  let starting: Lap | undefined;

  return {
    before() {
      starting = spare ?? new Lap();
      spare = undefined;
      return starting;
    },

    // Only `around` learns when an asynchronous call leaves the stack.
    around(call) {
      const lap = starting as Lap;
      starting = undefined;
      const timedBefore = timed.total;
      lap.start = clock.now();
      try {
        const result = call.proceed();
        if (isObject(result)) lap.returned = result;
        return result;
      } finally {
        lap.duration = clock.now() - lap.start;
        lap.nested = timed.total - timedBefore;
        timed.total = timedBefore + lap.duration;
      }
    },

    after(call, outcome, state) {
      const lap = state as Lap;
      lap.ok = outcome.ok;
      lap.asynchronous = lap.returned !== undefined && !(outcome.ok && outcome.value === lap.returned);
      lap.returned = undefined;
      if (lap.asynchronous) lap.duration = clock.now() - lap.start;
      // Fake timers can turn the clock back.
      if (lap.duration < 0) lap.duration = 0;
      onLap(call, lap);
      spare = lap;
    },
  };
}
