// The result of selection for one file.
import type ts from "typescript";
import type { AspectsModule } from "../../../runtime/dispatch/table.js";
import type { Project } from "../../compiler/project.js";
import {
  type CallLike,
  calleeOf,
  descendants,
  isAccess,
  isCallLike,
  type Syntax,
  unwrap,
} from "../../compiler/syntax.js";
import { isNeverWoven, reasonToLeave } from "../matching/as-written.js";
import type { CallMatch, Matcher } from "../matching/matcher.js";
import { reasonToLeaveUnasked } from "../matching/unasked.js";
import type { Rule } from "../rules/rules.js";
import { type Left, NO_REACH, type PlannedValue, type Reach } from "./reach/reach.js";
import { type FileContext, type ListedSite, type PlannedCall, type PlannedSite, planSite } from "./site.js";

export interface Plan {
  /** The file, from the tsconfig. */
  readonly path: string;
  /** Its package, in a workspace. */
  readonly package?: string;
  /** Its package, if the aspects keep to that package's sites. */
  readonly scope?: string | undefined;
  /** For an aspects module. */
  readonly setUp?: SetUp;
  /** The calls. */
  readonly sites: readonly PlannedSite[];
  readonly reach: Reach;
  readonly left: readonly Left[];
  readonly matchedRules: ReadonlySet<Rule>;
  /** With the option `awaited`. */
  readonly waits?: Waits;
}

/** The sites that only the profile sees. They come last in the table. */
export interface Waits {
  readonly calls: readonly PlannedSite[];
  /** By what each loops over. */
  readonly loops: ReadonlyMap<ts.Node, ListedSite>;
  readonly left: readonly Left[];
}

export interface SetUp {
  readonly module: AspectsModule;
  readonly calls: readonly PlannedCall[];
}

export function selectedSites({ sites, reach }: Plan): ListedSite[] {
  return [...sites, ...reach.sites];
}

export function profileOnlySites({ waits }: Plan): ListedSite[] {
  return waits ? [...waits.calls, ...waits.loops.values()] : [];
}

export function allSites(plan: Plan): ListedSite[] {
  return [...selectedSites(plan), ...profileOnlySites(plan)];
}

export function changesFile(plan: Plan): boolean {
  return allSites(plan).length > 0 || plan.setUp !== undefined;
}

export function rewrittenCalls({ sites, waits, setUp }: Plan): PlannedCall[] {
  return [...sites, ...(waits?.calls ?? []), ...(setUp?.calls ?? [])];
}

export function rewrittenValues({ reach, waits }: Plan): ReadonlyMap<ts.Node, PlannedValue> {
  const loops = Array.from(waits?.loops ?? [], ([node, { index }]) => [node, { loop: index }] as const);
  return new Map<ts.Node, PlannedValue>([...reach.values, ...loops]);
}

/** By the end of the callee, which in a chain is the order of the calls. */
export function callsIn(syntax: Syntax, nodes: readonly ts.Node[]): CallLike[] {
  return nodes
    .filter((node) => isCallLike(syntax, node))
    .filter((call) => !isNeverWoven(syntax, call))
    .sort((a, b) => calleeOf(a).end - calleeOf(b).end);
}

/** Announces what a `Matcher` will ask of these calls. */
export function prefetchCallees({ syntax, checker }: Project, calls: readonly CallLike[]): void {
  if (!checker.prefetch) return;
  const callees = calls.map((call) => unwrap(syntax, calleeOf(call)));
  const subjects = callees.map((callee) => (isAccess(syntax, callee) ? callee.expression : callee));
  checker.prefetch(subjects.filter(syntax.isIdentifier), subjects);
}

export function reasonToLeaveMatch(project: Project, call: CallLike, { rules, member }: CallMatch): string | undefined {
  const isAskedFor = rules.some(({ isDefault }) => !isDefault);
  return reasonToLeave(project, call) ?? (isAskedFor ? undefined : reasonToLeaveUnasked(project, call, member));
}

export function planFile(context: FileContext, matcher: Matcher, unwrapped: ReadonlySet<ts.Node>): Omit<Plan, "path"> {
  const { project, file, callbacks } = context;
  const calls = callsIn(project.syntax, descendants(file));
  const optedOut = new Set([...unwrapped].flatMap((node) => descendants(node)));
  prefetchCallees(project, calls);

  const woven: [CallLike, CallMatch][] = [];
  const left: Left[] = [];
  const matchedRules = new Set<Rule>();
  for (const call of calls) {
    const match = matcher.matchCall(call);
    if (!match) continue;
    for (const rule of match.rules) matchedRules.add(rule);
    const reason = optedOut.has(call) ? "under @nowrap" : reasonToLeaveMatch(project, call, match);
    if (reason === undefined) woven.push([call, match]);
    else left.push({ node: call, member: match.member, reason });
  }

  callbacks.prefetch(woven);
  const sites = woven.map(([call, match], index) => planSite(context, call, match, index));
  return { sites, reach: NO_REACH, left, matchedRules };
}
