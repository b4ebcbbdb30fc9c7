/** The name of a member: what follows the dot, or a symbol such as `Symbol.iterator`. */
export type MemberName = string | symbol;

/** One place in the source that makes a call. Every call from that place shares the object. */
export interface Site {
  /** The module that the callee belongs to, such as `"node:fs"`. Empty where none is known. */
  readonly module: string;
  /** The class, interface, namespace or path of properties that the callee is a member of, if any. */
  readonly class: string | undefined;
  /** The public name, as patterns see it. A symbol reads `"[Symbol.iterator]"`. */
  readonly member: string;
  /** How the callee is reached. `"get"` and `"set"` come from `+get`, `+set` and `attach`. */
  readonly kind: "call" | "new" | "tag" | "get" | "set";
  /** Module, class and member in one: `"kitchen.Oven.bake"`. */
  readonly label: string;
  /** The callee by its names, shortened: `"scheduled.push"`. */
  readonly callee: string;
  /** The call as written, with the calls that lead up to it and without arguments: `"db.select().from(…)"`. */
  readonly chain: string;
  /** The source file, from the tsconfig, with `/`. Empty for calls that `attach` catches. */
  readonly file: string;
  /** In a workspace, the name of the package that the file is in. */
  readonly package?: string;
  /** From 1: where the call starts, or in a chain over several lines, its member. Without a file it is 0. */
  readonly line: number;
  /** The column of the same place, from 1. Without a file it is 0. */
  readonly column: number;
}

/** What a site calls. It may belong to several modules and classes: the first of each is shown, and `""` shows none. */
export interface Member {
  readonly name: MemberName;
  readonly modules: readonly string[];
  readonly classes: readonly string[];
  /** A module's own export, as opposed to a member of one of its objects. */
  readonly isExport: boolean;
  /** Further names that patterns find it by. */
  readonly aliases?: readonly string[] | undefined;
}

/**
 * What the caller does with the result, where the compiler can tell. An async function that has `"returned"` it calls
 * the `then` of a native promise too, as `await` does not. A value that is `"read"` is the program's already, and must
 * stay the very same.
 */
export type ResultUse = "awaited" | "returned" | "dropped" | "read" | "unknown";

/** All that is known of a site. Hooks see only `site`. Copies of the runtime hand these to each other. */
export interface SiteFacts {
  readonly site: Site;
  readonly member: Member;
  readonly use: ResultUse;
  /** The last argument is an error-first callback, which is called once. */
  readonly takesCallback?: boolean;
  /** Its result only serves to reach a member, as in the middle of a chain. */
  readonly isLink?: boolean;
  /** Its texts are known to hold no literal. A copy of an earlier release does not say so. */
  readonly hasOnlyNames?: boolean;
  /** A built-in makes the call, with a function that the site has passed to it. */
  readonly isPassed?: boolean;
  /** The package whose aspects keep their advice to its own sites, if this is one of them. */
  readonly scope?: string | undefined;
  /** No rule has selected it. The option `awaited` wove it, and only the profile sees it. */
  readonly isProfileOnly?: boolean;
  /** Its calls are the steps of a `for await` loop. */
  readonly isLoop?: boolean;
  /** Its file was woven with `awaited`, so each place there that waits is a site. */
  readonly isAmongAllWaits?: boolean;
}

/** A site whose member is a key from input has this hidden property: the site that stands for any key. */
export const ANY_KEY = Symbol.for("ts-around.any-key");

export type Place = Pick<Site, "kind" | "callee" | "chain" | "file" | "package" | "line" | "column">;

export function describeSite(member: Member, place: Place, use: ResultUse): SiteFacts {
  const module = member.modules[0] ?? "";
  const className = member.classes[0] || undefined;
  const spelling = spellMember(member.name);
  const label = withDot(withDot(module, className), spelling);
  const { kind, callee, chain, file, line, column } = place;
  const site = { module, class: className, member: spelling, kind, label, callee, chain, file, line, column };
  return { site: place.package ? { ...site, package: place.package } : site, member, use, hasOnlyNames: true };
}

function withDot(first: string, second = ""): string {
  return first && second ? `${first}.${second}` : first || second;
}

/** How patterns and labels spell a member. */
export function spellMember(name: PropertyKey): string {
  return typeof name === "symbol" ? `[${name.description ?? ""}]` : String(name);
}
