// A lazy result can have more ways to consume it than `then` and a loop. We cannot see the end of those.
import { forEach, hasOwn } from "../../dispatch/built-ins.js";
import { has } from "../peek.js";
import { intercept } from "./intercept.js";
import type { Work } from "./work.js";

const OTHER_WAYS = ["tee", "withResponse", "asResponse"];

/** If the method is woven and gives a promise, that call has the time, and makes this one measured again. */
export function noteOtherWays(work: Work, result: object): void {
  const { watcher } = work;
  if (!watcher) return;
  forEach(OTHER_WAYS, (key) => {
    if (!has(result, key) || hasOwn(result, key)) return;
    const restore = intercept(result, key, (args, proceed) => {
      restore?.();
      watcher.setMeasured(false);
      return proceed(args);
    });
    if (restore) work.onRelease(restore);
  });
}
