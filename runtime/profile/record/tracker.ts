// Knows which frame is running, across `await`, callbacks and timers, and what the thread's idle time was for.
// AsyncLocalStorage would carry the frame too, but does not say when a callback begins and ends.
import { hostProcess, now } from "../host/node.js";
import type { Interval } from "../model/profile.js";
import { Activity } from "./activity.js";
import { Frame } from "./frame.js";
import { loaderTime } from "./loader-time.js";
import { Path, unplaced } from "./paths.js";
import { beforePromiseJob, onPromiseInit, onPromiseSettled, PROMISE } from "./promises.js";
import { Roster } from "./roster.js";
import { setStamp, Stamp, stampOf } from "./stamp.js";
import { HOLDS_REQUESTS, NEW_TURN, type Segments, Timeline } from "./timeline.js";
import type { Cause } from "./wait.js";

const { createHook, executionAsyncResource } = hostProcess.getBuiltinModule("node:async_hooks");
const nextTick = hostProcess.nextTick.bind(hostProcess);

const SOCKETS = ["TCPWRAP", "TLSWRAP", "PIPEWRAP", "HTTP2SESSION"];
const SERVERS = ["TCPSERVERWRAP", "PIPESERVERWRAP"];

/** The timeline and the samples are summed up this often, and when the timeline is full, so memory stays flat. */
export const WINDOW_MS = 5000;

/** What matters of waits and pauses to other threads. */
export const LONG_SPELL_MS = 5;
export const MOST_SPELLS = 1000;

export class Tracker {
  readonly timeline = new Timeline();
  readonly root = new Path(unplaced(""));
  readonly program = new Activity(this.timeline, this.root);
  readonly #top = new Frame(this.root, this.program);
  current = this.#top;
  cause: Cause | undefined;
  openRequests = 0;
  listeningSince = Infinity;
  /** What the thread slept through. `whileServing` is waiting only if no request ever comes. */
  readonly slept = { waiting: 0, whileServing: 0, idle: 0, loading: 0 };
  readonly pauses: Interval[] = [];
  /** By package, oldest first. */
  readonly #waiting = new Map<string | undefined, Roster<Frame>>();
  /** The frames that the running callbacks have interrupted. */
  readonly #interrupted: Frame[] = [];
  readonly #onWindow: (segments: Segments) => void;
  #windowStart = this.timeline.last;
  #isBetweenCallbacks = true;
  #isAsleep = false;
  #isSummingUp = false;
  #loaderSeen = loaderTime();
  #unhook: (() => void) | undefined;

  constructor(onWindow: (segments: Segments) => void) {
    this.#onWindow = onWindow;
    this.timeline.add(this.current, NEW_TURN);
  }

