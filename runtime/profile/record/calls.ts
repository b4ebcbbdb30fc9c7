// The profile's advice: makes a frame of each woven call, and times it for the table of functions.
import { wrapInFollowingHooks } from "../../advice/follow/following.js";
import { type Hooks, wrapInHooks } from "../../advice/hooks.js";
import { peek } from "../../advice/peek.js";
import type { Call, Outcome } from "../../advice/types.js";
import { warnIfNothingIsWoven } from "../../advice/unwoven-warning.js";
import { isObject } from "../../dispatch/built-ins.js";
import { register } from "../../dispatch/loads.js";
import { type Registration, registry, type Runner, setAdvice } from "../../dispatch/registry.js";
import type { Site, SiteFacts } from "../../dispatch/site.js";
import { CallLap, LapContext } from "./call-lap.js";
import type { FunctionTable } from "./functions.js";
import { inputsOf } from "./inputs.js";
import type { RecordedPlace } from "./paths.js";
import type { Routes } from "./routes.js";
import type { RecordedSite, Sites } from "./sites.js";
import type { Tracker } from "./tracker.js";

/** A site steps aside if this many of its calls take less, on average, than it takes to time one. */
const TINY_CALLS = 2000;
const TINY_MS = 0.002;
/** It also steps aside if it is on the stack this often, since our frames would make the stack overflow sooner. */
const DEEPEST = 200;
/** What woven code throws where it has been sent as text. */
const LACKS_RUNTIME = /\b__(around|sites)\w* is not defined/;

export interface CallParts {
  readonly tracker: Tracker;
  readonly sites: Sites;
  readonly functions: FunctionTable;
  readonly routes: Routes;
  readonly mayStepAside: boolean;
}

export class CallRecorder {
  /** The first call that failed because it ran a woven function's text. */
  sentWovenText: RecordedPlace | undefined;
  readonly #parts: CallParts;
  readonly #context: LapContext;
  readonly #bySite = new WeakMap<Site, RecordedSite>();
  readonly #hooks: Hooks;
  readonly #follow: Registration["wrap"];
  readonly #registration: Registration;

  constructor(parts: CallParts) {
    this.#parts = parts;
    this.#context = new LapContext(parts.tracker);
    this.#hooks = {
      busy: 0,
      before: (call) => this.#begin(call),
      after: (call, outcome, lap) => this.#end(call, outcome, lap as CallLap),
      afterCompletion: (_call, _outcome, lap) => (lap as CallLap).closeFrame(),
    };
    this.#follow = wrapInFollowingHooks(this.#hooks, undefined);
    this.#registration = { seesProfileOnly: true, matches: () => true, wrap: (next, facts) => this.#wrap(next, facts) };
  }

  start(): void {
    register(this.#registration);
    warnIfNothingIsWoven();
  }

  /** Counts the calls that have settled, and whose outcome would have been read a tick later. Sees no more after that. */
  stop(): void {
    this.#context.readAllOutcomes();
    this.#hooks.busy = 1;
  }

  /** The profile's own work may call a built-in that the program has attached. */
  unseen<Result>(task: () => Result): Result {
    const { busy } = this.#hooks;
    this.#hooks.busy = 1;
    try {
      return task();
    } finally {
      this.#hooks.busy = busy;
    }
  }

  #wrap(next: Runner, facts: SiteFacts): Runner {
    const site = this.#parts.sites.of(facts);
    if (site.stepAside) return site.stepAside(next);
    this.#bySite.set(facts.site, site);
    // Nobody asked for such a site, so its result is never given a hidden method.
    return facts.isProfileOnly ? wrapInHooks(next, facts, this.#hooks) : this.#follow(next, facts);
  }

  #begin(call: Call): CallLap {
    const { tracker, functions } = this.#parts;
    const site = this.#bySite.get(call.site) as RecordedSite;
    const frame = tracker.current.call(site.place);
    frame.module = site.module;
    frame.inputs = inputsOf(call);
    frame.activity.tallies.of(frame.path).calls++;
    if (site.isInTable) functions.begin(call.site);
    if (++site.depth === DEEPEST && this.#parts.mayStepAside) this.#stepAside(site, call.site);
    return new CallLap(this.#context, site, frame);
  }

  #end({ site, target, args }: Call, outcome: Outcome, lap: CallLap): void {
    lap.endCall(outcome, lap.site.facts.takesCallback === true && typeof args[args.length - 1] === "function");
    if (lap.site.mayDeclareRoute && outcome.ok)
      this.#parts.routes.routers.declare(site.member, target, args, outcome.value);
    if (lap.site.isInTable) this.#parts.functions.end(site, lap, outcome);
    if (!outcome.ok && lacksRuntime(outcome.error)) this.sentWovenText ??= lap.site.place;
    if (this.#parts.mayStepAside) this.#weigh(site, lap);
  }

  #weigh(site: Site, { site: recorded, asynchronous, isFollowed, duration }: CallLap): void {
    if (asynchronous || isFollowed) recorded.batch = undefined;
    const { batch } = recorded;
    if (!batch) return;
    batch.total += duration;
    if (++batch.calls < TINY_CALLS) return;
    recorded.batch = batch.total < TINY_CALLS * TINY_MS ? undefined : { calls: 0, total: 0 };
    if (!recorded.batch) this.#stepAside(recorded, site);
  }

  #stepAside(recorded: RecordedSite, site: Site): void {
    if (recorded.stepAside) return;
    this.#parts.sites.stepAside(recorded);
    if (recorded.isInTable) this.#parts.functions.stopCounting(site);
    const matches = (facts: SiteFacts): boolean => this.#bySite.get(facts.site) === recorded;
    setAdvice([...registry.advice], { ...this.#registration, matches });
  }
}

function lacksRuntime(error: unknown): boolean {
  const message = isObject(error) ? peek(error, "message") : undefined;
  return typeof message === "string" && LACKS_RUNTIME.test(message);
}
