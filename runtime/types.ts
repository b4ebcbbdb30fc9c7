/** The name of a member: what follows the dot, or a symbol such as `Symbol.iterator`. */
export type MemberName = string | symbol;

/**
 * Chooses calls, in `advise` as in the plugin's `wrap` option. A string is a module, and `"*"` is every call.
 *
 * @example
 * "node:fs"
 * { module: "pantry", class: "Jar", member: ["*", "!weigh"] }
 */
export type Selector =
  | string
  | {
      /** A package, a subpath, a Node built-in, a path from the tsconfig, or `"globalThis"`. */
      readonly module?: string;
      /** A class or interface. What it inherits counts, and so do its subclasses. */
      readonly class?: string;
      /** Name patterns: `*` is a wildcard and a leading `!` excludes. `new` is `"constructor"`. */
      readonly member?: string | readonly string[];
    };

/** One place in the source that makes a call. Every call from that place shares the object. */
export interface Site {
  /** The module that the callee belongs to, such as `"node:fs"`. Empty where none is known. */
  readonly module: string;
  /** The class or interface that the callee is a member of, if any. */
  readonly class: string | undefined;
  /** The declared name, as patterns see it. A symbol reads `"[Symbol.iterator]"`. */
  readonly member: string;
  /** How the callee is reached. `"get"` and `"set"` come from `attach` only. */
  readonly kind: "call" | "new" | "tag" | "get" | "set";
  /** Module, class and member in one: `"kitchen.Oven.bake"`. */
  readonly label: string;
  /** The callee as written, shortened: `"scheduled.push"`. */
  readonly callee: string;
  /** The source file, from the tsconfig, with `/`. Empty for calls that `attach` catches. */
  readonly file: string;
  /** From 1: where the call starts, or in a chain over several lines, its member. Without a file it is 0. */
  readonly line: number;
  /** The column of the same place, from 1. Without a file it is 0. */
  readonly column: number;
}

/** One call, as one advice sees it: `before`, `around` and `after` get the same object. */
export interface Call<Target = unknown, Args extends readonly unknown[] = unknown[]> {
  /** The declared name, not a local alias. */
  readonly name: MemberName;
  /** The call's `this`; for `new`, the class. */
  readonly target: Target;
  /** The arguments. */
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

/** Code to run around calls. `State` is what `before` hands to `after`. */
export interface Advice<
  State = unknown,
  Target = unknown,
  Args extends readonly unknown[] = unknown[],
  Result = unknown,
> {
  /** Runs first. Throwing here stops the call, and this advice's `after` does not run. */
  readonly before?: (call: Call<Target, Args>) => State;
  /** Runs in place of the call: the caller gets what it returns. */
  readonly around?: (call: AroundCall<Target, Args, Result>) => Result;
  /** Runs last, like `finally`. For a promise, that is when it settles. */
  readonly after?: (call: Call<Target, Args>, outcome: Outcome<Result>, state: State) => unknown;
}

/** Undoes what made it. Where the runtime has `using`, it works with that too. */
export type Handle = {
  /** Calling it again does nothing. */
  readonly dispose: () => void;
} & (SymbolConstructor extends { readonly dispose: infer Key extends symbol } ? Record<Key, () => void> : unknown);
