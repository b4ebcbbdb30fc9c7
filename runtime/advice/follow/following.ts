// Runs the hooks of an advice that has `afterCompletion`. To `hooks.ts` that is one more thing that `after` does.
import { includes, isObject, OwnWeakMap } from "../../dispatch/built-ins.js";
import type { Registration } from "../../dispatch/registry.js";
import type { ResultUse } from "../../dispatch/site.js";
import { createContainer } from "../contain.js";
import { type Accepts, type Ending, type Hooks, wrapInHooks } from "../hooks.js";
import { isProxy } from "../peek.js";
import { isAwaited, settle } from "../settle.js";
import type { Call, Outcome } from "../types.js";
import { watcherOf } from "../watcher.js";
import { Callback } from "./callback.js";
import { settleLink } from "./links.js";
import { isStream } from "./stream.js";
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

  const ending = (use: ResultUse, callback?: Callback): Ending => ({
    settle:
      use === "read"
        ? settle
        : (runAfter, call, result, state) => settleLink(works, runAfter, call, result, state, use),
    after(call, outcome, state) {
      const mayGoOn = outcome.ok && use !== "read" && (isObject(outcome.value) || callback?.isPassed);
      const work = mayGoOn && new Work(works, watcherOf(state), (last) => complete(call, last, state));
      const ended = work ? follow(work, call, outcome, use, callback) : outcome;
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
    if (!facts.takesCallback) return wrapInHooks(next, facts, hooks, accepts, ending(facts.use));
    return (callee, target, args) => {
      const callback = new Callback();
      return wrapInHooks(
        callback.passTo(next),
        facts,
        hooks,
        accepts,
        ending(facts.use, callback),
      )(callee, target, args);
    };
  };
}

/** Returns how the work ended, unless it goes on. */
function follow(
  work: Work,
  call: Call,
  outcome: Extract<Outcome, { ok: true }>,
  use: ResultUse,
  callback: Callback | undefined,
): Outcome | undefined {
  if (callback?.isPassed) {
    // stream.write(chunk, done) waits for work that the stream's own call counts.
    const writes = call.name === "write" || call.name === "end";
    if (writes && work.all.get(call.target as object)?.isRunning) return outcome;
    work.follow();
    work.isRunning = work.isForCallback = true;
    callback.onCalled = (last) => work.end(last);
    callback.asCaller = work.watcher?.asCaller;
    return callback.outcome;
  }

  const value = outcome.value as object;
  if (isProxy(value) && !isAwaited(use)) {
    // It can answer to `then` without having one, and would notice a method of ours.
    work.giveUp(value);
    return outcome.pending ? undefined : outcome;
  }
  if (outcome.pending) {
    followThenable(work, value);
    return undefined;
  }
  // `on` and `pipe` hand back a stream that they did not begin.
  const isHandedBack = (value === call.target || includes(call.args, value)) && isStream(value);
  return isHandedBack || !followValue(work, value) ? outcome : undefined;
}
