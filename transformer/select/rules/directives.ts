// Finds `// @wrap` and `// @nowrap`, and what each one is attached to.
import type ts from "typescript";
import { type Kind, KINDS } from "../../../runtime/advice/selector.js";
import { importedSpecifier } from "../../compiler/imports.js";
import { descendants, findAncestor, type Syntax } from "../../compiler/syntax.js";
import { Mistake, quote, suggest } from "../../shared/mistake.js";
import { placeOf } from "../../shared/places.js";
import { type Comment, findComment } from "./comments.js";

export interface WrapDirective {
  readonly position: number;
  readonly specifier: ts.StringLiteralLike;
  readonly patterns: readonly string[];
  /** What it weaves besides calls. */
  readonly kinds: readonly Kind[];
}

export interface Directives {
  readonly wraps: readonly WrapDirective[];
  readonly unwrapped: ReadonlySet<ts.Node>;
}

export function readDirectives(syntax: Syntax, file: ts.SourceFile): Directives {
  const wraps: WrapDirective[] = [];
  const unwrapped = new Set<ts.Node>();
  for (const { 0: word, index: position } of file.text.matchAll(/@(?:no)?wrap(?![\w@-])/g)) {
    const comment = findComment(syntax, file, position);
    // A directive starts its line of the comment. Elsewhere the word is prose.
    if (!comment || !/(^|[\r\n])[/*\t ]*$/.test(file.text.slice(comment.start, position))) continue;

    const subject = findSubject(syntax, file, comment);
    if (word === "@nowrap") {
      if (!subject) throw new Mistake(placeOf(file, position), "@nowrap is on no statement. Put it above one.");
      unwrapped.add(subject);
      continue;
    }

    const specifiers = subject ? specifiersIn(syntax, subject) : [];
    if (specifiers.length === 0) {
      const fix = "Put it above an import or a require, or at the end of its line.";
      throw new Mistake(placeOf(file, position), `@wrap is on no import. ${fix}`);
    }
    const words = readWords(file.text.slice(position + word.length, comment.end));
    const patterns = words.filter((it) => !it.startsWith("+"));
    const kinds = words.filter((it) => it.startsWith("+")).map((it) => readKind(it, placeOf(file, position)));
    wraps.push(...specifiers.map((specifier) => ({ position, specifier, patterns, kinds })));
  }
  return { wraps, unwrapped };
}

function readKind(word: string, place: string): Kind {
  const kind = KINDS.find((it) => word === `+${it}`);
  if (kind) return kind;
  const hint = suggest(
    word,
    KINDS.map((it) => `+${it}`),
  );
  throw new Mistake(place, `@wrap has no word ${quote(word)}.${hint} The words are +get, +set and +passed.`);
}

// `@wrap +get read* !readSync -- why`
function readWords(rest: string): string[] {
  const [line = ""] = rest.split(/\*\/$|[\r\n]|\s--|\s\/\//);
  return line.split(/[\s,]+/).filter(Boolean);
}

/** The import around the comment, the statement before it on its line, or else the node after it. */
function findSubject(syntax: Syntax, file: ts.SourceFile, comment: Comment): ts.Node | undefined {
  const { next, previous, container } = comment;
  const around = findAncestor(container, syntax.isImportDeclaration);
  if (around) return around;
  if (next && !hasLineBreak(file, comment.end, next.getStart(file))) return next;
  if (!comment.endsLine) return next;
  return findAncestor(previous ?? container, (node) => isStatementOrMember(syntax, node));
}

function hasLineBreak(file: ts.SourceFile, start: number, end: number): boolean {
  return /[\r\n]/.test(file.text.slice(start, end));
}

function isStatementOrMember(syntax: Syntax, node: ts.Node): boolean {
  if (syntax.isSourceFile(node)) return false;
  const { statements, members } = node.parent as { statements?: unknown; members?: unknown };
  return (statements ?? members) !== undefined;
}

function specifiersIn(syntax: Syntax, subject: ts.Node): ts.StringLiteralLike[] {
  const isLeaf = (node: ts.Node): boolean =>
    syntax.isBlock(node) || syntax.isFunctionLike(node) || importedSpecifier(syntax, node) !== undefined;
  return descendants(subject, (node) => !isLeaf(node)).flatMap((node) => importedSpecifier(syntax, node) ?? []);
}
