// Prints a lowered file as edits to its text, for bundlers and for TypeScript 7, which take no transformers.
import type MagicString from "magic-string";
import type ts from "typescript";
import { countPrologues, findAncestor, type Syntax } from "../compiler/syntax.js";
import type { LoweredFile } from "../lower/lower.js";
import { keywordForTemporaries, type HelperNames } from "../lower/names.js";
import { fenceFor } from "./fences.js";
import { type Header, RUNTIME } from "./header.js";
import { type Piece, printLiteral, printPieces } from "./text-expression.js";
import { WovenText } from "./woven-text.js";

/** `original` may stand in for the file's text, if it has the same length. */
export function printText(
  syntax: Syntax,
  file: ts.SourceFile,
  lowered: LoweredFile,
  header: Header,
  original = file.text,
): MagicString {
  const text = new WovenText(original);
  // Edits go from the outside in: openers are added after those before them, and closers in front.
  const open = (position: number, opener: string): void => void text.appendLeft(position, opener);
  const close = (position: number, closer: string): void => void text.prependRight(position, closer);

  open(startOfCode(file), printHeader(lowered.names, header));
  const declared = new Set<ts.Node>();
  const rewrites = [...lowered.rewrites].sort(([a], [b]) => a.pos - b.pos || b.end - a.end);
  for (const [index, [node, expression]] of rewrites.entries()) {
    declareTemporariesAround(node);
    // A rewrite that starts where an outer one does follows that one's text, and not the user's.
    const fence = rewrites[index - 1]?.[0].pos === node.pos ? undefined : fenceFor(syntax, file, node);
    if (fence) {
      open(fence.around.getStart(file), fence.opener);
      close(fence.around.end, fence.closer);
    }
    replace(node, printPieces(syntax, file, expression));
  }
  return text.append(`\nfunction ${lowered.names.sites}() { return ${printLiteral(lowered.table)}; }\n`);

  function startOfCode({ statements }: ts.SourceFile | ts.Block): number {
    return statements[countPrologues(syntax, statements)]?.getStart(file) ?? 0;
  }

  // Right after the brace, so that the first statement keeps its column: Node 20 finds the text of an `assert` by that.
  function placeForTemporaries(owner: ts.SourceFile | ts.Block): number {
    const isFree = syntax.isBlock(owner) && countPrologues(syntax, owner.statements) === 0;
    return isFree ? owner.getStart(file) + 1 : startOfCode(owner);
  }

  function declareTemporariesAround(node: ts.Node): void {
    const owners: ts.Node[] = [];
    findAncestor(node.parent, (ancestor) => {
      if (declared.has(ancestor)) return true;
      declared.add(ancestor);
      owners.push(ancestor);
      return false;
    });
    for (const owner of owners.reverse()) {
      const names = lowered.temporaries.get(owner);
      if (!names) continue;
      const declaration = `${keywordForTemporaries(syntax, owner)} ${names.join(", ")}; `;
      if (syntax.isArrowFunction(owner)) {
        open(owner.body.getStart(file), `{ ${declaration}return `);
        close(owner.body.end, "; }");
      } else {
        open(placeForTemporaries(owner as ts.Block), declaration);
      }
    }
  }

  /** Writes the new text over the gaps between the kept ranges. */
  function replace(node: ts.Node, pieces: readonly Piece[]): void {
    let cursor = node.getStart(file);
    let pending = "";
    const writeUpTo = (end: number, insert: typeof open): void => {
      if (end > cursor) text.update(cursor, end, pending);
      else insert(cursor, pending);
      [cursor, pending] = [end, ""];
    };

    let insert = open;
    for (const [index, piece] of pieces.entries()) {
      if (typeof piece === "string") {
        pending += piece;
      } else if ("pin" in piece) {
        pending += text.place(piece);
      } else if ("start" in piece) {
        writeUpTo(piece.start, insert);
        [cursor, insert] = [piece.end, close];
      } else if (piece.anchor > cursor && piece.anchor < nextKeptStart(pieces, index, node.end)) {
        writeUpTo(piece.anchor, insert);
      }
    }
    writeUpTo(node.end, close);
  }
}

function nextKeptStart(pieces: readonly Piece[], from: number, fallback: number): number {
  for (let index = from; index < pieces.length; index++) {
    const piece = pieces[index];
    if (typeof piece === "object" && "start" in piece) return piece.start;
  }
  return fallback;
}

function printHeader({ around, sites }: HelperNames, { format, aspects, module }: Header): string {
  const renamed = (separator: string): string => (around === "__around" ? around : `__around${separator}${around}`);
  const lines =
    format === "esm"
      ? [
          `import { ${renamed(" as ")} } from "${RUNTIME}"`,
          ...aspects.map((aspect) => `import ${printLiteral(aspect)}`),
        ]
      : [
          `const { ${renamed(": ")} } = require("${RUNTIME}")`,
          ...aspects.map((aspect) => `require(${printLiteral(aspect)})`),
        ];
  return [...lines, `${around}.woven(${sites}${module ? `, ${printLiteral(module)}` : ""})`, ""].join("; ");
}
