import { Bed, label, makeBed, raise, sum } from "garden";
import { log, prove } from "probe";

function caught(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

function logTypeError(callee: string, action: () => unknown) {
  const error = caught(action);
  log(error instanceof TypeError, (error as Error).message.includes(callee), (error as Error).message.match(/is not a \w+/)?.[0]);
}

prove("the caller gets the very value thrown", "raise raise raise raise raise", () => {
  for (const thrown of [new RangeError("dry"), undefined, null, 0, ""]) log(caught(() => raise(thrown)) === thrown);
});

prove("calling what is no function names the callee", "makeBed", () => {
  const bed = makeBed();
  const add = 1 as never as typeof sum;
  const tag = {} as typeof label;
  const Class = undefined as never as typeof Bed;
  logTypeError("bed.cover", () => bed.cover!());
  logTypeError("add", () => add(1, 2));
  logTypeError("add", () => add?.(1, 2));
  logTypeError("add", () => add.call(undefined, "a", "b"));
  logTypeError("tag", () => tag`a`);
  logTypeError("Class", () => new Class());
});

prove("new on a function that is no constructor throws a TypeError", "constructor", () => {
  const Class = sum as never as typeof Bed;
  log(caught(() => new Class()) instanceof TypeError);
});

prove("a name that is not defined throws a ReferenceError", "", () => {
  log(String(caught(() => missing(1, 2))), String(caught(() => missing?.(1, 2))));
});
declare const missing: typeof sum;
