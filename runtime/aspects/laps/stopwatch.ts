import type { Outcome } from "../../advice/types.js";
import type { AnyCall, Aspect } from "../aspect.js";
import { type SharedClock, Lap } from "./lap.js";

export interface StopwatchOptions<Note> {
  readonly follow: boolean;
  readonly order?: number | undefined;
  /** Runs before the clock starts. What it returns is the lap's `note`. */
  readonly note?: (call: AnyCall) => Note;
  /** The call has ended. If the lap is followed, its work may not have. */
  readonly onLap: (call: AnyCall, lap: Lap<Note>, outcome: Outcome) => void;
}

export interface Stopwatch<Note> extends Omit<Aspect, "around"> {
  readonly before: (call: AnyCall) => Lap<Note>;
}

/** Advice that times each call with two clock reads, and a third when a promise settles. */
export function stopwatch<Note = undefined>({ follow, order, note, onLap }: StopwatchOptions<Note>): Stopwatch<Note> {
  // On Node the global is a getter, which costs as much as the clock.
  const shared: SharedClock = { clock: performance, timed: 0 };
  let spare: Lap<Note> | undefined;

  return {
    order,

    before(call) {
      const lap = spare ?? new Lap<Note>(shared);
      spare = undefined;
      if (note) lap.note = note(call);
      lap.begin();
      return lap;
    },

    after(call, outcome, state) {
      const lap = state as Lap<Note>;
      lap.stop(outcome);
      onLap(call, lap, outcome);
      if (!lap.isFollowed && !note) spare = lap;
    },

    // To have the hook is what asks for following. The lap hears of the end itself, and of all that comes before.
    ...(follow && { afterCompletion() {} }),
  };
}
