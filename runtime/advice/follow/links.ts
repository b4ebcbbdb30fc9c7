// One piece of work counts once, however many calls of a chain have a hand in it.
import { includes } from "../../dispatch/built-ins.js";
import type { ResultUse } from "../../dispatch/site.js";
import { has, isOwnRealmPromise, isPromise, isProxy } from "../peek.js";
import { isAwaited, isPlainPromiseOfAnyRealm, observe, type RunAfter, settle } from "../settle.js";
import type { Call } from "../types.js";
import { watcherOf } from "../watcher.js";
import type { Work } from "./work.js";

/** `settle`, for a call that may continue the chain of an earlier one. */
export function settleLink(
  works: WeakMap<object, Work>,
  runAfter: RunAfter,
  call: Call,
  result: object,
  state: unknown,
  use: ResultUse,
): unknown {
  works.get(result)?.handOver?.();
  const earlier = works.get(call.target as object);
  const watcher = watcherOf(state);
  if (earlier) {
    const isThenable = isProxy(result) || has(result, "then");
    // query.then(…), pages.next(), stream.toArray()
    const waitsForEarlier = isThenable ? earlier.waits > 0 && result !== call.target : call.name === "next";
    const isRelay = waitsForEarlier && (earlier.consumers ? includes(earlier.consumers, call.name) : isThenable);
    if (isRelay || call.name === "getReader") works.set(result, earlier);
    if (isRelay && watcher) {
      watcher.relay();
      runAfter(call, { ok: true, value: result }, state);
      return result;
    }
    // request.json(): what could not be seen of the earlier link is seen of this one.
    if (isThenable && earlier.waits === 0) earlier.watcher?.setMeasured(true);
    // It is at work already, and may consume the earlier promise without a site that awaits it.
    const continuesPromise = isOwnRealmPromise(call.target) && isPromise(result) && !isPlainPromiseOfAnyRealm(result);
    if (continuesPromise && earlier.waits === 0) earlier.handOver?.();
  }

  if (isAwaited(use)) return settle(earlier ? whileAwaited(earlier, runAfter) : runAfter, call, result, state, use);
  if (!isPlainPromiseOfAnyRealm(result)) return settle(runAfter, call, result, state, use);
  if (use !== "dropped" || watcher?.watch) return observe(runAfter, call, result, state);
  // To observe it would either hide a rejection, or report one that the library has handled.
  runAfter(call, { ok: true, value: result, pending: true }, state);
  return result;
}

function whileAwaited(earlier: Work, runAfter: RunAfter): RunAfter {
  earlier.awaitedLinks++;
  return (call, outcome, state) => {
    earlier.awaitedLinks--;
    runAfter(call, outcome, state);
  };
}
