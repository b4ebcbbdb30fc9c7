import type { Runner } from "../../dispatch/registry.js";
import type { Outcome } from "../types.js";
import { type Method, standInFor } from "./intercept.js";

/** The error-first callback of one call. */
export class Callback {
  isPassed = false;
  /** It can be called before the call has returned. */
  outcome: Outcome | undefined;
  onCalled: ((outcome: Outcome) => void) | undefined;

  /** Gives the callee a stand-in for its last argument. */
  passTo(next: Runner): Runner {
    return (callee, target, args) => {
      const callback = args[args.length - 1];
      if (typeof callback !== "function") return next(callee, target, args);
      this.isPassed = true;
      return next(callee, target, [...args.slice(0, -1), this.#standInFor(callback as Method)]);
    };
  }

  #standInFor(callback: Method): Method {
    return standInFor(callback, (args, proceed) => {
      const [error, value] = args;
      if (!this.outcome) {
        this.outcome = error ? { ok: false, error } : { ok: true, value };
        this.onCalled?.(this.outcome);
      }
      return proceed(args);
    });
  }
}
