// The result of selection for one file.
import type ts from "typescript";
import type { AspectsModule } from "../../../runtime/dispatch/table.js";
import { type CallLike, calleeOf, descendants, isAccess, isCallLike, unwrap } from "../../compiler/syntax.js";
import { isNeverWoven, reasonToLeave } from "../calls/as-written.js";
import type { CallMatch, Matcher } from "../calls/matcher.js";
import type { Rule } from "../rules/rules.js";
import { type Left, NO_REACH, type Reach } from "./reach/reach.js";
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
}

export interface SetUp {
  readonly module: AspectsModule;
  readonly calls: readonly PlannedCall[];
}

export function allSites({ sites, reach }: Plan): ListedSite[] {
  return [...sites, ...reach.sites];
}

export function changesFile(plan: Plan): boolean {
  return allSites(plan).length > 0 || plan.setUp !== undefined;
}

export function rewrittenCalls({ sites, setUp }: Plan): PlannedCall[] {
  return [...sites, ...(setUp?.calls ?? [])];
}

export function planFile(context: FileContext, matcher: Matcher, unwrapped: ReadonlySet<ts.Node>): Omit<Plan, "path"> {
  const { project, file, callbacks } = context;
  const { syntax, checker } = project;
  const callsIn = (root: ts.Node): CallLike[] => descendants(root).filter((node) => isCallLike(syntax, node));
  const calls = callsIn(file).filter((call) => !isNeverWoven(syntax, call));
  const optedOut = new Set([...unwrapped].flatMap(callsIn));

  if (checker.prefetch) {
    const callees = calls.map((call) => unwrap(syntax, calleeOf(call)));
    const subjects = callees.map((callee) => (isAccess(syntax, callee) ? callee.expression : callee));
    checker.prefetch(subjects.filter(syntax.isIdentifier), subjects);
  }

  const woven: [CallLike, CallMatch][] = [];
  const left: Left[] = [];
  const matchedRules = new Set<Rule>();
  // By the end of the callee, which in a chain is the order of the calls.
  for (const call of calls.sort((a, b) => calleeOf(a).end - calleeOf(b).end)) {
    const match = matcher.matchCall(call);
    if (!match) continue;
    for (const rule of match.rules) matchedRules.add(rule);
    const reason = optedOut.has(call) ? "under @nowrap" : reasonToLeave(project, call);
    if (reason === undefined) woven.push([call, match]);
    else left.push({ node: call, member: match.member, reason });
  }

  callbacks.prefetch(woven);
  const sites = woven.map(([call, match], index) => planSite(context, call, match, index));
  return { sites, reach: NO_REACH, left, matchedRules };
}
