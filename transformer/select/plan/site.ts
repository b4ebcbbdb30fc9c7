// Writes down a selected call: where it is, and the facts about it that only the checker knows.
import type ts from "typescript";
import {
  type MemberRow,
  CALLBACK,
  DROPPED,
  KEYED,
  LINK,
  NEW,
  NO_ARGUMENTS,
  TAG,
} from "../../../runtime/dispatch/table.js";
import type { Project } from "../../compiler/project.js";
import { type CallLike, calleeOf, isAccess, isConst, isExported, unwrap } from "../../compiler/syntax.js";
import { positionOf } from "../../shared/places.js";
import { awaitFlags, isLink } from "../results/awaited.js";
import type { Callbacks } from "../results/callbacks.js";
import type { DroppedResults } from "../results/dropped.js";
import type { CallMatch } from "../matching/matcher.js";
import { hideLiteralKeys } from "../callees/literal-keys.js";
import { declarationsAt, implicitNamespace } from "../callees/namespaces.js";
import { type Chains, hasNoArguments } from "./chains.js";

/** What lowering needs to rewrite a call. */
export interface PlannedCall {
  readonly call: CallLike;
  /** A site's place in `Plan.sites`, and in the emitted table. A call that sets up advice has none. */
  readonly index?: number;
  /** The position that source maps lead to. */
  readonly anchor: number;
  /** The member's declared name. */
  readonly name: string;
  /** The runtime needs the computed key. */
  readonly keyed?: boolean;
  /** Written as `f.call(…)` or `f.apply(…)`, and seen as a call of `f`. */
  readonly indirect?: boolean;
  /** The receiver is a name that can be read twice. */
  readonly constantReceiver: boolean;
  /** The `this` of a call that has no receiver in the source, but gets one from the compiler. */
  readonly namespace: string | undefined;
}

/** What the table of sites has of one. */
export interface ListedSite {
  readonly index: number;
  readonly line: number;
  readonly column: number;
  readonly member: MemberRow;
  readonly keys: readonly (readonly [key: string, member: MemberRow])[] | undefined;
  readonly excludedKeys: readonly string[];
  /** What the table must leave out of `member` and `keys`. */
  readonly literalKeys: readonly string[];
  /** The callee, by its names. */
  readonly text: string;
  /** The call as written, with the calls that lead up to it and without arguments. */
  readonly chain: string;
  readonly flags: number;
}

export type PlannedSite = PlannedCall & ListedSite;

export type Spelling = Pick<PlannedSite, "anchor" | "text" | "chain">;

/** What the sites of one file share, so that nothing is worked out twice. */
export interface FileContext {
  readonly project: Project;
  readonly file: ts.SourceFile;
  readonly callbacks: Callbacks;
  readonly droppedResults: DroppedResults;
  readonly chains: Chains;
}

export function planSite(context: FileContext, call: CallLike, match: CallMatch, index: number): PlannedSite {
  const { project, file, chains } = context;
  const { syntax } = project;
  const planned = planCall(project, file, call, hideLiteralKeys(match.member, match.literalKeys ?? [])[0]);
  const kind = syntax.isNewExpression(call) ? NEW : syntax.isTaggedTemplateExpression(call) ? TAG : 0;
  const flags = kind | argumentFlags(context, call, match) | resultFlags(context, call);
  const spelling = { anchor: planned.anchor, text: chains.endOf(match.callee), chain: chains.of(call) };
  return {
    ...planned,
    ...listSite(file, call, match, index, flags, spelling),
    keyed: (match.flags & KEYED) !== 0,
    indirect: match.indirect === true,
  };
}

export function listSite(
  file: ts.SourceFile,
  node: ts.Node,
  { member, keys, excludedKeys = [], literalKeys = [], flags: matchFlags }: CallMatch,
  index: number,
  flags: number,
  { anchor, text, chain }: Spelling,
): ListedSite {
  // In a chain that runs over several lines, the start of the call says little.
  const [atStart, atName] = [positionOf(file, node.getStart(file)), positionOf(file, anchor)];
  const position = atStart.line === atName.line ? atStart : atName;
  return { index, ...position, member, keys, excludedKeys, literalKeys, text, chain, flags: matchFlags | flags };
}

export function planCall(project: Project, file: ts.SourceFile, call: CallLike, name: string): PlannedCall {
  const { syntax } = project;
  const callee = unwrap(syntax, calleeOf(call));
  return {
    call,
    name,
    anchor: syntax.isNewExpression(call) ? call.getStart(file) : siteAnchorOf(project, file, callee),
    constantReceiver: isAccess(syntax, callee) && isConstant(project, unwrap(syntax, callee.expression)),
    namespace: syntax.isIdentifier(callee) ? implicitNamespace(project, callee)?.name.text : undefined,
  };
}

function argumentFlags({ project, callbacks }: FileContext, call: CallLike, match: CallMatch): number {
  if (hasNoArguments(project.syntax, call)) return NO_ARGUMENTS;
  return callbacks.endsInCallback(call, match) ? CALLBACK : 0;
}

function resultFlags({ project, droppedResults }: FileContext, call: CallLike): number {
  if (isLink(project.syntax, call)) return LINK;
  return awaitFlags(project.syntax, call) || (droppedResults.isDropped(call) ? DROPPED : 0);
}

/** Where an engine's stack trace points for a call. */
export function siteAnchorOf({ syntax }: Project, file: ts.SourceFile, callee: ts.Expression): number {
  if (syntax.isPropertyAccessExpression(callee)) return callee.name.getStart(file);
  return syntax.isIdentifier(callee) ? callee.getStart(file) : callee.end;
}

// An exported constant is a property of `exports` in CommonJS, and a named import is one of another module.
function isConstant(project: Project, node: ts.Expression): boolean {
  const { syntax } = project;
  const declaration = syntax.isIdentifier(node) ? declarationsAt(project, node)[0] : undefined;
  if (!declaration || declaration.getSourceFile() !== node.getSourceFile()) return false;
  if (syntax.isNamespaceImport(declaration)) return true;
  if (!syntax.isVariableDeclaration(declaration) || !declaration.initializer) return false;
  return isConst(syntax, declaration) && !isExported(syntax, declaration);
}
