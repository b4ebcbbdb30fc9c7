// Runs the hooks of an advice that has `afterCompletion`. To `hooks.ts` that is one more thing that `after` does.
import { isObject, OwnWeakMap, PlainPromise, whenSettled } from "../../dispatch/built-ins.js";
import type { Registration } from "../../dispatch/registry.js";
import type { SiteFacts } from "../../dispatch/site.js";
import { reportOnce } from "../contain.js";
import { type Accepts, type Ending, type Hooks, wrapInHooks } from "../hooks.js";
import { settle } from "../settle.js";
import type { Call, Outcome } from "../types.js";
import { watcherOf } from "../watcher.js";
import { Callback } from "./callback.js";
import { Holdings } from "./holdings.js";
import { settleLink } from "./links.js";
import { followResult } from "./result.js";
import { Work } from "./work.js";

export function wrapInFollowingHooks(hooks: Hooks, accepts: Accepts | undefined): Registration["wrap"] {
  const works = new OwnWeakMap<object, Work>();
  // By the end of the work there may be no caller to throw to.
  const report = reportOnce("afterCompletion() failed. The call went on");

  function complete(call: Call, outcome: Outcome, state: unknown): void {
    const { busy } = hooks;
    hooks.busy = 1;
    try {
      const ignored = hooks.afterCompletion?.(call, outcome as never, state);
      if (ignored instanceof PlainPromise) void whenSettled(ignored, undefined, report);
    } catch (error) {
      report(error);
    }
    hooks.busy = busy;
  }

  // Apart from `after`, where the closure would cost every call a context.
  const createWork = (call: Call, state: unknown): Work =>
    new Work(works, watcherOf(state), (last) => complete(call, last, state));

  const ending = ({ use, isLink }: SiteFacts, holdings: Holdings, callback?: Callback): Ending => ({
    settle:
      use === "read"
        ? settle
        : (runAfter, call, result, state) => settleLink(works, runAfter, call, result, state, use),
    after(call, outcome, state) {
      if (call.name === "destroy" || call.name === "close") leave(works.get(call.target as object));
      const mayGoOn = outcome.ok && use !== "read" && (isObject(outcome.value) || callback?.isPassed);
      const work = mayGoOn && createWork(call, state);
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
