// What a selector means. The transformer uses this too, so `wrap` and `advise` cannot drift apart.

/**
 * Chooses calls, in `advise` as in the plugin's `wrap` option. A string is a module, and `"*"` is every call.
 *
 * @example
 * "node:fs"
 * { module: "pantry", class: "Jar", member: ["*", "!weigh"] }
 */
export type Selector =
  | string
  | {
      /** A package, a subpath, a Node built-in, a path from the tsconfig, or `"globalThis"`. */
      readonly module?: string;
      /** A class, an interface, a namespace or a path of properties. What it inherits counts, and so do its subclasses. */
      readonly class?: string;
      /** Name patterns: `*` is a wildcard and a leading `!` excludes. `new` is `"constructor"`. */
      readonly member?: string | readonly string[];
    };

/**
 * Compiles patterns such as `["read*", "!readSync"]`. With exclusions only, every other name matches. To exclude a
 * function by one of its `aliases` takes the whole alias, or `!de*` would hit every default export.
 */
export function matchMembers(
  member: string | readonly string[] = [],
): (name: string, aliases?: readonly string[]) => boolean {
  const patterns = [member].flat();
  return (name, aliases = []) =>
    !patterns.some(
      (pattern) => pattern[0] === "!" && (fits(pattern.slice(1), name) || aliases.includes(pattern.slice(1))),
    ) &&
    (patterns.every((pattern) => pattern[0] === "!") ||
      patterns.some((pattern) => [name, ...aliases].some((it) => fits(pattern, it))));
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
