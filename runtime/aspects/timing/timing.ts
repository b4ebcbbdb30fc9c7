import { createContainer } from "../../advice/contain.js";
import type { Site } from "../../dispatch/site.js";
import type { AnyCall, Aspect, FollowOption, OrderOption } from "../aspect.js";
import type { Lap } from "../laps/lap.js";
import { stopwatch } from "../laps/stopwatch.js";
import { A_BOOLEAN, A_FUNCTION, A_NUMBER, checkAspectOptions } from "../options.js";
import { type FunctionTiming, Ledger, summarize } from "./ledger.js";
import { readSnapshot, type TimingSnapshot, toSnapshot } from "./snapshot.js";
import { formatTimings } from "./tables.js";

/** The options of {@link timing}. */
export interface TimingOptions extends FollowOption, OrderOption {
  /** How many recent durations `durations()` remembers, in all and for each function. The default is 100. */
  readonly keep?: number;
  /** Milliseconds. A call that takes longer is passed to `onSlow`. */
  readonly threshold?: number;
  /** Told of each call over `threshold`, and its milliseconds. What it throws does not reach the program. */
  readonly onSlow?: (call: AnyCall, duration: number) => unknown;
}

/** Advice that times calls, and what it has found. */
export interface Timing extends Aspect {
  /** The figures of each function, largest total first. */
  readonly stats: () => FunctionTiming[];
  /** The same figures as a table. */
  readonly report: () => string;
  /** The milliseconds of the latest calls, oldest first: of the function with this label, or of all. */
  readonly durations: (label?: string) => number[];
  /** Forgets everything so far. A call in flight counts when it ends. */
  readonly reset: () => void;
  /** The figures as versioned JSON, to store or to `merge` elsewhere. */
  readonly snapshot: () => TimingSnapshot;
  /**
   * Adds a snapshot, or its JSON text, to these figures.
   *
   * @throws A `TypeError` with the cause if the snapshot is damaged. Nothing of it is then added.
   */
  readonly merge: (snapshot: TimingSnapshot | string) => void;
}

/**
 * Times calls, in constant memory. A promise, a lazy query, an iterator, a stream or a callback is timed to its end.
 *
 * @example
 * const timer = timing();
 * advise("pg", timer);
 * // later
 * console.log(timer.report());
 */
export function timing(options: TimingOptions = {}): Timing {
  checkAspectOptions("timing", options, {
    follow: A_BOOLEAN,
    order: A_NUMBER,
    keep: ["a whole number from 0", (value) => Number.isSafeInteger(value) && (value as number) >= 0],
    threshold: ["milliseconds from 0", (value) => typeof value === "number" && value >= 0],
    onSlow: A_FUNCTION,
  });
  const { follow = true, keep = 100, threshold, onSlow } = options;
  if ((threshold === undefined) !== (onSlow === undefined)) {
    throw new TypeError("timing: threshold and onSlow go together. Pass both, or neither");
  }

  const contain = createContainer("timing()");
  const tellSlow = (call: AnyCall, duration: number): void => contain(() => onSlow?.(call, duration));
  let ledger = new Ledger(keep);
  const stats = (): FunctionTiming[] => ledger.records().map(summarize);

  function watchThreshold(call: AnyCall, lap: Lap, limit: number): void {
    let isTold = false;
    const onEnd = (): void => {
      if (isTold || lap.duration <= limit) return;
      isTold = true;
      tellSlow(call, lap.duration);
    };
    onEnd();
    if (lap.isFollowed) lap.listen({ onEnd });
  }

  /** After `reset`, a call whose work goes on counts anew. */
  function recordFollowed(site: Site, lap: Lap): void {
    let [booked, amend] = [ledger, ledger.open(site, lap)];
    lap.listen({
      onChange() {
        if (booked === ledger) amend();
      },
      onWaited() {
        if (booked !== ledger) [booked, amend] = [ledger, ledger.open(site, lap)];
      },
    });
  }

  return {
    ...stopwatch({
      follow,
      order: options.order,
      onLap(call, lap) {
        if (lap.isFollowed) recordFollowed(call.site, lap);
        else ledger.record(call.site, lap);
        if (threshold !== undefined) watchThreshold(call, lap, threshold);
      },
    }),
    stats,
    report: () => formatTimings(stats()),
    durations: (label) => ledger.durations(label),
    reset() {
      ledger = new Ledger(keep);
    },
    snapshot: () => toSnapshot(ledger.records()),
    merge(snapshot) {
      for (const record of readSnapshot(snapshot)) ledger.add(record);
    },
  };
}
