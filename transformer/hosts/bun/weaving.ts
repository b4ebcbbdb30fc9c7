// What Bun needs around each question to a session.
import { Mistake } from "../../shared/mistake.js";
import { withCompilerPipes } from "./compiler-pipes.js";

export function inBun<Value>(question: () => Value): Value {
  try {
    return withCompilerPipes(question);
  } catch (error) {
    throw error instanceof Mistake ? withoutFrames(error.message) : error;
  }
}

/** Bun takes no warnings from a plugin. */
export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`${warning}\n`);
}

/** Bun ignores `stack`, and would quote the code that made the error. */
function withoutFrames(message: string): Error {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  const error = new Error(message);
  Error.stackTraceLimit = stackTraceLimit;
  return error;
}
