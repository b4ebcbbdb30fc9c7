// Tells a call that waits for work which has already begun: `promise.then(…)`, `Promise.all(…)`, `withTimeout(promise)`.
import { isProxy, peek } from "../../advice/peek.js";
import type { Call } from "../../advice/types.js";
import { isObject } from "../../dispatch/built-ins.js";
import type { Frame } from "./frame.js";
import { PROMISE } from "./promises.js";
import { stampOf } from "./stamp.js";

/** Enough for a race, and to tell a list of promises. */
const MOST_ITEMS = 8;

const { isArray } = Array;

/** The frames of the promises that a call is given. None at all if it is given no promise. */
export function inputsOf({ target, args }: Call): Frame[] | undefined {
  let inputs = add(undefined, target);
  for (let index = 0; index < args.length && index < MOST_ITEMS; index++) {
    const arg = args[index];
    if (typeof arg !== "object" || arg === null) continue;
    inputs = add(inputs, arg);
    if (isProxy(arg) || !isArray(arg)) continue;
    for (let item = 0; item < arg.length && item < MOST_ITEMS; item++) inputs = add(inputs, peek(arg, item));
  }
  return inputs;
}

function add(inputs: Frame[] | undefined, value: unknown): Frame[] | undefined {
  const stamp = isObject(value) ? stampOf(value) : undefined;
  if (stamp?.type !== PROMISE) return inputs;
  const frames = inputs ?? [];
  if (stamp.frame) frames[frames.length] = stamp.frame;
  return frames;
}
