// A log line, a span or a trace event cannot be corrected later, so that of a followed call waits for the work to end.
// But nobody may ever consume the result. Then the call is reported with its own time: when this turn of the event loop
// is over, or if the work was begun and left, when the result is collected. Work after that is reported on its own.
import { nodeProcess } from "../../advice/node-process.js";
import type { Outcome } from "../../advice/types.js";
import type { Watched } from "../../advice/watcher.js";
import type { Lap } from "./lap.js";

/** What one report covers. */
export type Stretch = Pick<Lap, "start" | "end" | "duration" | "asynchronous" | "isMeasured">;

/** Without an outcome, the work was not seen to end. It must not hold the call or its result. */
export type Report = (stretch: Stretch, outcome: Outcome | undefined) => void;

type Flush = (outcome?: Outcome) => void;

/** A loop that never yields can make any number of results. Past this many, the older half count as not consumed. */
export const MOST_IDLE = 10_000;

// Taken now, so that fake timers neither hold a report back nor see a timer that the program did not set.
const { setImmediate: afterThisTurn = setTimeout } = globalThis as { setImmediate?: (task: () => void) => unknown };

export class Reporter {
  /** The calls whose result nobody has consumed yet. A stream's work must be asked. */
  readonly #idle = new Map<Flush, Watched | undefined>();
  readonly #left = new FinalizationRegistry<Flush>((flush) => flush());
  #isFlushDue = false;

  add(lap: Lap, outcome: Outcome, report: Report): void {
    if (lap.isFollowed) this.#follow(lap, report);
    else report(lap, outcome);
  }

  /** Reports the calls whose result nobody has consumed so far. */
  flush(most = Infinity): void {
    for (const [flush, work] of this.#idle) {
      if (most-- === 0) return;
      this.#idle.delete(flush);
      if (work?.isUntouched?.() !== false) flush();
    }
  }

  #follow(lap: Lap, report: Report): void {
    /** The start of what has not been reported. */
    let start: number | undefined = lap.start;
    let reported = 0;
    let asynchronous = lap.asynchronous;
    let isRegistered = false;

    const flush: Flush = (outcome) => {
      this.#idle.delete(flush);
      if (isRegistered) this.#left.unregister(flush);
      isRegistered = false;
      if (start === undefined) return;
      const stretch = { start, end: lap.end, duration: lap.duration - reported, asynchronous };
      [start, reported] = [undefined, lap.duration];
      report({ ...stretch, isMeasured: lap.isMeasured || (outcome !== undefined && lap.waits > 0) }, outcome);
    };

    lap.listen({
      onWait: (work) => {
        if (work.isUntouched) this.#markIdle(flush, work);
        else this.#idle.delete(flush);
        if (!isRegistered) this.#left.register(work, flush, flush);
        isRegistered = true;
      },
      onWaited(since) {
        start ??= since;
        asynchronous = true;
      },
      onEnd: flush,
    });
    this.#markIdle(flush, undefined);
  }

  #markIdle(flush: Flush, work: Watched | undefined): void {
    if (this.#idle.size >= MOST_IDLE) this.flush(MOST_IDLE / 2);
    this.#idle.set(flush, work);
    if (this.#isFlushDue) return;
    this.#isFlushDue = true;
    nodeProcess()?.on?.("exit", this.#endTurn);
    afterThisTurn(this.#endTurn);
  }

  readonly #endTurn = (): void => {
    this.#isFlushDue = false;
    nodeProcess()?.off?.("exit", this.#endTurn);
    this.flush();
  };
}
