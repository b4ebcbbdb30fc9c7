// Our own aspects need more than the hooks tell: when a call leaves the stack, and each wait for its result.
// They get it through the state that their `before` returns, which other copies of the runtime read too.
import type { Outcome } from "./types.js";

/** The state's method that learns that a call has left the stack, but not ended. */
export const SUSPEND = "ts-around.suspend";
/** The state's property that holds its `Watcher`. */
export const WATCHER = "ts-around.watcher";

export interface Watcher {
  /** Before `after`: the work may go on once the call has ended. */
  follow(): void;
  /** Before `after`: the call only consumes an earlier call's result, whose work is counted there. */
  relay(): void;
  /** Whether all of the work can be seen. */
  setMeasured(isMeasured: boolean): void;
  /** Runs the library's part of a step: its `then`, or its `next`. */
  run<Result>(task: () => Result): Result;
  /** Begins a wait, and returns what ends it. */
  wait(work: Watched): () => void;
  /** Unlike `afterCompletion`, this comes again if the result is consumed again. */
  finish(outcome: Outcome): void;
  /** Runs the call's callback as a part of its caller. */
  readonly asCaller?: (<Result>(task: () => Result) => Result) | undefined;
  /**
   * For a watcher that can see a promise settle from the side, so that none need stand in for it. `onOutcome` comes
   * after the program's own handlers. For a step of the work, `onStepped` comes before them.
   */
  readonly watch?:
    ((promise: Promise<unknown>, onOutcome: (outcome: Outcome) => void, onStepped?: () => void) => void) | undefined;
}

/** It lives for as long as the work can still end. */
export interface Watched {
  /** For a stream, whose wait begins before anybody reads it. */
  readonly isUntouched?: () => boolean;
  readonly isForCallback?: boolean;
}

export function watcherOf(state: unknown): Watcher | undefined {
  return (state as { [WATCHER]?: Watcher } | undefined)?.[WATCHER];
}
