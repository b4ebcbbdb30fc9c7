import { badArgument } from "./bad-argument.js";
import type { Invocation } from "./invocation.js";
import type { Layer } from "./layer.js";
import type { Chain } from "./route.js";
import { runAfter, settle } from "./settle.js";
import { AWAITED, NEW } from "./site-table.js";
import type { AroundCall } from "./types.js";
import { apply, construct, isObject } from "./values.js";

/** Runs one layer of advice around the rest of the chain, and the callee at its end. One stack frame a layer. */
export function runChain(invocation: Invocation): unknown {
  const { route, target, callee, args } = invocation;
  let { chain } = invocation;
  while (chain && !applies(chain.layer, invocation)) chain = chain.next;
  if (!chain) return route.flags & NEW ? construct(callee, args) : apply(callee, target, args);

  const { layer, next } = chain;
  const { before, around, after } = layer;
  const proceed = around && createProceed(chain, invocation);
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
      result = runChain({ route, target, callee, chain: next, args });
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

function applies(layer: Layer, { route, target, callee }: Invocation): boolean {
  if (layer.busy || layer.context?.getStore()?.running) return false;
  return !layer.accepts || layer.accepts(route, target, callee);
}

// What the callee does is not the hook's own doing: calls that it makes back into woven code are advised.
function createProceed({ layer, next }: Chain, invocation: Invocation): AroundCall["proceed"] {
  return function proceed(args = invocation.args) {
    if (!Array.isArray(args)) throw badArgument("an array", args, "proceed");
    const { route, target, callee } = invocation;
    const { busy, context } = layer;
    layer.busy = false;
    try {
      if (!context && !next) return route.flags & NEW ? construct(callee, args) : apply(callee, target, args);
      const rest = { route, target, callee, chain: next, args };
      return context ? context.run(undefined, runChain, rest) : runChain(rest);
    } finally {
      layer.busy = busy;
    }
  };
}
