import { distance } from "fastest-levenshtein";

/** Something that the user has to mend. Hosts show its message, and no stack trace. */
export class Mistake extends Error {
  constructor(place: string, problem: string) {
    super(formatMessage(place, problem));
    this.stack = this.message;
  }
}

/** `tsconfig.json: ts-around: wrap[0].class: "pantry" has no class "Jarr".` */
export function formatMessage(place: string, problem: string): string {
  return `${place}: ts-around: ${problem}`;
}

/** ` Did you mean "Jar"?`, or the fallback if no candidate is near. */
export function suggest(wrong: string, candidates: Iterable<string>, fallback = ""): string {
  const found = nearest(wrong, candidates);
  if (found !== undefined) return ` Did you mean ${quote(found)}?`;
  return fallback && ` ${fallback}`;
}

/** The candidate that is fewest slips of the hand away, if any is near. */
export function nearest(wrong: string, candidates: Iterable<string>): string | undefined {
  let found: string | undefined;
  let least = Math.max(2, Math.floor(wrong.length / 4)) + 1;
  for (const candidate of candidates) {
    const apart = distance(wrong.toLowerCase(), candidate.toLowerCase());
    if (apart < least && apart < wrong.length && candidate !== wrong) [found, least] = [candidate, apart];
  }
  return found;
}

/** Users' text in a message stays on one line. */
export function quote(value: unknown): string {
  return typeof value === "function" || value === undefined ? typeof value : JSON.stringify(value);
}

/** A name may hold a line break or an escape sequence, and must not pass for a line of its own. */
export function onOneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** For a question on the side, where the main one reports the mistake. */
export function unlessMistaken<Value>(compute: () => Value): Value | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Mistake) return undefined;
    throw error;
  }
}
