// A woven `?.` is a conditional, and coverage tools would ask for a test that takes its first way, which nobody wrote.
// Istanbul and Vitest overlook that way for a comment. c8 does if it maps to no text: to the end of a line.
import type MagicString from "magic-string";
import type { DecodedSourceMap } from "magic-string";

/** It hides all of the expression that follows, so it must never stand before the user's code. */
export const NOT_A_BRANCH = " istanbul ignore next ";

const SKIPPING_WAY = new RegExp(String.raw` \? /\*${NOT_A_BRANCH}\*/ (void 0|true)`, "g");

export function endOfLine(text: string, position: number): number {
  const rest = /.*/y;
  rest.lastIndex = position;
  return position + (rest.exec(text)?.[0].length ?? 0);
}

/** The map of an edited text. magic-string cannot be told where new text maps to, so that is added here. */
export function mapForCoverage(edit: MagicString): DecodedSourceMap {
  const map = edit.generateDecodedMap({ hires: "boundary", source: "original" });
  const originalLines = edit.original.split(/\r?\n/);
  for (const [index, text] of edit.toString().split("\n").entries()) {
    const segments = map.mappings[index] ?? [];
    let next = 0;
    for (const { index: start, 0: way } of text.matchAll(SKIPPING_WAY)) {
      const end = start + way.length;
      while ((segments[next]?.[0] ?? end) < end) next++;
      const [from = end, , line = 0, column = 0] = segments[next - 1] ?? [];
      // Only the user's own text has segments inside it.
      if (from >= start) continue;
      segments.splice(next, 0, [start, 0, line, originalLines[line]?.length ?? 0], [end, 0, line, column]);
    }
  }
  return map;
}
