// Runs one advice's hooks around a call. V8 inlines these runners at each site only while they stay short: under 460
// bytes of bytecode, of which the first has about 430.
import * as builtIns from "../dispatch/built-ins.js";
import type { Runner } from "../dispatch/registry.js";
import type { SiteFacts } from "../dispatch/site.js";
import { rethrow } from "./rethrow.js";
import { settle as settleAsUsual } from "./settle.js";
import type { Advice, AroundCall, Call, Outcome } from "./types.js";

// To V8 these are constants, which imports are not.
const { call: invoke, isObject, PlainPromise, whenSettled } = builtIns;

export interface Hooks extends Advice {
  /** 1 while one of them runs, so that its own calls skip the advice. V8 tests a number faster than a boolean. */
  busy: 0 | 1;
  /** Nobody waits for the promise of `before` or `after`, and its rejection would end the process. */
  readonly onRejection?: (error: unknown) => void;
}

/** Asked on each call, where it takes more than the site to tell whether the advice applies. */
export type Accepts = (facts: SiteFacts, target: unknown, callee: unknown) => boolean;

/** What happens once the callee has returned. */
export interface Ending {
  readonly after: Advice["after"];
  readonly settle: typeof settleAsUsual;
}

/** Puts the hooks, and one stack frame, around `next`. */
export function wrapInHooks(
  next: Runner,
  facts: SiteFacts,
  hooks: Hooks,
  accepts?: Accepts,
  { after, settle }: Ending = { after: hooks.after, settle: settleAsUsual },
): Runner {
  const { site, member, use } = facts;
  const { name } = member;
  const { before, around } = hooks;

  const runAfter = (call: Call, outcome: Outcome, state: unknown): void => {
    hooks.busy = 1;
    try {
      const ignored = after?.(call, outcome, state);
      if (ignored instanceof PlainPromise) leaveRunning(ignored, hooks);
    } catch (error) {
      throw outcome.ok ? error : suppress(error, outcome.error);
    } finally {
      hooks.busy = 0;
    }
  };

  // Without `proceed`, V8 need not allocate the call at all. Where it cannot inline, each further function and each
  // further `try` shows, so the usual way is written out.
  if (around === undefined) {
    return function advised(callee, target, args) {
      if (hooks.busy === 1 || (accepts !== undefined && !accepts(facts, target, callee)))
        return next(callee, target, args);
      const call = { name, target, args, site } as Call;
      let state: unknown;
      let isInCallee = false;
      try {
        hooks.busy = 1;
        state = before?.(call);
        hooks.busy = 0;
        if (state instanceof PlainPromise) leaveRunning(state, hooks);

        isInCallee = true;
        const result = next(callee, target, args);
        isInCallee = false;

        if (after === undefined) return result;
        if (isObject(result)) return settle(runAfter, call, result, state, use);
        hooks.busy = 1;
        const ignored = after(call, { ok: true, value: result }, state);
        hooks.busy = 0;
        if (ignored instanceof PlainPromise) leaveRunning(ignored, hooks);
        return result;
      } catch (error) {
        hooks.busy = 0;
        if (isInCallee) runAfter(call, { ok: false, error }, state);
        return rethrow(error);
      }
    };
  }

  const isInnermost = next === builtIns.apply;

  const runBefore = (call: Call): unknown => {
    hooks.busy = 1;
    try {
      const state = before?.(call);
      if (state instanceof PlainPromise) leaveRunning(state, hooks);
      return state;
    } finally {
      hooks.busy = 0;
    }
  };

  const finish = (call: Call, result: unknown, state: unknown): unknown => {
    if (isObject(result)) return settle(runAfter, call, result, state, use);
    runAfter(call, { ok: true, value: result }, state);
    return result;
  };

  return function advised(callee, target, args) {
    if (hooks.busy === 1 || (accepts !== undefined && !accepts(facts, target, callee)))
      return next(callee, target, args);
    // What the callee does is not the hook's own doing: calls that it makes back into woven code are advised.
    const proceed: AroundCall["proceed"] = (given) => {
      const { busy } = hooks;
      hooks.busy = 0;
      try {
        if (given !== undefined) return next(callee, target, given);
        if (!isInnermost || args.length > 2) return next(callee, target, args);
        // This is quicker than `apply`. A helper would be one more stack frame.
        if (args.length === 0) return invoke(callee, target);
        return args.length === 1 ? invoke(callee, target, args[0]) : invoke(callee, target, args[0], args[1]);
      } finally {
        hooks.busy = busy;
      }
    };
    const call = { name, target, args, site, proceed } as AroundCall;
    const state = before === undefined ? undefined : runBefore(call);
    let result: unknown;
    try {
      hooks.busy = 1;
      result = around(call);
      hooks.busy = 0;
    } catch (error) {
      runAfter(call, { ok: false, error }, state);
      return rethrow(error);
    }
    return after === undefined ? result : finish(call, result, state);
  };
}

function leaveRunning(promise: Promise<unknown>, { onRejection }: Hooks): void {
  if (onRejection) void whenSettled(promise, undefined, onRejection);
}

function suppress(error: unknown, suppressed: unknown): Error {
  const { SuppressedError = Error } = globalThis as { SuppressedError?: new (...args: unknown[]) => Error };
  return Object.assign(new SuppressedError(), { name: "SuppressedError", error, suppressed });
}
