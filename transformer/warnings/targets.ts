// Holds a selector against sites with the runtime's own code, on the very table that it will read.
import { filterBySelector } from "../../runtime/advice/filters.js";
import type { Selector } from "../../runtime/advice/selector.js";
import { describeSite, type SiteFacts } from "../../runtime/dispatch/site.js";
import { type MemberRow, readMember, readTable } from "../../runtime/dispatch/table.js";
import { buildTable } from "../lower/table.js";
import type { Plan } from "../select/plan/plan.js";

export type SelectorFields = Exclude<Selector, string>;

/** A site, as advice is asked about it. A computed member is one for each of its keys. */
export interface AdvisableSite extends SiteFacts {
  /** The member is known only when the call is made. */
  readonly isAnyMember?: boolean;
}

const read = new WeakMap<Plan, readonly AdvisableSite[]>();

export function targetsOf(plan: Plan): readonly AdvisableSite[] {
  const targets =
    read.get(plan) ??
    readTable(buildTable({ ...plan, waits: undefined })).flatMap(({ keys, ...facts }): AdvisableSite[] =>
      keys === undefined || keys === "any"
        ? [{ ...facts, isAnyMember: keys === "any" }]
        : Array.from(keys.values(), (member) => describeSite(member, facts.site, facts.use)),
    );
  read.set(plan, targets);
  return targets;
}

/** For a member that has no site. */
export function targetOf(member: MemberRow): AdvisableSite {
  const nowhere = { kind: "call", callee: "", chain: "", file: "", line: 0, column: 0 } as const;
  return describeSite(readMember(member), nowhere, "unknown");
}

export function matcherOf(fields: SelectorFields): (target: AdvisableSite) => boolean {
  const { matches } = filterBySelector({ module: "*", ...fields });
  const anyMember = filterBySelector({ ...fields, member: "*" });
  return (target) => (target.isAnyMember ? anyMember.matches(target) : matches(target));
}

/** None if `advise` would throw for it, which says more than a warning could. */
export function fieldsOf(selector: unknown): SelectorFields | undefined {
  try {
    filterBySelector(selector);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
  if (typeof selector === "string") return { module: selector };
  // Advice for everywhere but some files guards a rule, and is meant never to fire.
  const { within, ...others } = selector as SelectorFields;
  return [within ?? []].flat().every((glob) => glob.startsWith("!")) ? others : (selector as SelectorFields);
}

/** The module that a selector names, unless it is for all of them. */
export function moduleOf({ module }: SelectorFields): string | undefined {
  return module === "*" ? undefined : module;
}
