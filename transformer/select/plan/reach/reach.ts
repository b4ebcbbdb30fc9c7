// The sites that only `+get`, `+set` and `+passed` ask for.
import type ts from "typescript";
import type { Field } from "../../../../runtime/dispatch/access.js";
import type { MemberRow } from "../../../../runtime/dispatch/table.js";
import type { CallMatch, Matcher } from "../../matching/matcher.js";
import type { Rule } from "../../rules/rules.js";
import { type FileContext, type ListedSite, listSite, type Spelling } from "../site.js";

/** A member that is read or assigned, with the index of each site that it has. */
export interface PlannedAccess {
  readonly anchor: number;
  readonly isAssigned: boolean;
  /** Its key is no private name, and no object whose `toString` would tell how often it is used. */
  readonly hasPlainKey: boolean;
  readonly get: number | undefined;
  readonly set: number | undefined;
}

/** An expression whose value gets a stand-in: a function that is passed, or what a pattern or a loop takes apart. */
export type PlannedValue =
  { readonly passed: number } | { readonly loop: number } | { readonly fields: readonly Field[] };

export interface Reach {
  /** They follow the calls in the table of sites. */
  readonly sites: readonly ListedSite[];
  readonly accesses: ReadonlyMap<ts.Node, PlannedAccess>;
  readonly values: ReadonlyMap<ts.Node, PlannedValue>;
}

export const NO_REACH: Reach = { sites: [], accesses: new Map(), values: new Map() };

/** Something selected that stays as it is written. */
export interface Left {
  readonly node: ts.Node;
  readonly member: MemberRow;
  readonly reason: string;
}

/** The matcher of each kind that a rule of the file asks for. */
export type ReachMatchers = Partial<Record<"get" | "set" | "passed", Matcher>>;

/** Collects what the planners of each form find in one file. */
export class ReachPlan implements Reach {
  readonly sites: ListedSite[] = [];
  readonly accesses = new Map<ts.Node, PlannedAccess>();
  readonly values = new Map<ts.Node, PlannedValue>();
  readonly left: Left[] = [];
  readonly matchedRules = new Set<Rule>();

  constructor(
    readonly context: FileContext,
    private readonly firstIndex: number,
    private readonly optedOut: ReadonlySet<ts.Node>,
  ) {}

  /** Returns the new site's index. With a reason, or under `@nowrap`, it notes a near miss in the site's place. */
  add(node: ts.Node, match: CallMatch, flags: number, spelling: Spelling, reason?: string): number | undefined {
    for (const rule of match.rules) this.matchedRules.add(rule);
    const why = this.optedOut.has(node) ? "under @nowrap" : reason;
    if (why !== undefined) {
      if (this.left.at(-1)?.node !== node) this.left.push({ node, member: match.member, reason: why });
      return undefined;
    }
    const index = this.firstIndex + this.sites.length;
    this.sites.push(listSite(this.context.file, node, match, index, flags, spelling));
    return index;
  }
}
