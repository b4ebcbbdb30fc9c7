// The table of sites that the transformer writes into each woven file, and the one place that reads it.
// Emitted JavaScript outlives a release: a change of meaning needs a new `v`, and the old one must still be read.
import { forEach, lastIndexOf, map, OwnMap, textFrom } from "./built-ins.js";
import { describeSite, type Member, type ResultUse, type Site, type SiteFacts } from "./site.js";
import { withoutKeys, withoutLiterals } from "./spelling.js";

export interface SiteTable {
  /**
   * Version 2 only adds: `package`, `scope`, a member's `aliases`, a site's `chain`, and the flags `DROPPED` to `PASSED`.
   * Version 3 adds `awaited`, `excludedKeys`, and the flags from `PROFILE_ONLY` on. Its texts and chains hold only names.
   */
  readonly v: 1 | 2 | 3;
  readonly file: string;
  readonly package?: string;
  readonly scope?: string;
  /** The file was woven with the option of this name. */
  readonly awaited?: 1;
  readonly callees: readonly MemberRow[];
  readonly calls: readonly SiteRow[];
}

/** What an aspects module says of itself as it loads. */
export interface AspectsModule {
  /** The same in each of its loads. */
  readonly name: string;
  /** How many calls its top-level code has. */
  readonly calls: number;
  /** Its advice sees only the sites whose table has the same. */
  readonly scope?: string;
}

/** The fields of a `Member`. */
export type MemberRow = readonly [
  name: string,
  modules: readonly string[],
  classes?: readonly string[],
  isExport?: 1 | undefined,
  aliases?: readonly string[] | undefined,
];

/**
 * `member` is an index into `callees`. Where types list the keys of a computed member, each has its own.
 * An empty `text`, or none, repeats that of the member's last row, or in its first row the member's name.
 * `chain` is the site's whole chain, or how many rows back the site is whose chain it continues. Without it, the chain
 * is what `spellChain` makes of the text. A computed member without `keys` has every key but `excludedKeys`.
 * A later field goes at the end, and a reader ignores what it does not know.
 */
export type SiteRow = readonly [
  member: number,
  line: number,
  column: number,
  text?: string,
  flags?: number,
  keys?: readonly (readonly [key: string, member: number])[] | undefined,
  chain?: string | number | undefined,
  excludedKeys?: readonly string[],
];

/** The caller awaits the result, so observing it starts nothing that would not have started. */
export const AWAITED = 1;
export const NEW = 2;
export const TAG = 4;
/** The member is known only when the call is made: the name argument is the computed key. */
export const KEYED = 8;
/** With `AWAITED`: an async function returns the result. */
export const RETURNED = 16;
/** Nothing in the program can reach the result. */
export const DROPPED = 32;
/** The last argument is an error-first callback, which is called once. */
export const CALLBACK = 64;
export const NO_ARGUMENTS = 128;
export const GET = 256;
export const SET = 512;
export const PASSED = 1024;
/** No rule has selected the site. The option `awaited` wove it. */
export const PROFILE_ONLY = 2048;
/** The site is a `for await`, and its calls are those of the iterator's `next`. */
export const LOOP = 4096;
/** The result only serves to reach one of its members, and that is not `then`. */
export const LINK = 8192;

export interface TableSite extends SiteFacts {
  /** For a computed member: the member of each key where types list the keys, and otherwise `"any"`. */
  readonly keys: ReadonlyMap<unknown, Member> | "any" | undefined;
  /** What `"any"` leaves out. */
  readonly excludedKeys?: readonly string[] | undefined;
}

/** The property of a file's table function under which a site finds its runner. */
export function runnerKey(index: number): string {
  return `$${index}`;
}

export function readTable({ v, callees, calls, scope, awaited, ...source }: SiteTable): TableSite[] {
  const members = map(callees, readMember);
  const memberAt = (index: number): Member => members[index] as Member;
  const texts = map(members, ({ name }) => name);
  const chains: string[] = [];

  return map(calls, (fields, row) => {
    const { 0: index, 1: line, 2: column, 3: text, 4: flags = 0, 5: keyRows, 6: stored = 0, 7: excludedKeys } = fields;
    if (text) texts[index] = v < 3 ? withoutLiterals(text) : text;
    const written = texts[index] as string;
    const whole = typeof stored === "string" ? stored : spellChain(written, flags, chains[row - stored]);
    const chain = (chains[row] = v < 3 ? withoutKeys(whole) : whole);
    const callee = v < 3 ? calleeOf(written, chain) : written;
    const place = { ...source, kind: readKind(flags), callee, chain, line, column };
    const listed = keyRows && new OwnMap<unknown, Member>();
    forEach(keyRows ?? [], ({ 0: key, 1: member }) => listed?.set(key, memberAt(member)));
    const keys = flags & KEYED ? (listed ?? "any") : undefined;
    return {
      ...describeSite(memberAt(index), place, readUse(flags)),
      takesCallback: (flags & CALLBACK) !== 0,
      isPassed: (flags & PASSED) !== 0,
      isProfileOnly: (flags & PROFILE_ONLY) !== 0,
      isLink: (flags & LINK) !== 0,
      isLoop: (flags & LOOP) !== 0,
      isAmongAllWaits: awaited === 1,
      scope,
      keys,
      excludedKeys,
    };
  });
}

/** Where an old text has lost its start, the chain has that in names. */
function calleeOf(text: string, chain: string): string {
  const end = text[1] === "…" ? textFrom(text, 3) : "";
  const at = end === "" ? -1 : lastIndexOf(chain, end);
  return at > 0 ? textFrom(chain, 0, at) + end : text;
}

/** For the sites that a copy of an earlier release has read. Its own advice shares them, and loses nothing by it. */
export function spelledSafely(facts: SiteFacts): SiteFacts {
  if (facts.hasOnlyNames) return facts;
  const { site } = facts;
  const callee = withoutLiterals(site.callee);
  if (callee !== site.callee) Object.assign(site, { callee, chain: spellChain(callee, site.kind === "new" ? NEW : 0) });
  return facts;
}

/** Before version 3 a callee's text can hold arguments, so `earlier` takes the place of all up to its last call. */
export function spellChain(callee: string, flags: number, earlier = "…"): string {
  const args = flags & (GET | SET) ? "" : flags & TAG ? "`…`" : flags & NO_ARGUMENTS ? "()" : "(…)";
  const afterLast = (text: string, end: string): string => textFrom(text, lastIndexOf(text, end) + 1);
  const rest = afterLast(afterLast(callee, ")"), "`");
  return (flags & NEW ? "new " : "") + (rest === callee ? callee : earlier + rest) + args;
}

export function readMember({ 0: name, 1: modules, 2: classes = [], 3: isExport, 4: aliases }: MemberRow): Member {
  return { name, modules, classes, isExport: isExport === 1, aliases };
}

export function readKind(flags: number): Site["kind"] {
  if (flags & GET) return "get";
  if (flags & SET) return "set";
  if (flags & NEW) return "new";
  return flags & TAG ? "tag" : "call";
}

export function readUse(flags: number): ResultUse {
  if (flags & RETURNED) return "returned";
  if (flags & DROPPED) return "dropped";
  if (flags & AWAITED) return "awaited";
  return flags & (GET | SET) ? "read" : "unknown";
}
