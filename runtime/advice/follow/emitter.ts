// A query or a child process can be an emitter, and so can a server or a client. It is work if its caller listens at once.
import { apply, includes, indexOf, resolve, some, whenSettled } from "../../dispatch/built-ins.js";
import { hasMethod, peek } from "../peek.js";
import type { Call } from "../types.js";
import { intercept, restoreAll } from "./intercept.js";
import type { Work } from "./work.js";

const ENDINGS = ["end", "close", "done", "complete", "finish", "error"];
/** These give something that lives until it is told to stop. */
const OPENERS = ["create", "connect", "open", "listen", "watch", "get", "subscribe"];
const STOPPERS = ["listen", "close", "quit", "release"];

export function mayBeWork({ site, target }: Call, value: object): boolean {
  if (site.kind === "new" || value === target || typeof value === "function") return false;
  if (!hasMethod(value, "emit") || !hasMethod(value, "eventNames")) return false;
  return (
    !some(OPENERS, (name) => indexOf(site.member, name, 0) === 0) && !some(STOPPERS, (key) => hasMethod(value, key))
  );
}

export function followEmitter(work: Work, emitter: object): void {
  const ending = { ok: true, value: emitter } as const;
  const listeners = countListeners(emitter);
  let isOver = false;
  const restore = restoreAll(
    intercept(emitter, "emit", (args, proceed) => {
      if (includes(ENDINGS, args[0])) end(args[0] === "error" ? { ok: false, error: args[1] } : ending);
      return proceed(args);
    }),
  );
  function end(outcome: Parameters<Work["end"]>[0]): void {
    isOver = true;
    restore();
    work.end(outcome);
  }
  function decide(): void {
    if (isOver) return;
    if (countListeners(emitter) <= listeners) return end(ending);
    work.isRunning = true;
    work.start();
  }

  work.isUntouched = () => false;
  work.follow(emitter);
  void whenSettled(resolve(undefined), decide, decide);
}

/** A listener for errors says nothing: everything has one. */
function countListeners(emitter: object): number {
  let count = 0;
  try {
    some(apply(peek(emitter, "eventNames"), emitter, []) as unknown[], (event) => {
      if (event !== "error") count += apply(peek(emitter, "listenerCount"), emitter, [event]) as number;
    });
  } catch {
    // It is no emitter of the usual kind.
  }
  return count;
}
