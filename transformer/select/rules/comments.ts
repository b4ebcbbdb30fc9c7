// Tells a comment from a string or a template that looks like one. Only the tree can.
import type ts from "typescript";
import { childrenOf, type Syntax } from "../../compiler/syntax.js";

export interface Comment {
  readonly start: number;
  readonly end: number;
  /** The innermost node that has code on both sides of it, or the file. */
  readonly container: ts.Node;
  /** The container's child before it, if that ends on its line. */
  readonly previous: ts.Node | undefined;
  /** The container's child that starts right after it. */
  readonly next: ts.Node | undefined;
  /** Code stands before it on its line. */
  readonly endsLine: boolean;
}

export function findComment(syntax: Syntax, file: ts.SourceFile, position: number): Comment | undefined {
  let container: ts.Node = file;
  for (;;) {
    const children = childrenOf(container);
    const child = children.find(({ pos, end }) => pos <= position && position < end);
    if (child && (syntax.isJsxText(child) || child.getStart(file) <= position)) {
      container = child;
      continue;
    }
    if (children.length === 0 && isLiteral(syntax, container)) return undefined;

    // Between two children there are only keywords, punctuation and comments.
    const before = children.findLast(({ end }) => end <= position);
    const gap = before?.end ?? container.pos;
    for (const match of file.text
      .slice(gap, child?.getStart(file) ?? container.end)
      .matchAll(/\/\/.*|\/\*[^]*?\*\//g)) {
      const start = gap + match.index;
      const end = start + match[0].length;
      if (position < start || position >= end) continue;
      const lineStart = start - file.getLineAndCharacterOfPosition(start).character;
      return {
        start,
        end,
        container,
        previous: before && before.end > lineStart ? before : undefined,
        next: child === file.endOfFileToken ? undefined : child,
        endsLine: /\S/.test(file.text.slice(lineStart, start).replace(/^.*\*\//, "")),
      };
    }
    return undefined;
  }
}

function isLiteral(syntax: Syntax, node: ts.Node): boolean {
  return syntax.isLiteralExpression(node) || syntax.isTemplateLiteralToken(node) || syntax.isJsxText(node);
}
