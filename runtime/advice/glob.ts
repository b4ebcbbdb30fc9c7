// What a glob of files means, for `within`, `exclude` and `run --wrap` alike. The transformer uses this too.
import { exec } from "../dispatch/built-ins.js";

/** Routers name folders `[id]` and `[[...path]]`. A class by itself would match one letter, which nobody means. */
const ROUTE = /^\[.*\]$/;
const TOKEN = /([?*+@!]?)\(([^()]*)\)|\[([^\]]+)\]|\*+|[^]/g;

/** Takes paths that start where the glob does. The name of a folder stands for all that is in it. */
export function compileGlob(glob: string): (file: string) => boolean {
  const sources = expandBraces(glob.replaceAll("\\", "/")).map((choice) =>
    choice.split("/").map(sourceOfName).join(""),
  );
  const pattern = new RegExp(`^(?:${sources.join("|")})(?:/|$)`);
  return (file) => exec(pattern, file[0] === "/" ? file : `/${file}`) !== null;
}

/** `src/{a,b}` → `src/a` and `src/b` */
function expandBraces(glob: string): string[] {
  const [, before = "", choices, after = ""] = /^(.*?)\{([^{}]*,[^{}]*)\}(.*)$/.exec(glob) ?? [];
  return choices === undefined ? [glob] : choices.split(",").flatMap((choice) => expandBraces(before + choice + after));
}

/** A name always matches itself, whatever it contains. */
function sourceOfName(name: string): string {
  if (name === "" || name === ".") return "";
  if (name === "**") return "(?:/[^/]+)*";
  return ROUTE.test(name) ? `/${escape(name)}` : `/(?:${escape(name)}|${sourceOf(name)})`;
}

function sourceOf(glob: string): string {
  return glob.replace(
    TOKEN,
    (token, sign: string, group: string | undefined, letters: string | undefined, at: number) => {
      if (letters !== undefined)
        return `(?:${escape(token)}${isClass(letters) ? `|(?!/)[${letters.replace(/^!/, "^")}]` : ""})`;
      if (group === undefined) return token === "?" ? "[^/]" : token[0] === "*" ? "[^/]*" : escape(token);
      // `(admin)` is a name too, and `(a|b)` is a choice.
      if (sign === "" && !group.includes("|")) return `\\(${sourceOf(group)}\\)`;
      const choices = `(?:${group.split("|").map(sourceOf).join("|")})`;
      if (sign === "!") return `(?!${choices}${sourceOf(glob.slice(at + token.length))}(?:/|$))[^/]*`;
      return choices + sign.replace("@", "");
    },
  );
}

/** Not `[...path]`, nor `[post-id]`, whose range would run backwards. */
function isClass(letters: string): boolean {
  return !letters.includes("...") && [...letters.matchAll(/(.)-(.)/g)].every(([, from = "", to = ""]) => from <= to);
}

function escape(text: string): string {
  return text.replace(/[^\w-]/g, "\\$&");
}
