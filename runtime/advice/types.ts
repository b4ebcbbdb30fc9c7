import type { MemberName, Site } from "../dispatch/site.js";

/** One call, as one advice sees it: all of its hooks get the same object. */
export interface Call<Target = unknown, Args extends readonly unknown[] = unknown[]> {
  /** The declared name. A function that has only a type, or none, can go by the name at the call. */
  readonly name: MemberName;
  /** The call's `this`; for `new`, the class. */
  readonly target: Target;
  /** The arguments. A write has the value, and a read none. */
  readonly args: Args;
  /** Where the call is made. */
  readonly site: Site;
}

/** A call that `around` is in charge of. */
export interface AroundCall<
  Target = unknown,
  Args extends readonly unknown[] = unknown[],
  Result = unknown,
> extends Call<Target, Args> {
  /** Runs the inner advice and the callee, with other arguments if given. Call it any number of times. */
  readonly proceed: (args?: Readonly<Args>) => Result;
}

/** How a call ended. With `pending`, `value` is a thenable that could not be observed without changing it. */
export type Outcome<Result = unknown> =
  | { readonly ok: true; readonly value: Awaited<Result>; readonly pending?: undefined }
  | (Promise<Awaited<Result>> extends Result ? (unknown extends Result ? Pending<unknown> : never) : Pending<Result>)
  | { readonly ok: false; readonly error: unknown };

interface Pending<Result> {
  readonly ok: true;
  readonly value: Result;
  readonly pending: true;
}

/** How a call's work ended. For a call with an error-first callback, `value` is what the callback got. */
type Completion<Args, Result> =
  | { readonly ok: true; readonly value: Awaited<Result> | CallbackValue<Required<Args>>; readonly pending?: undefined }
  | { readonly ok: false; readonly error: unknown };

type CallbackValue<Args> = Args extends readonly [...unknown[], (...given: infer Given) => unknown]
  ? Given extends [error?: infer Failure, ...rest: unknown[]]
    ? Error extends Failure
      ? Given[1]
      : never
    : never
  : never;

/** Code to run around calls. `State` is what `before` hands to `after` and `afterCompletion`. */
export interface Advice<
  State = unknown,
  Target = unknown,
  Args extends readonly unknown[] = unknown[],
  Result = unknown,
> {
  /** Where several advices meet at a call, a lower one is further out. The default is 0, and ties go by registration. */
  readonly order?: number | undefined;
  /** Runs first. Throwing here stops the call, and this advice's `after` does not run. */
  readonly before?: (call: Call<Target, Args>) => State;
  /** Runs in place of the call: the caller gets what it returns. */
  readonly around?: (call: AroundCall<Target, Args, Result>) => Result;
  /** Runs when the call ends, like `finally`. For a promise, that is when it settles. */
  readonly after?: (call: Call<Target, Args>, outcome: Outcome<Result>, state: State) => unknown;
  /**
   * Runs when the call's work ends, and never before `after`: when a lazy query has settled, an iterator or a stream is
   * done, or a callback is called. If nobody consumes the result, it does not run. What it throws is only reported.
   */
  readonly afterCompletion?: (call: Call<Target, Args>, outcome: Completion<Args, Result>, state: State) => unknown;
}
