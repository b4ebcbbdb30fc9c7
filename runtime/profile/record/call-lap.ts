// The times of one call, which also keep its frames in step: that of the call, and one for each later wait for its work.
import { isAwaited } from "../../advice/settle.js";
import type { Outcome } from "../../advice/types.js";
import { SUSPEND, type Watched, type Watcher } from "../../advice/watcher.js";
import { type SharedClock, Lap } from "../../aspects/laps/lap.js";
import { now } from "../host/node.js";
import type { Frame } from "./frame.js";
import { peekOutcome, readOutcome, watchPromise } from "./promises.js";
import { Roster } from "./roster.js";
import type { RecordedSite } from "./sites.js";
import type { Tracker } from "./tracker.js";

const UNREAD: Outcome = { ok: true, value: undefined };

/** What the laps of one profile share. */
export class LapContext implements SharedClock {
  readonly clock = { now: (): number => this.#stoppedAt ?? now() };
  timed = 0;
  #stoppedAt: number | undefined;
  readonly #unread = new Roster<() => void>();

  constructor(readonly tracker: Tracker) {}

  /** The outcome comes after the program's own handler, so it is told with the clock at the time of settling. */
  readOutcome(promise: Promise<unknown>, caller: Frame, onOutcome: (outcome: Outcome) => void): void {
    const settledAt = now();
    const tell = (outcome: Outcome = peekOutcome(promise)): void => {
      if (!this.#unread.delete(entry)) return;
      const { current } = this.tracker;
      this.tracker.current = caller;
      this.#stoppedAt = settledAt;
      onOutcome(outcome);
      this.#stoppedAt = undefined;
      this.tracker.current = current;
    };
    const entry = this.#unread.add(tell);
    readOutcome(promise, tell);
  }

  readAllOutcomes(): void {
    for (const { item: tell } of this.#unread.entries()) tell();
  }
}

export class CallLap extends Lap {
  readonly site: RecordedSite;
  readonly #context: LapContext;
  readonly #caller: Frame;
  readonly #frame: Frame;
  /** That of the latest wait. */
  #step: Frame;
  #isDetached = false;

  /** Begins the call. */
  constructor(context: LapContext, site: RecordedSite, frame: Frame) {
    super(context);
    this.site = site;
    this.#context = context;
    this.#caller = context.tracker.current;
    this.#frame = this.#step = frame;
    if (site.facts.takesCallback) this.asCaller = (task) => context.tracker.runInFrame(this.#caller, task);
    if (site.givesPromise) this.#detachIfDropped();
    context.tracker.switchTo(frame);
    this.begin();
  }

  get watch(): Watcher["watch"] {
    // Elsewhere a loop over what the promise gives is seen only by following that, which needs the value in time.
    const { isAmongAllWaits, use } = this.site.facts;
    if (!isAmongAllWaits && use !== "dropped") return undefined;
    return (promise, onOutcome, onStepped) => this.#watch(promise, onOutcome, onStepped);
  }

  override [SUSPEND](): void {
    super[SUSPEND]();
    this.site.depth--;
    this.site.givesPromise = true;
    this.#detachIfDropped();
    this.#context.tracker.switchTo(this.#caller);
    this.#suspend(this.#frame);
  }

  endCall(outcome: Outcome, hasCallback: boolean): void {
    this.stop(outcome);
    if (this.asynchronous) return this.closeFrame();
    this.site.depth--;
    this.#context.tracker.switchTo(this.#caller);
    if (!this.isFollowed || !hasCallback) return this.closeFrame();
    // The library may call other functions of the program's before that callback, and those are inside this call.
    this.#suspend(this.#frame);
  }

  closeFrame(): void {
    this.#context.tracker.close(this.#frame);
  }

  override run<Result>(task: () => Result): Result {
    this.within ??= (step) => this.#context.tracker.runInFrame(this.#step, step);
    return super.run(task);
  }

  override wait(work: Watched): () => void {
    const stop = super.wait(work);
    if (work.isForCallback && this.#frame.isOpen) return stop;

    const { tracker } = this.#context;
    const step = (this.#step = tracker.current.call(this.site.place));
    step.module = this.#frame.module;
    // A stream, such as that of a log, can be open all day with nobody waiting for it.
    if (work.isUntouched) step.detach();
    this.#suspend(step);
    return () => {
      stop();
      tracker.close(step);
    };
  }

  #watch(promise: Promise<unknown>, onOutcome: (outcome: Outcome) => void, onStepped: (() => void) | undefined): void {
    watchPromise(promise, this.#step, !onStepped && isAwaited(this.site.facts.use), (isHandled) => {
      if (onStepped) onStepped();
      else this.closeFrame();
      if (!this.site.isInTable) onOutcome(UNREAD);
      else if (isHandled) this.#context.readOutcome(promise, this.#caller, onOutcome);
      else onOutcome(peekOutcome(promise));
    });
  }

  #suspend(frame: Frame): void {
    this.site.place.isSynchronous = false;
    this.#context.tracker.suspend(frame);
    // A loop over an iterator has no other way than one step after the other.
    if (this.site.facts.isLoop || frame !== this.#frame) frame.activity.tallies.of(frame.path).run = 0;
  }

  #detachIfDropped(): void {
    if (this.site.facts.use !== "dropped" || this.#isDetached) return;
    this.#isDetached = true;
    this.#frame.detach();
  }
}
