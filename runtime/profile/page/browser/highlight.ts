// Colours source. The pieces are only ever put on the page as text.
import tokenize from "js-tokens";
import { oneLine } from "../../../aspects/text.js";

const KEYWORDS = new Set(
  `abstract as async await break case catch class const continue declare default delete do else enum export extends false
  finally for from function if implements import in instanceof interface let new null of private protected public readonly
  return satisfies static super switch this throw true try type typeof undefined using var void while yield`.split(
    /\s+/,
  ),
);
const LOOKS: readonly [type: RegExp, look: string][] = [
  [/Comment/, "comment"],
  [/String|Template|RegularExpression/, "string"],
  [/Numeric/, "number"],
];
/** A minified file has lines that would take the browser seconds to lay out. */
const MOST_COLUMNS = 1000;

export type Piece = readonly [text: string, look: string | undefined];

export function highlight(source: string, name: string): Piece[][] {
  const lines: Piece[][] = [[]];
  let [column, previous] = [0, ""];
  for (const { type, value } of tokenize(source.replace(/\n$/, ""), { jsx: name.endsWith("x") })) {
    const isKeyword = type === "IdentifierName" && KEYWORDS.has(value) && !previous.endsWith(".");
    const look = isKeyword ? "keyword" : LOOKS.find(([pattern]) => pattern.test(type))?.[1];
    value.split("\n").forEach((text, index) => {
      if (index > 0) lines.push([]);
      if (index > 0) column = 0;
      const room = MOST_COLUMNS - column;
      if (room >= 0 && text !== "") lines.at(-1)?.push([text.length > room ? `${text.slice(0, room)}…` : text, look]);
      column += text.length;
    });
    previous = value;
  }
  return lines;
}

/** A mark that reorders text would make a line read as other code than it is. */
export function toVisible(text: string): string {
  return text.split("\t").map(oneLine).join("\t");
}
