// A woven `?.` is a conditional, and so is a call with a plain way. Coverage tools would ask for a test that takes a way
// which nobody wrote. Istanbul and Vitest overlook a way for a comment. c8 does if it starts at the end of a line.

/** It hides all of the expression that follows, so it must never stand before code of the user's that has branches. */
export const NOT_A_BRANCH = " istanbul ignore next ";

export function endOfLine(text: string, position: number): number {
  const rest = /.*/y;
  rest.lastIndex = position;
  return position + (rest.exec(text)?.[0].length ?? 0);
}
