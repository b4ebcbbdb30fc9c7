// The built-in objects that are best shown as one piece of text.
import { peek } from "../../advice/peek.js";
import { builtIn } from "./classes.js";

const FLAGS = {
  hasIndices: "d",
  global: "g",
  ignoreCase: "i",
  multiline: "m",
  dotAll: "s",
  unicode: "u",
  unicodeSets: "v",
  sticky: "y",
};

/** Returns `undefined` for any other object, and throws for one whose class only shares a built-in's name. */
export function builtInText(object: object, classes: readonly string[]): string | undefined {
  const [name = ""] = classes;
  const read = (type: { prototype: object }, key: string): string => String(builtIn(type, key, object));

  if (classes.includes("Date")) return read(Date, "getTime") === "NaN" ? "Invalid Date" : read(Date, "toISOString");
  if (classes.includes("URL")) return `${name}(${read(URL, "href")})`;
  // That of `url.parse` has the password in `auth` too.
  if (name === "Url" && Object.hasOwn(object, "auth")) return `${name}(${String(peek(object, "href"))})`;
  if (classes.includes("String")) return `${name}(${read(String, "valueOf")})`;
  if (classes.includes("ArrayBuffer")) return `${name}(${read(ArrayBuffer, "byteLength")})`;
  if (classes.includes("RegExp")) {
    const flags = Object.entries(FLAGS).map(([flag, letter]) => (builtIn(RegExp, flag, object) ? letter : ""));
    return `/${read(RegExp, "source")}/${flags.join("")}`;
  }
  return undefined;
}

/** Their entries are no properties. */
export const PAIRS = ["URLSearchParams", "Headers", "FormData"] as const;

export function pairsOf(object: object, name: (typeof PAIRS)[number]): [unknown, unknown][] {
  return [...(builtIn(globalThis[name], "entries", object) as Iterable<[unknown, unknown]>)];
}
