// Prints a lowered expression as pieces of text around the user's own code, which stays where it is.
import type ts from "typescript";
import { isComma, type Syntax } from "../compiler/syntax.js";
import type { Expression } from "../lower/expression.js";
import { endOfLine, NOT_A_BRANCH } from "./coverage.js";
import type { PlacedText } from "./woven-text.js";

/** New text, a range of the source that is kept, or the position that the text after it maps to. */
export type Piece =
  string | PlacedText | { readonly start: number; readonly end: number } | { readonly anchor: number };

export function printPieces(syntax: Syntax, file: ts.SourceFile, root: Expression): Piece[] {
  const pieces: Piece[] = [];
  print(root);
  return pieces;

  function write(...parts: (Piece | Expression)[]): void {
    for (const part of parts) {
      if (typeof part === "object" && "kind" in part) print(part);
      else pieces.push(part);
    }
  }

  function writeList(items: readonly Expression[], separator: string): void {
    for (const [index, item] of items.entries()) write(index > 0 ? separator : "", item);
  }

  function keep(node: ts.Node): Piece {
    return { start: node.getStart(file), end: node.end };
  }

  // See coverage.ts. Each way maps to the call, for stack traces, but starts and ends at the end of its last line.
  function placeChoice({ pin, unchecked, plain, woven, at }: Extract<Expression, { kind: "choice" }>): PlacedText {
    const textOf = (expression: Expression): string =>
      printPieces(syntax, file, expression)
        .filter((piece) => typeof piece === "string")
        .join("");
    const check = unchecked ? ` & typeof ${textOf(unchecked)} === "function"` : "";
    const [hint, nowhere] = [`/*${NOT_A_BRANCH}*/`, endOfLine(file.text, at.end)];
    return {
      pin: `${textOf(pin)} === `,
      parts: [
        [`null${check} ? ${hint} `, nowhere],
        [textOf(plain).slice(0, -1), at.anchor],
        [`) : ${hint} `, nowhere],
        [textOf(woven).slice(0, -1), at.anchor],
        [")", nowhere],
        [")", at.end - 1],
      ],
    };
  }

  function print(expression: Expression): void {
    switch (expression.kind) {
      case "source":
        return isComma(syntax, expression.node) ? write("(", keep(expression.node), ")") : write(keep(expression.node));
      case "arguments":
        return write({ start: expression.nodes.pos, end: expression.nodes.end });
      case "copy":
        return write(expression.node.getText(file));
      case "name":
        return write(expression.text);
      case "literal":
        return write(printLiteral(expression.value));
      case "array":
        write("[");
        writeList(expression.items, ", ");
        return write("]");
      case "member": {
        const { object, name } = expression;
        if (typeof name === "string") return write(object, ".", name);
        return write(...asObject(object), ".", { anchor: name.getStart(file) }, name.getText(file));
      }
      case "index":
        return write(...asObject(expression.object), "[", expression.key, "]");
      case "call":
        write(expression.at ? { anchor: expression.at.anchor } : "", expression.callee, "(");
        writeList(expression.args, ", ");
        return write(")");
      case "tag":
        return write(expression.tag, keep(expression.template));
      case "assign":
        // For speed: TypeScript 7 follows each assignment when it emits, but none through a cast, which it then erases.
        return write(
          ...(isTypeScript(file) ? ["(", expression.to, " as any)"] : [expression.to]),
          " = ",
          expression.value,
        );
      case "sequence":
        write("(");
        writeList(expression.items, ", ");
        return write(")");
      case "isNullish":
        return write(expression.value, " === null || ", expression.value, " === void 0");
      case "guarded":
        write("(");
        writeList(expression.guards, " || ");
        return write(` ? /*${NOT_A_BRANCH}*/ `, expression.skipped, " : ", expression.value, ")");
      case "choice":
        return write("(", placeChoice(expression));
      case "delete":
        return write("delete ", expression.operand);
      case "function":
        return write(`(${expression.parameters.join(", ")}) => `, expression.body);
      case "scope":
        return write(`((${expression.temporaries.join(", ")}) => `, expression.body, ")()");
    }
  }
}

function isTypeScript({ fileName }: ts.SourceFile): boolean {
  return /\.[cm]?tsx?$/.test(fileName);
}

function asObject(expression: Expression): (Piece | Expression)[] {
  return expression.kind === "assign" ? ["(", expression, ")"] : [expression];
}

export function printLiteral(value: unknown): string {
  if (value === undefined) return "void 0";
  if (Array.isArray(value)) {
    // For speed: TypeScript 7's time to map a line grows with the square of its length.
    const items = value.map((item, index) => (index % 50 === 49 ? "\n" : "") + printLiteral(item));
    return `[${items.join(",")}]`;
  }
  if (typeof value === "object" && value !== null) {
    const properties = Object.entries(value).map(([key, item]) => `${key}:${printLiteral(item)}`);
    return `{${properties.join(",")}}`;
  }
  // JSON leaves these two line breaks as they are, and the compiler counts lines by them.
  return JSON.stringify(value).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}
