// What a glob of files means, for `within`, `exclude` and `run --wrap` alike. The transformer uses this too.
// Matching uses no RegExp, which would overwrite the program's `RegExp.$1`.
import { indexOf, some, textFrom } from "../dispatch/built-ins.js";

/** Whether the rest of a glob fits the path from here on. */
type Match = (file: string, at: number) => boolean;

/** Routers name folders `[id]` and `[[...path]]`. A class by itself would match one letter, which nobody means. */
const ROUTE = /^\[.*\]$/;
const TOKEN = /([?*+@!]?)\(([^()]*)\)|\[([!^]?)([^\]]+)\]|\*+|[^]/g;

const isInName: Match = (file, at) => at < file.length && file[at] !== "/";
const endsName: Match = (file, at) => !isInName(file, at);

/** Takes paths that start where the glob does. The name of a folder stands for all that is in it. */
export function compileGlob(glob: string): (file: string) => boolean {
  const choices = expandBraces(glob.replaceAll("\\", "/"));
  const fits = either(choices.map((choice) => choice.split("/").reduceRight(matchName, endsName)));
  return (file) => fits(file[0] === "/" ? file : `/${file}`, 0);
}

/** `src/{a,b}` → `src/a` and `src/b` */
function expandBraces(glob: string): string[] {
  const [, before = "", choices, after = ""] = /^(.*?)\{([^{}]*,[^{}]*)\}(.*)$/.exec(glob) ?? [];
  return choices === undefined ? [glob] : choices.split(",").flatMap((choice) => expandBraces(before + choice + after));
}

/** A name always matches itself, whatever it contains. */
function matchName(next: Match, name: string): Match {
  if (name === "" || name === ".") return next;
  const folders: Match = (file, at) =>
    next(file, at) || (file[at] === "/" && folders(file, indexOf(`${file}/`, "/", at + 1)));
  if (name === "**") return folders;
  const itself = text(name, next);
  return text("/", ROUTE.test(name) ? itself : either([itself, matchTokens(name, next)]));
}

function matchTokens(glob: string, next: Match): Match {
  return [...glob.matchAll(TOKEN)].reduceRight(matchToken, next);
}

function matchToken(next: Match, [token, sign, group, negation, letters]: RegExpMatchArray): Match {
  const star: Match = (file, at) => next(file, at) || (isInName(file, at) && star(file, at + 1));
  if (letters !== undefined) return either([text(token, next), matchClass(letters, Boolean(negation), next)]);
  if (token === "?") return (file, at) => isInName(file, at) && next(file, at + 1);
  if (group === undefined) return token[0] === "*" ? star : text(token, next);
  // `(admin)` is a name too, and `(a|b)` is a choice.
  if (!sign && !group.includes("|")) return text("(", matchTokens(group, text(")", next)));

  let start = 0;
  const again: Match = (file, at) => next(file, at) || (at > start && once(file, at));
  const choice = either(group.split("|").map((it) => matchTokens(it, sign === "+" || sign === "*" ? again : next)));
  const once: Match = (file, at) => choice(file, (start = at));
  if (sign === "!") return (file, at) => !once(file, at) && star(file, at);
  return sign === "?" || sign === "*" ? either([next, once]) : once;
}

/** `[...path]` is no class, and nor is `[post-id]`, whose range would run backwards. */
function matchClass(letters: string, isNegated: boolean, next: Match): Match {
  const ranges = [...letters.matchAll(/(.)(?:-(.))?/g)].map(([, from = "", to = from]) => ({ from, to }));
  if (letters.includes("...") || ranges.some(({ from, to }) => from > to)) return () => false;
  const has = (letter: string): boolean => some(ranges, ({ from, to }) => from <= letter && letter <= to);
  return (file, at) => isInName(file, at) && has(file[at] as string) !== isNegated && next(file, at + 1);
}

function text(wanted: string, next: Match): Match {
  return (file, at) => textFrom(file, at, at + wanted.length) === wanted && next(file, at + wanted.length);
}

function either(matches: readonly Match[]): Match {
  return (file, at) => some(matches, (match) => match(file, at));
}
