// Before version 3 of the table, a callee was cut from the source, with the arguments and comments that came before it.
// No RegExp here, which would overwrite the program's `RegExp.$1`.
import { indexOf, lastIndexOf, textFrom } from "./built-ins.js";

/** `createHmac("md5", KEY).update` → `(…).update`, and `"text".trim` → `….trim` */
export function withoutLiterals(callee: string): string {
  if (isPath(callee, 0)) return callee;
  // A comment to the end of a line has been joined to what follows, so it can pass for names.
  const lastCall = indexOf(callee, "//", 0) < 0 ? lastIndexOf(callee, ")") : -1;
  if (lastCall >= 0 && callee[lastCall + 1] !== undefined && isPath(callee, lastCall + 1))
    return `(…)${textFrom(callee, lastCall + 1)}`;
  const lastDot = lastIndexOf(callee, ".");
  return lastDot >= 0 && isPath(callee, lastDot) ? `…${textFrom(callee, lastDot)}` : "(…)";
}

/** `keys["SECRET"].sign(…)` → `keys[…].sign(…)`. A stored chain has no other literal. */
export function withoutKeys(chain: string): string {
  let text = "";
  for (let at = 0; at < chain.length; at++) {
    text += chain[at] as string;
    if (chain[at] !== "[" || isNameStart(chain[at + 1] ?? "")) continue;
    const end = indexOf(chain, "]", at);
    text += "…";
    at = end < 0 ? chain.length : end - 1;
  }
  return text;
}

/** Whether the text from here on is only names, with dots and brackets between them. */
function isPath(text: string, from: number): boolean {
  let brackets = 0;
  for (let at = from; at < text.length; at++) {
    const character = text[at] as string;
    const isAtStart = at === from || indexOf(".[", text[at - 1] as string, 0) >= 0;
    if (character === "[") brackets++;
    else if (character === "]") brackets--;
    else if (!isNameStart(character) && indexOf(isAtStart ? ".?" : ".?!0123456789", character, 0) < 0) return false;
    if (brackets < 0) return false;
  }
  return true;
}

function isNameStart(character: string): boolean {
  const isLetter = (character >= "a" && character <= "z") || (character >= "A" && character <= "Z");
  return (
    isLetter || (character !== "" && indexOf("_$#", character, 0) >= 0) || (character > "\u00BF" && character !== "…")
  );
}
