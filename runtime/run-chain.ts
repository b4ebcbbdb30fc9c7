import { badArgument } from "./bad-argument.js";
import type { Layer } from "./layer.js";
import type { Chain, Route } from "./route.js";
import { runAfter, settle } from "./settle.js";
import { AWAITED, NEW } from "./site-table.js";
import type { AroundCall } from "./types.js";
import { apply, construct, isObject } from "./values.js";

/** Runs one layer of advice around the rest of the chain, and the callee at its end. One stack frame a layer. */
export function runChain(
  chain: Chain | null,
  route: Route,
  target: unknown,
  args: unknown[],
  callee: unknown,
): unknown {
  while (chain && !applies(chain.layer, route, target, callee)) chain = chain.next;
  if (!chain) return route.flags & NEW ? construct(callee, args) : apply(callee, target, args);

  const { layer, next } = chain;
  const { before, around, after } = layer;
  const proceed = around && createProceed(chain, route, target, args, callee);
  const call = { name: route.name, target, args, site: route.site, proceed } as AroundCall;

  let state: unknown;
  if (before) {
    layer.busy = true;
    try {
      state = before(call);
    } finally {
      layer.busy = false;
    }
  }

  let result: unknown;
  try {
    if (around) {
      layer.busy = true;
      try {
        result = around(call);
      } finally {
        layer.busy = false;
      }
    } else if (next) {
      result = runChain(next, route, target, args, callee);
    } else {
      result = route.flags & NEW ? construct(callee, args) : apply(callee, target, args);
    }
  } catch (error) {
    if (after) runAfter(layer, call, { ok: false, error }, state);
    throw error;
  }

  if (!after) return result;
  if (isObject(result)) return settle(layer, call, result, state, (route.flags & AWAITED) !== 0);
  runAfter(layer, call, { ok: true, value: result }, state);
  return result;
}

function applies(layer: Layer, route: Route, target: unknown, callee: unknown): boolean {
  if (layer.busy || layer.context?.getStore()?.running) return false;
  return !layer.accepts || layer.accepts(route, target, callee);
}

// What the callee does is not the hook's own doing: calls that it makes back into woven code are advised.
function createProceed(
  { layer, next }: Chain,
  route: Route,
  target: unknown,
  original: unknown[],
  callee: unknown,
): AroundCall["proceed"] {
  return function proceed(args = original) {
    if (!Array.isArray(args)) throw badArgument("an array", args, "proceed");
    const { busy, context } = layer;
    layer.busy = false;
    try {
      if (context) return context.run(undefined, runChain, next, route, target, args as unknown[], callee);
      if (next) return runChain(next, route, target, args as unknown[], callee);
      return route.flags & NEW ? construct(callee, args) : apply(callee, target, args);
    } finally {
      layer.busy = busy;
    }
  };
}
