import { notCallable, resolve } from "./invocation.js";
import type { Sites } from "./link.js";
import { addFile } from "./quiet.js";
import { runChain } from "./run-chain.js";
import { list } from "./values.js";

// V8 inlines through a constant of this file, and not through an import.
const { apply } = Reflect;

/**
 * What a woven call becomes: it runs the advice that applies, and the callee. The transformer writes these calls and
 * supplies the arguments after `args`. Written by hand, `__around(jar, "fill", [1])` advises `jar.fill(1)`.
 */
export function __around(target: unknown, name: PropertyKey, args: unknown[], ...woven: unknown[]): unknown;
// Kept short, so that engines inline it at every site.
export function __around(
  target: unknown,
  name: PropertyKey,
  args: unknown[],
  callee?: unknown,
  sites?: unknown,
  index?: unknown,
): unknown {
  if (typeof callee !== "function" || !(sites as Sites).quiet) {
    const invocation = resolve(target, name, args, callee, sites as Sites, index as number);
    if (invocation) return runChain(invocation);
  }
  return apply(callee as () => unknown, target, args);
}

// Emitted code calls these three, so they stay.

/** Announces a woven file. */
__around.woven = addFile;

/** The tag that turns a tagged template into an argument list. */
__around.template = list;

/** Makes a call that is not advised, but whose optional chain had to be taken apart for one that is. */
__around.plain = (target: unknown, name: string, args: unknown[], callee: unknown): unknown => {
  if (typeof callee !== "function") throw notCallable(name, 0);
  return apply(callee, target, args);
};
