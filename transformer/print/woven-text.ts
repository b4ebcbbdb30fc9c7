// An edited text with its source map. magic-string cannot be told where new text maps to, so that is added here.
import MagicString, { type DecodedSourceMap, type SourceMapOptions, type SourceMapSegment } from "magic-string";
import { NOT_A_BRANCH } from "./coverage.js";

/** New text on one line. It starts with a site's pin, and each further part maps to a position of the source. */
export interface PlacedText {
  readonly pin: string;
  readonly parts: readonly (readonly [text: string, position: number])[];
}

const PIN = /__sites_*\.\$\d+ === /g;
const SKIPPING_WAY = new RegExp(String.raw` \? /\*${NOT_A_BRANCH}\*/ (void 0|true)\b`, "g");

export class WovenText extends MagicString {
  readonly #placed = new Map<string, PlacedText>();

  /** Returns the text to write. */
  place(placed: PlacedText): string {
    this.#placed.set(placed.pin, placed);
    return textOf(placed);
  }

  override generateDecodedMap(options?: SourceMapOptions): DecodedSourceMap {
    const map = super.generateDecodedMap(options);
    const lines = this.original.split("\n");
    const locate = createLocator(lines);
    for (const [index, text] of this.toString().split("\n").entries()) {
      const segments = map.mappings[index];
      if (!segments || !text.includes(NOT_A_BRANCH)) continue;
      hideSkippingWays(text, segments, lines);
      map.mappings[index] = this.#withPlaces(text, segments, locate);
    }
    return map;
  }

  #withPlaces(text: string, segments: readonly SourceMapSegment[], locate: Locator): SourceMapSegment[] {
    const added: SourceMapSegment[] = [];
    for (const { index, 0: pin } of text.matchAll(PIN)) {
      const placed = this.#placed.get(pin);
      let column = index + pin.length;
      for (const [part, position] of placed && text.startsWith(textOf(placed), index) ? placed.parts : []) {
        added.push([column, 0, ...locate(position)]);
        column += part.length;
      }
    }
    return [...segments, ...added].sort((a, b) => a[0] - b[0]);
  }
}

function textOf({ pin, parts }: PlacedText): string {
  return pin + parts.map(([text]) => text).join("");
}

function hideSkippingWays(text: string, segments: SourceMapSegment[], originalLines: readonly string[]): void {
  let next = 0;
  for (const { index: start, 0: way } of text.matchAll(SKIPPING_WAY)) {
    const end = start + way.length;
    while ((segments[next]?.[0] ?? end) < end) next++;
    const [from = end, , line = 0, column = 0] = segments[next - 1] ?? [];
    // Only the user's own text has segments inside it.
    if (from >= start) continue;
    segments.splice(
      next,
      0,
      [start, 0, line, originalLines[line]?.replace(/\r$/, "").length ?? 0],
      [end, 0, line, column],
    );
  }
}

type Locator = (position: number) => [line: number, column: number];

/** It goes on from the line that it found last, as positions come nearly in order. */
function createLocator(lines: readonly string[]): Locator {
  let [line, start] = [0, 0];
  const lengthOf = (index: number): number => (lines[index]?.length ?? Infinity) + 1;
  return (position) => {
    while (position < start) start -= lengthOf(--line);
    while (position >= start + lengthOf(line)) start += lengthOf(line++);
    return [line, position - start];
  };
}
