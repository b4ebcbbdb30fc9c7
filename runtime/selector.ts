// What a selector means. The transformer uses this too, so `wrap` and `advise` cannot drift apart.

/** Compiles patterns such as `["read*", "!readSync"]`. With exclusions only, every other name matches. */
export function matchMembers(member: string | readonly string[] = []): (name: string) => boolean {
  const patterns = [member].flat();
  const included = patterns.filter((pattern) => !pattern.startsWith("!")).map(toRegExp);
  const excluded = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => toRegExp(pattern.slice(1)));
  return (name) =>
    (included.length === 0 || included.some((pattern) => pattern.test(name))) &&
    !excluded.some((pattern) => pattern.test(name));
}

function toRegExp(pattern: string): RegExp {
  return new RegExp(`^${pattern.replace(/[^\w*]/g, "\\$&").replace(/\*+/g, "[^]*")}$`);
}

/** One spelling for a path module: `./src/jar/index.ts` and `.\src\jar` are both `./src/jar`. */
export function normalizeModule(module: string): string {
  if (!module.startsWith(".")) return module;
  return module.replace(/\\/g, "/").replace(/(\/index)?((\.d)?\.[cm]?[jt]sx?|\/)?$/, "");
}

/** How patterns and labels spell a member. */
export function spellMember(name: PropertyKey): string {
  return typeof name === "symbol" ? `[${name.description ?? ""}]` : String(name);
}
