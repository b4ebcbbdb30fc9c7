// What the profile knows of a promise, a timer or a socket. It is kept in a private field, which nobody else can see.
import type { Frame } from "./frame.js";
import type { Cause } from "./wait.js";

export class Stamp {
  /** For a promise that `then` or `await` made: the one that it waits for. */
  awaits: Stamp | undefined;
  isSettled = false;
  /** Told when it has settled, and whether the program has a handler on it. */
  watchers: ((isHandled: boolean) => void)[] | undefined;
  /** Somebody is certain to give it a handler. */
  isAwaited = false;
  /** The innermost call that returned it. */
  frame: Frame | undefined;
  /** How often its callback has run. */
  runs = 0;

  constructor(
    /** Where it was made, and so where its callbacks run. */
    public context: Frame,
    /** As `async_hooks` names it. */
    readonly type: string,
    /** What led to its making, or once a promise has settled, to that. */
    public cause?: Cause,
  ) {}
}

// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- it makes its subclass add fields to any object
class Identity {
  constructor(object: object) {
    return object;
  }
}

class Stamped extends Identity {
  #stamp: Stamp | undefined;

  static readonly read = (object: object): Stamp | undefined => (#stamp in object ? object.#stamp : undefined);

  static readonly write = (object: object, stamp: Stamp): Stamp =>
    ((#stamp in object ? object : new Stamped(object)).#stamp = stamp);
}

export const { read: stampOf, write: setStamp } = Stamped;
