// The sites that the option `awaited` adds: each place that waits or may, and that no rule has selected.
import { isBuiltin } from "node:module";
import path from "node:path";
import type ts from "typescript";
import { AWAITED, LOOP, type MemberRow, PROFILE_ONLY } from "../../../runtime/dispatch/table.js";
import { type CallLike, calleeOf, descendants, lastNameOf, unwrap } from "../../compiler/syntax.js";
import { isPath } from "../../shared/paths.js";
import { reasonToLeaveAnywhere } from "../matching/as-written.js";
import { awaitFlags } from "../results/awaited.js";
import { traceImport } from "../callees/imported-value.js";
import type { CallMatch, Matcher } from "../matching/matcher.js";
import { HIDDEN_KEY, hideLiteralKeys } from "../callees/literal-keys.js";
import type { Promises } from "../results/promises.js";
import { seemsSentAsText } from "../matching/seems-sent.js";
import { GLOBAL } from "../ownership/locations.js";
import { findInstalled, packageNameOf } from "../ownership/packages.js";
import {
  callsIn,
  type Plan,
  prefetchCallees,
  reasonToLeaveMatch,
  rewrittenCalls,
  selectedSites,
  type Waits,
} from "./plan.js";
import type { Left } from "./reach/reach.js";
import { type FileContext, type ListedSite, listSite, planSite } from "./site.js";

export interface WaitContext extends FileContext {
  readonly promises: Promises;
  /** It selects every call, and so names any. */
  readonly matcher: Matcher;
  /** It selects the calls of globals. */
  readonly globals: () => Matcher;
  readonly isImported: (packageName: string) => boolean;
}

const FOR_AWAIT: MemberRow = ["for await", []];
/** Its key may be a literal, or come from input. */
const ELEMENT: MemberRow = [HIDDEN_KEY, []];

export function planWaits(context: WaitContext, plan: Plan, unwrapped: ReadonlySet<ts.Node>): Waits {
  const { project, file, promises, callbacks } = context;
  const { syntax } = project;
  const nodes = descendants(file, (node) => !unwrapped.has(node)).filter((node) => !unwrapped.has(node));
  const taken = new Set([...rewrittenCalls(plan).map(({ call }) => call), ...plan.left.map(({ node }) => node)]);
  const free = callsIn(syntax, nodes).filter((call) => !taken.has(call));
  const unawaited = new Set(free.filter((call) => !awaitFlags(syntax, call)));
  promises.prefetch([...unawaited]);
  const waiting = free.filter((call) => !unawaited.has(call) || promises.mayGivePromise(call));
  prefetchCallees(project, waiting);
  project.checker.prefetch?.([], waiting.map(calleeOf));

  const woven: [CallLike, CallMatch][] = [];
  const left: Left[] = [];
  for (const call of waiting) {
    const match = matchWait(context, call);
    if (!match) continue;
    const reason = reasonToLeaveMatch(project, call, match);
    if (reason === undefined) woven.push([call, match]);
    else left.push({ node: call, member: match.member, reason });
  }

  callbacks.prefetch(woven);
  let index = selectedSites(plan).length;
  const calls = woven.map(([call, match]) => planSite(context, call, match, index++));
  const loops = nodes
    .filter(syntax.isForOfStatement)
    .filter(
      (loop) =>
        loop.awaitModifier && !seemsSentAsText(project, loop) && reasonToLeaveAnywhere(project, loop) === undefined,
    )
    .map((loop) => [loop.expression, planLoop(context, loop, index++)] as const);
  return { calls, loops: new Map(loops), left };
}

/** None for a call of our own API. */
function matchWait(context: WaitContext, call: CallLike): CallMatch | undefined {
  const callee = unwrap(context.project.syntax, calleeOf(call));
  const member = context.promises.isUntyped(call) ? nameUntyped(context, callee) : nameTyped(context, call);
  return member && { callee, member, rules: [], flags: PROFILE_ONLY };
}

function nameUntyped({ project }: WaitContext, callee: ts.Expression): MemberRow | undefined {
  const { syntax } = project;
  if (packageNameOf(traceImport(project, callee)?.specifier.text ?? "") === "ts-around") return undefined;
  if (syntax.isElementAccessExpression(callee)) return ELEMENT;
  return [lastNameOf(syntax, callee) || "(anonymous)", []];
}

function nameTyped({ project, matcher, globals, isImported }: WaitContext, call: CallLike): MemberRow | undefined {
  const match = matcher.matchCall(call);
  if (!match) return undefined;
  if (project.syntax.isElementAccessExpression(match.callee)) return ELEMENT;
  // Node's types take `Response` from a package that the user has never heard of.
  const [shown = GLOBAL] = match.member[1];
  const isFamiliar = shown === GLOBAL || isPath(shown) || isImported(packageNameOf(shown));
  const { member, literalKeys = [] } = (isFamiliar ? undefined : globals().matchCall(call)) ?? match;
  return withoutAlias(hideLiteralKeys(member, literalKeys), call);
}

/** The profile tells the user's functions by their path, and a name from `paths` would pass for a package. */
function withoutAlias(member: MemberRow, call: CallLike): MemberRow {
  const [name, [shown = "", ...others], ...rest] = member;
  const folder = path.posix.dirname(call.getSourceFile().fileName);
  const isAlias = others.some(isPath) && !isBuiltin(shown) && !findInstalled(packageNameOf(shown), folder);
  return isAlias && !isPath(shown) ? [name, others.filter(isPath), ...rest] : member;
}

function planLoop({ file, chains }: FileContext, loop: ts.ForOfStatement, index: number): ListedSite {
  const { expression } = loop;
  const match = { callee: expression, member: FOR_AWAIT, rules: [], flags: PROFILE_ONLY };
  const spelling = {
    anchor: loop.getStart(file),
    text: chains.endOf(expression),
    chain: `for await (… of ${chains.of(expression)})`,
  };
  return listSite(file, loop, match, index, LOOP | AWAITED, spelling);
}
