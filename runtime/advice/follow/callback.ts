import { apply, deleteProperty, setPrototypeOf, slice } from "../../dispatch/built-ins.js";
import type { Runner } from "../../dispatch/registry.js";
import type { Outcome } from "../types.js";
import type { Watcher } from "../watcher.js";
import type { Method } from "./intercept.js";

/** The error-first callback of one call. */
export class Callback {
  isPassed = false;
  /** It can be called before the call has returned. */
  outcome: Outcome | undefined;
  onCalled: ((outcome: Outcome) => void) | undefined;
  asCaller: Watcher["asCaller"];

  /** Gives the callee a stand-in for its last argument. */
  passTo(next: Runner): Runner {
    return (callee, target, args) => {
      const callback = args[args.length - 1];
      if (typeof callback !== "function") return next(callee, target, args);
      this.isPassed = true;
      const given = slice(args);
      given[given.length - 1] = this.#standInFor(callback as Method);
      return next(callee, target, given);
    };
  }

  #standInFor(callback: Method): Method {
    const note = (error: unknown, value: unknown): void => {
      if (this.outcome) return;
      this.outcome = error ? { ok: false, error } : { ok: true, value };
      this.onCalled?.(this.outcome);
    };
    const context = (): Watcher["asCaller"] => this.asCaller;
    function standIn(this: unknown, ...args: unknown[]): unknown {
      note(args[0], args[1]);
      const asCaller = context();
      return asCaller ? asCaller(() => apply(callback, this, args)) : apply(callback, this, args);
    }
    // Libraries read a callback's `length`. The stand-in inherits that, and whatever else the original carries.
    deleteProperty(standIn, "name");
    deleteProperty(standIn, "length");
    setPrototypeOf(standIn, callback);
    return standIn;
  }
}
