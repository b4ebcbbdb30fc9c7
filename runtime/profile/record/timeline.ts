// Which frame had the thread, from moment to moment. Samples are placed by it, and it is emptied as they are.
import { hostProcess, nodeTiming, now } from "../host/node.js";
import type { Activity, IdleClock } from "./activity.js";
import type { Frame } from "./frame.js";
import type { Path } from "./paths.js";

/** The frame had ended: this is work that it left behind. */
export const ENDED = 1;
/** Requests were kept waiting by work that is none of theirs. */
export const HOLDS_REQUESTS = 2;
/** The thread was in a call, but off the processor. */
export const BLOCKED = 4;
/** The event loop has turned just before. */
export const NEW_TURN = 8;

/** Long enough to be felt, and for the processor's coarse clock to tell what it was spent on. */
const LONG_MS = 20;
/** Two callbacks that are closer than this have had no wait between them. */
const BACK_TO_BACK_MS = 0.02;

const MOST_SEGMENTS = 50_000;

/** As columns of a fixed size, so that an entry allocates nothing. Each lasts until the next begins. */
export class Segments {
  length = 0;
  readonly starts = new Float64Array(MOST_SEGMENTS);
  /** The part in which the thread had nothing to run. */
  readonly idles = new Float64Array(MOST_SEGMENTS);
  readonly flags = new Uint8Array(MOST_SEGMENTS);
  readonly paths = new Array<Path | undefined>(MOST_SEGMENTS).fill(undefined);
  readonly activities = new Array<Activity | undefined>(MOST_SEGMENTS).fill(undefined);

  /** There is room only for the entry that marks the end. */
  get isFull(): boolean {
    return this.length >= MOST_SEGMENTS - 1;
  }

  get isNearlyFull(): boolean {
    return this.length >= MOST_SEGMENTS * 0.9;
  }
}

export class Timeline implements IdleClock {
  idle = 0;
  segments = new Segments();
  /** When the last segment began. */
  last = now();
  #loopIdle = nodeTiming.idleTime;
  #cpu = { at: this.last, used: usedCpu() };

  add(frame: Frame, flags: number, at = now()): void {
    const { segments } = this;
    if (at - this.#cpu.at > LONG_MS / 2) this.#checkCpu(at);
    const index = segments.length++;
    segments.starts[index] = this.last = at;
    segments.flags[index] = frame.isOpen ? flags : flags | ENDED;
    segments.paths[index] = frame.path;
    segments.activities[index] = frame.activity.owner;
  }

  /**
   * Returns the length of the last segment, which lies between callbacks, if the event loop has slept in it. The loop's
   * own count only tells whether it has: each sample interrupts its sleep, and it forgets what came before.
   */
  readSleep(at: number, isCertain: boolean): number {
    const length = at - this.last;
    if (length < BACK_TO_BACK_MS) return 0;
    const before = this.#loopIdle;
    this.#loopIdle = nodeTiming.idleTime;
    return (this.segments.idles[this.segments.length - 1] = isCertain || this.#loopIdle > before ? length : 0);
  }

  /** A request that is read straight after a long task may have come at any time during it. */
  holdSince(earliest: number): void {
    const { starts, idles, flags, length } = this.segments;
    let slept = 0;
    for (let index = length - 2; index >= 0 && index > length - 100; index--) {
      const start = starts[index] as number;
      if (start < earliest || (slept += idles[index] as number) > 1) return;
      if ((starts[index + 1] as number) - start >= LONG_MS) (flags[index] as number) |= HOLDS_REQUESTS;
    }
  }

  /** Returns the segments so far, of which the last only marks the end. The caller must add the next. */
  take(): Segments {
    const { segments } = this;
    this.segments = new Segments();
    return segments;
  }

  #checkCpu(at: number): void {
    const before = this.#cpu.used;
    this.#cpu = { at, used: usedCpu() };
    const { idles, flags, length } = this.segments;
    const busy = at - this.last - (idles[length - 1] ?? Infinity);
    if (busy >= LONG_MS && this.#cpu.used - before < busy / 4) (flags[length - 1] as number) |= BLOCKED;
  }
}

const cpuUsage = hostProcess.cpuUsage.bind(hostProcess);

function usedCpu(): number {
  const { user, system } = cpuUsage();
  return (user + system) / 1000;
}
