// Which kind of work, if any, goes on after a call has given its result.
import { includes } from "../../dispatch/built-ins.js";
import type { ResultUse } from "../../dispatch/site.js";
import { hasMethod, isPromise, isProxy } from "../peek.js";
import { isAwaited } from "../settle.js";
import type { Call, Outcome } from "../types.js";
import { followEmitter, mayBeWork } from "./emitter.js";
import type { Holdings } from "./holdings.js";
import { isStream, isUnderWay } from "./stream.js";
import { followThenable } from "./thenable.js";
import { followValue } from "./value.js";
import type { Work } from "./work.js";

/** Returns whether the work goes on. */
export function followResult(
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
    if (isOnlyHandedBack(work, call, result, use, holdings)) {
      work.follow();
      return false;
    }
    followThenable(work, result);
    return true;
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

/** For a thenable. A framework's instance can be one, and each `app.get(…)` returns it. */
function isOnlyHandedBack(
  work: Work,
  call: Call,
  thenable: object,
  use: ResultUse | "link",
  holdings: Holdings,
): boolean {
  if (thenable === call.target) return use !== "unknown" && !hasMethod(thenable, "then");
  return !work.all.has(thenable) && !isPromise(thenable) && holdings.had(call, thenable);
}
