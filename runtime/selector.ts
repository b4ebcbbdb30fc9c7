// What a selector means. The transformer uses this too, so `wrap` and `advise` cannot drift apart.

/** Compiles patterns such as `["read*", "!readSync"]`. With exclusions only, every other name matches. */
export function matchMembers(member: string | readonly string[] = []): (name: string) => boolean {
  const patterns = [member].flat();
  return (name) =>
    !patterns.some((pattern) => pattern[0] === "!" && fits(pattern.slice(1), name)) &&
    (patterns.every((pattern) => pattern[0] === "!") || patterns.some((pattern) => fits(pattern, name)));
}

// No RegExp, which would overwrite the program's `RegExp.$1`. The NULs tie a pattern to both ends of the name.
function fits(pattern: string, name: string): boolean {
  let at = 0;
  return `\0${pattern}\0`.split("*").every((part) => {
    const found = `\0${name}\0`.indexOf(part, at);
    at = found + part.length;
    return found >= 0;
  });
}

/** One spelling for a path module: `./src/jar/index.ts` and `.\src\jar` are both `./src/jar`. */
export function normalizeModule(module: string): string {
  if (module[0] !== ".") return module;
  return module.replace(/\\/g, "/").replace(/(\/index)?((\.d)?\.[cm]?[jt]sx?|\/)?$/, "");
}

/** How patterns and labels spell a member. */
export function spellMember(name: PropertyKey): string {
  return typeof name === "symbol" ? `[${name.description ?? ""}]` : String(name);
}
