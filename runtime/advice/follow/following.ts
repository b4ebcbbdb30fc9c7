// Runs the hooks of an advice that has `afterCompletion`. To `hooks.ts` that is one more thing that `after` does.
import { includes, isObject, OwnWeakMap } from "../../dispatch/built-ins.js";
import type { Registration } from "../../dispatch/registry.js";
import type { ResultUse, SiteFacts } from "../../dispatch/site.js";
import { createContainer } from "../contain.js";
import { type Accepts, type Ending, type Hooks, wrapInHooks } from "../hooks.js";
import { isPromise, isProxy } from "../peek.js";
import { isAwaited, settle } from "../settle.js";
import type { Call, Outcome } from "../types.js";
import { watcherOf } from "../watcher.js";
import { Callback } from "./callback.js";
import { followEmitter, mayBeWork } from "./emitter.js";
import { Holdings } from "./holdings.js";
import { settleLink } from "./links.js";
import { isStream, isUnderWay } from "./stream.js";
import { followThenable } from "./thenable.js";
import { followValue } from "./value.js";
import { Work } from "./work.js";

export function wrapInFollowingHooks(hooks: Hooks, accepts: Accepts | undefined): Registration["wrap"] {
  const works = new OwnWeakMap<object, Work>();
  // By the end of the work there may be no caller to throw to.
  const contain = createContainer("afterCompletion()");

  function complete(call: Call, outcome: Outcome, state: unknown): void {
    const { busy } = hooks;
    hooks.busy = 1;
    contain(() => hooks.afterCompletion?.(call, outcome as never, state));
    hooks.busy = busy;
  }

  const ending = ({ use, isLink }: SiteFacts, holdings: Holdings, callback?: Callback): Ending => ({
    settle:
      use === "read"
        ? settle
        : (runAfter, call, result, state) => settleLink(works, runAfter, call, result, state, use),
    after(call, outcome, state) {
      if (call.name === "destroy" || call.name === "close") leave(works.get(call.target as object));
      const mayGoOn = outcome.ok && use !== "read" && (isObject(outcome.value) || callback?.isPassed);
      const work = mayGoOn && new Work(works, watcherOf(state), (last) => complete(call, last, state));
      let ended: Outcome | undefined = outcome;
      if (work && callback?.isPassed) ended = followCallback(work, call, outcome, callback);
      else if (work && followResult(work, call, outcome, isLink ? "link" : use, holdings)) ended = undefined;
      try {
        return hooks.after?.(call, outcome, state);
      } finally {
        if (!work || !work.isFollowed) complete(call, outcome, state);
        else if (ended) work.end(ended);
        else work.start();
      }
    },
  });

  return (next, facts) => {
    const holdings = new Holdings();
    const acceptsAndLooks: Accepts = (_, target, callee) => {
      if (accepts && !accepts(facts, target, callee)) return false;
      holdings.beforeCall(target);
      return true;
    };
    if (!facts.takesCallback) return wrapInHooks(next, facts, hooks, acceptsAndLooks, ending(facts, holdings));
    return (callee, target, args) => {
      const callback = new Callback();
      const run = wrapInHooks(callback.passTo(next), facts, hooks, acceptsAndLooks, ending(facts, holdings, callback));
      return run(callee, target, args);
    };
  };
}

function leave(work: Work | undefined): void {
  if (work) work.isLeft = true;
}

/** Returns how the work ended, unless it goes on. */
function followCallback(work: Work, call: Call, outcome: Outcome, callback: Callback): Outcome | undefined {
  // stream.write(chunk, done) waits for work that the stream's own call counts.
  const writes = call.name === "write" || call.name === "end";
  if (writes && work.all.get(call.target as object)?.isRunning) return outcome;
  work.follow();
  work.isRunning = work.isForCallback = true;
  callback.onCalled = (last) => work.end(last);
  callback.asCaller = work.watcher?.asCaller;
  return callback.outcome;
}

/** Returns whether the work goes on. */
function followResult(
  work: Work,
  call: Call,
  { value, pending }: Extract<Outcome, { ok: true }>,
  use: ResultUse | "link",
  holdings: Holdings,
): boolean {
  const result = value as object;
  if (isProxy(result) && (use === "link" || !isAwaited(use))) {
    // It can answer to `then` without having one, and would notice a method of ours. But nobody can await what
    // `expect(…)` gives to the next link of its chain, nor what the last link drops.
    if (pending || use === "unknown") work.giveUp(result);
    return pending === true;
  }
  if (pending) {
    const isHeld = result !== call.target && !work.all.has(result) && !isPromise(result) && holdings.had(call, result);
    if (!isHeld) followThenable(work, result);
    return !isHeld;
  }
  if (work.all.get(call.target as object)?.isPassedOn) {
    work.all.set(result, work.all.get(call.target as object) as Work);
    return false;
  }

  // `on` and `pipe` hand back a stream that they did not begin, and so does a getter.
  const isHandedBack = (it: object): boolean =>
    (isStream(it) && (it === call.target || includes(call.args, it) || isUnderWay(it, call))) || holdings.had(call, it);
  if (followValue(work, result, isHandedBack)) return true;
  const isEmitter = use !== "dropped" && !work.all.has(result) && mayBeWork(call, result) && !isStream(result);
  if (isEmitter) followEmitter(work, result);
  return isEmitter;
}