  start(): void {
    const hook = createHook({
      init: (_id, type, _trigger, resource) => this.#onInit(type, resource),
      before: () => this.#beforeCallback(),
      after: () => this.#afterCallback(),
    }).enable();
    const stop = hostProcess.getBuiltinModule("node:v8").promiseHooks.createHook({
      init: (promise, parent) => onPromiseInit(promise, parent, this),
      settled: (promise) => onPromiseSettled(promise, this),
    }) as () => void;
    this.#unhook = () => {
      hook.disable();
      stop();
    };
    this.#noticeCode();
  }

  /** Returns when the recording ended. */
  stop(): number {
    this.#unhook?.();
    const at = now();
    // A signal can come while the thread sleeps.
    if (this.#isBetweenCallbacks || this.#isAsleep) this.#noteSleep(at);
    this.program.catchUp();
    this.#sumUp(at);
    this.#isSummingUp = true;
    return at;
  }

  switchTo(frame: Frame): void {
    this.#noticeCode();
    this.#addSegment(frame, 0, now());
  }

  /** The sampler knows this function by its name: it is the one here that runs the program's code. */
  runInFrame<Result>(frame: Frame, task: () => Result): Result {
    const outer = this.current;
    this.switchTo(frame);
    try {
      return task();
    } finally {
      this.switchTo(outer);
    }
  }

  /** Outside any call, a wait that blocks the thread is as idle as one in its event loop. */
  sleepThrough(wait: () => unknown): unknown {
    if (this.#isSummingUp || (this.current.isOpen && this.current.path !== this.root)) return wait();
    this.switchTo(this.current);
    this.#isAsleep = true;
    try {
      return wait();
    } finally {
      const at = now();
      this.#noteSleep(at);
      this.#isAsleep = false;
      this.#addSegment(this.current, NEW_TURN, at);
    }
  }

  /** Makes the frame that of the callback that is running, and of those that its resource has later. */
  adopt(frame: Frame): void {
    const stamp = stampOf(executionAsyncResource());
    if (stamp) stamp.context = frame;
    this.switchTo(frame);
  }

  suspend(frame: Frame): void {
    frame.suspend(this.#freshCause(), this.timeline.idle);
    let others = this.#waiting.get(frame.module);
    if (!others) this.#waiting.set(frame.module, (others = new Roster()));
    frame.inLine ??= others.add(frame);
  }

  close(frame: Frame): void {
    if (!frame.isWaiting) return frame.close();
    if (frame.inLine) this.#waiting.get(frame.module)?.delete(frame.inLine);
    this.cause = frame.wake(this.#freshCause(), this.timeline.idle);
  }

  /** If the thread has slept since, something else was waited for in between. */
  #freshCause(): Cause | undefined {
    return this.cause?.until === this.timeline.idle ? this.cause : undefined;
  }

  #addSegment(frame: Frame, flags: number, at: number): void {
    this.current = frame;
    if (this.#isSummingUp) return;
    const holds = this.openRequests > 0 && frame.activity.owner === this.program ? HOLDS_REQUESTS : 0;
    if (!this.#isWindowOver(at)) return this.timeline.add(frame, flags | holds, at);
    this.#sumUp(at);
    this.timeline.add(frame, flags | holds, (this.#windowStart = now()));
  }

  /** To sum up can take 200 ms, which would pass for a slow request. So it waits for a gap between them, while it can. */
  #isWindowOver(at: number): boolean {
    const { segments } = this.timeline;
    const age = at - this.#windowStart;
    return this.openRequests > 0 ? segments.isFull || age >= 2 * WINDOW_MS : segments.isNearlyFull || age >= WINDOW_MS;
  }

  /** Some code runs in no callback that the hooks see, as a script's top level does. A tick tells when it has ended. */
  #noticeCode(): void {
    if (!this.#isBetweenCallbacks || this.#isSummingUp) return;
    this.#isBetweenCallbacks = false;
    const at = now();
    this.#noteSleep(at);
    this.#addSegment(this.current, NEW_TURN, at);
    nextTick(() => {});
  }

  #onInit(type: string, resource: object): void {
    this.#noticeCode();
    if (type === PROMISE) return;
    setStamp(resource, new Stamp(this.current, type, this.cause));
    if (this.listeningSince === Infinity && SERVERS.includes(type)) this.listeningSince = now();
  }

  #beforeCallback(): void {
    if (this.#isSummingUp) return;
    const at = now();
    if (this.#isBetweenCallbacks) this.#noteSleep(at);
    this.#isBetweenCallbacks = false;
    const isOutermost = this.#interrupted.push(this.current) === 1;
    const stamp = stampOf(executionAsyncResource());
    if (isOutermost || stamp?.type === PROMISE) this.cause = stamp?.cause;
    if (stamp?.type === PROMISE) beforePromiseJob(stamp, this);
    this.#addSegment(
      stamp ? this.#contextOf(stamp) : this.#top,
      isOutermost && stamp?.type !== PROMISE ? NEW_TURN : 0,
      at,
    );
  }

  #afterCallback(): void {
    if (this.#isSummingUp) return;
    // The hooks were switched on inside some callback, whose beginning they have not seen.
    this.#addSegment(this.#interrupted.pop() ?? this.#top, 0, now());
    this.#isBetweenCallbacks = this.#interrupted.length === 0;
  }

  #contextOf(stamp: Stamp): Frame {
    const { context, type } = stamp;
    if (type === PROMISE) return context;
    // In `lastValueFrom(next.handle())`, a function that was bound to its context runs inside the call that waits for it.
    if (this.#interrupted.length > 1 && this.current.isCalledFrom(context)) return this.current;
    if (type === "Timeout" && stamp.runs++ > 0) return context.aside();
    if (context.isOpen || context.module === undefined || !SOCKETS.includes(type)) return context;
    // A connection outlives the call that opened it. What it reads is for the oldest call that is waiting for it.
    return this.#waiting.get(context.module)?.oldest ?? context;
  }

  #noteSleep(at: number): void {
    let length = this.timeline.readSleep(at, this.#isAsleep);
    if (length <= 0) return;
    const loaderBefore = this.#loaderSeen;
    this.#loaderSeen = loaderTime();
    const inLoader = this.#loaderSeen - loaderBefore;
    // The messages to and from the loader's thread take a moment too.
    const loading = inLoader > 0 && length < inLoader + LONG_SPELL_MS ? length : inLoader;
    this.slept.loading += loading;
    length -= loading;

    this.timeline.idle += length;
    if (this.openRequests > 0) this.slept.waiting += length;
    else if (this.program.isWaiting) this.slept[at < this.listeningSince ? "waiting" : "whileServing"] += length;
    else {
      this.slept.idle += length;
      if (length >= LONG_SPELL_MS && this.pauses.length < MOST_SPELLS) this.pauses.push([at - length, at]);
    }
    this.program.catchUp();
  }

  #sumUp(at: number): void {
    this.timeline.add(this.current, 0, at);
    // Asking the sampler is a callback of its own.
    this.#isSummingUp = true;
    try {
      this.#onWindow(this.timeline.take());
    } finally {
      this.#isSummingUp = false;
    }
  }
}
