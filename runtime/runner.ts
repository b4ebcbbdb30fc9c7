// Advice is composed once for each site, as functions that call each other. The innermost is `Reflect.apply`.
import type { Layer } from "./layer.js";
import type { Route } from "./route.js";
import { runAfter, settle } from "./settle.js";
import type { AroundCall } from "./types.js";
import { isObject } from "./values.js";

/** Makes a call, with or without advice. */
export type Runner = (callee: unknown, target: unknown, args: readonly unknown[]) => unknown;

/** Puts one layer of advice, and one stack frame, around `next`. */
export function wrap(next: Runner, layer: Layer, route: Route): Runner {
  const { accepts, before, around, after } = layer;
  const { name, site, flags } = route;

  // V8 inlines this at the call site only while it stays short. Comparisons are cheaper there than truthiness.
  return function advised(callee, target, args) {
    if (layer.busy || accepts?.(route, target, callee) === false) return next(callee, target, args);
    const proceed = around === undefined ? around : createProceed(callee, target, args);
    const call = { name, target, args, site, proceed } as AroundCall;

    let state: unknown;
    let result: unknown;
    let isUnderWay = false;
    try {
      layer.busy = 1;
      state = before?.(call);
      isUnderWay = true;
      if (proceed === undefined) {
        layer.busy = 0;
        result = next(callee, target, args);
      } else {
        result = around?.(call);
        layer.busy = 0;
      }
      isUnderWay = false;
      if (isObject(result)) return settle(layer, call, result, state, flags);
      layer.busy = 1;
      after?.(call, { ok: true, value: result }, state);
    } catch (error) {
      layer.busy = 0;
      if (isUnderWay) runAfter(layer, call, { ok: false, error }, state);
      throw error;
    }
    layer.busy = 0;
    return result;
  };

  // What the callee does is not the hook's own doing: calls that it makes back into woven code are advised.
  function createProceed(callee: unknown, target: unknown, original: readonly unknown[]): AroundCall["proceed"] {
    return function proceed(args = original) {
      const { busy } = layer;
      layer.busy = 0;
      try {
        return next(callee, target, args);
      } finally {
        layer.busy = busy;
      }
    };
  }
}
