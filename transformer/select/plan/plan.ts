// The result of selection for one file.
import type ts from "typescript";
import type { MemberRow } from "../../../runtime/dispatch/table.js";
import type { Project } from "../../compiler/project.js";
import { type CallLike, calleeOf, descendants, isAccess, isCallLike, unwrap } from "../../compiler/syntax.js";
import { isNeverWoven, reasonToLeave } from "../calls/as-written.js";
import type { Matcher } from "../calls/matcher.js";
import type { Rule } from "../rules/rules.js";
import { type PlannedSite, planSite } from "./site.js";

export interface Plan {
  /** The file, from the tsconfig. */
  readonly path: string;
  readonly sites: readonly PlannedSite[];
  /** Selected calls that stay as they are. */
  readonly left: readonly { readonly call: CallLike; readonly member: MemberRow; readonly reason: string }[];
  readonly matchedRules: ReadonlySet<Rule>;
}

export function planFile(
  project: Project,
  file: ts.SourceFile,
  matcher: Matcher,
  unwrapped: ReadonlySet<ts.Node>,
): Omit<Plan, "path"> {
  const { syntax, checker } = project;
  const callsIn = (root: ts.Node): CallLike[] => descendants(root).filter((node) => isCallLike(syntax, node));
  const calls = callsIn(file).filter((call) => !isNeverWoven(syntax, call));
  const optedOut = new Set([...unwrapped].flatMap(callsIn));

  if (checker.prefetch) {
    const callees = calls.map((call) => unwrap(syntax, calleeOf(call)));
    const subjects = callees.map((callee) => (isAccess(syntax, callee) ? callee.expression : callee));
    checker.prefetch(subjects.filter(syntax.isIdentifier), subjects);
  }

  const sites: PlannedSite[] = [];
  const left: Plan["left"][number][] = [];
  const matchedRules = new Set<Rule>();
  // By the end of the callee, which in a chain is the order of the calls.
  for (const call of calls.sort((a, b) => calleeOf(a).end - calleeOf(b).end)) {
    const match = matcher.matchCall(call);
    if (!match) continue;
    for (const rule of match.rules) matchedRules.add(rule);
    const reason = optedOut.has(call) ? "under @nowrap" : reasonToLeave(project, call);
    if (reason === undefined) sites.push(planSite(project, file, call, match, sites.length));
    else left.push({ call, member: match.member, reason });
  }
  return { sites, left, matchedRules };
}
