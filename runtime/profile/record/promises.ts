// Sees promises settle without touching them. A promise that stood in for the program's would delay it by a tick. A
// second handler on the program's own would hide its rejection, and end V8's async stack traces there.
// V8's promise hooks need neither: a promise has settled when the first of the program's handlers is about to run.
import type { Outcome } from "../../advice/types.js";
import { resolve, whenSettled } from "../../dispatch/built-ins.js";
import { hostProcess } from "../host/node.js";
import type { Frame } from "./frame.js";
import { setStamp, Stamp, stampOf } from "./stamp.js";

export const PROMISE = "PROMISE";

const { inspect } = hostProcess.getBuiltinModule("node:util");
const RESOLVED = resolve(undefined);
const ignore = (): void => {};

export function onPromiseInit(promise: object, parent: object | undefined, context: Frame): void {
  setStamp(promise, new Stamp(context, PROMISE)).awaits = parent && stampOf(parent);
}

export function onPromiseResolved(promise: object): void {
  const stamp = stampOf(promise);
  if (!stamp) return;
  stamp.isResolved = true;
  if (stamp.watchers && !stamp.isAwaited) checkSoon(stamp);
}

/** The job that is about to run is that of a handler, or else it adopts the thenable that the promise was given. */
export function beforePromiseJob(stamp: Stamp): void {
  const { awaits, isResolved } = stamp;
  stamp.awaits = undefined;
  stamp.isResolved = false;
  if (awaits && !isResolved) tellWatchers(awaits, true);
}

export function watchPromise(
  promise: object,
  frame: Frame,
  isAwaited: boolean,
  onSettled: (isHandled: boolean) => void,
): void {
  const stamp = stampOf(promise) ?? setStamp(promise, new Stamp(frame, PROMISE));
  if (!stamp.watchers?.push(onSettled)) stamp.watchers = [onSettled];
  stamp.frame ??= frame;
  stamp.isAwaited ||= isAwaited;
  if (stamp.isResolved && !isAwaited) checkSoon(stamp);
}

/** For a promise that may have no handler. After two ticks, any handler has run, and any adoption has begun. */
function checkSoon(stamp: Stamp): void {
  const check = (): void => {
    if (stamp.isResolved) tellWatchers(stamp, false);
  };
  void whenSettled(whenSettled(RESOLVED, ignore, ignore), check, ignore);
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

/** Whether a settled promise has failed, which only `inspect` can tell without a handler. It has no value. */
export function peekOutcome(promise: Promise<unknown>): Outcome {
  const options = { depth: 0, customInspect: false, showProxy: true, maxStringLength: 0, maxArrayLength: 0 };
  try {
    const isRejected = /^[^{]*\{\s*<rejected>/.test(inspect(promise, { ...options, colors: false }));
    return isRejected ? { ok: false, error: undefined } : { ok: true, value: undefined };
  } catch {
    return { ok: true, value: undefined };
  }
}
