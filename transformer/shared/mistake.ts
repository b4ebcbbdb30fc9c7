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
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(wrong.length / 4)) + 1;
  for (const candidate of candidates) {
    const apart = distance(wrong.toLowerCase(), candidate.toLowerCase());
    if (apart < least && apart < wrong.length && candidate !== wrong) [nearest, least] = [candidate, apart];
  }
  if (nearest !== undefined) return ` Did you mean ${quote(nearest)}?`;
  return fallback && ` ${fallback}`;
}

/** Users' text in a message stays on one line. */
export function quote(value: unknown): string {
  return typeof value === "function" || value === undefined ? typeof value : JSON.stringify(value);
}
