// Sees promises settle without touching them. A promise that stood in for the program's would delay it by a tick. A
// second handler on the program's own would hide its rejection, and end V8's async stack traces there.
// V8's promise hooks need neither: a promise has settled when the first of the program's handlers is about to run.
import type { Outcome } from "../../advice/types.js";
import { resolve, whenSettled } from "../../dispatch/built-ins.js";
import { hostProcess } from "../host/node.js";
import type { Frame } from "./frame.js";
import { setStamp, Stamp, stampOf } from "./stamp.js";
import type { Cause } from "./wait.js";

export const PROMISE = "PROMISE";

const { inspect } = hostProcess.getBuiltinModule("node:util");
const RESOLVED = resolve(undefined);
const ignore = (): void => {};

/** The code that is running. */
export interface Present {
  readonly current: Frame;
  cause: Cause | undefined;
}

export function onPromiseInit(promise: object, parent: object | undefined, { current, cause }: Present): void {
  const awaits = parent && stampOf(parent);
  setStamp(promise, new Stamp(current, PROMISE, awaits?.isSettled === false ? undefined : cause)).awaits = awaits;
}

export function onPromiseSettled(promise: object, { cause }: Present): void {
  const stamp = stampOf(promise);
  if (!stamp) return;
  stamp.isSettled = true;
  stamp.cause = cause;
  if (stamp.watchers && !stamp.isAwaited) checkSoon(stamp);
}

/** The job may only adopt a thenable. For `await thenable`, V8 names the async function's own promise as the parent. */
export function beforePromiseJob(stamp: Stamp, present: Present): void {
  const { awaits } = stamp;
  stamp.awaits = undefined;
  if (!awaits?.isSettled) return;
  present.cause ??= awaits.cause;
  if (!awaits.watchers) return;
  tellWatchers(awaits, true);
  awaits.cause = present.cause;
}

export function watchPromise(
  promise: object,
  frame: Frame,
  isAwaited: boolean,
  onSettled: (isHandled: boolean) => void,
): void {
  let stamp = stampOf(promise);
  if (!stamp) {
    // It is older than the hooks.
    stamp = setStamp(promise, new Stamp(frame, PROMISE));
    stamp.isSettled = peekState(promise) !== "pending";
  }
  if (!stamp.watchers?.push(onSettled)) stamp.watchers = [onSettled];
  stamp.frame ??= frame;
  stamp.isAwaited ||= isAwaited;
  if (stamp.isSettled && !isAwaited) checkSoon(stamp);
}

/** For a promise that may have no handler. After two ticks, any handler has run, and any adoption has begun. */
function checkSoon(stamp: Stamp): void {
  void whenSettled(whenSettled(RESOLVED, ignore, ignore), () => tellWatchers(stamp, false), ignore);
}

function tellWatchers(stamp: Stamp, isHandled: boolean): void {
  const { watchers } = stamp;
  if (!watchers) return;
  stamp.watchers = stamp.frame = undefined;
  stamp.isAwaited = false;
  for (let index = 0; index < watchers.length; index++) watchers[index]?.(isHandled);
}

/** Once a promise has settled and been handled, one more handler changes nothing. */
export function readOutcome(promise: Promise<unknown>, tell: (outcome: Outcome) => void): void {
  void whenSettled(
    promise,
    (value) => tell({ ok: true, value }),
    (error) => tell({ ok: false, error }),
  );
}

/** Whether a settled promise has failed. It has no value. */
export function peekOutcome(promise: Promise<unknown>): Outcome {
  return peekState(promise) === "rejected" ? { ok: false, error: undefined } : { ok: true, value: undefined };
}

/** Only `inspect` can tell it without a handler. */
function peekState(promise: object): string {
  const options = { depth: 0, customInspect: false, showProxy: true, maxStringLength: 0, maxArrayLength: 0 };
  try {
    return /^[^{]*\{\s*<(pending|rejected)>/.exec(inspect(promise, { ...options, colors: false }))?.[1] ?? "fulfilled";
  } catch {
    return "fulfilled";
  }
}
