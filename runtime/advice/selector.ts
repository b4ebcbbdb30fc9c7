// What a selector means. The transformer uses this too, so `wrap` and `advise` cannot drift apart.
import { includes, indexOf, some } from "../dispatch/built-ins.js";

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
      /** `"call"` covers `new` and tags. Without it, `wrap` weaves calls alone, and `advise` takes every site. */
      readonly kind?: Kind | readonly Kind[];
      /** Globs of the files that make the call, from the tsconfig. A leading `!` excludes. */
      readonly within?: string | readonly string[];
    };

export const KINDS = ["call", "get", "set", "passed"] as const;
export type Kind = (typeof KINDS)[number];

/**
 * Compiles patterns such as `["read*", "!readSync"]`. With exclusions only, every other name matches. To exclude a
 * function by one of its `aliases` takes the whole alias, or `!de*` would hit every default export.
 */
export function matchMembers(
  member: string | readonly string[] = [],
): (name: string, aliases?: readonly string[]) => boolean {
  const patterns = [member].flat();
  const included = patterns.filter((pattern) => pattern[0] !== "!").map(compile);
  const excluded = patterns.filter((pattern) => pattern[0] === "!").map((pattern) => pattern.slice(1));
  const exclusions = excluded.map(compile);
  return (name, aliases = []) =>
    !some(exclusions, (fits) => fits(name)) &&
    !some(aliases, (alias) => includes(excluded, alias)) &&
    (included.length === 0 || some(included, (fits) => fits(name) || some(aliases, fits)));
}

// No RegExp, which would overwrite the program's `RegExp.$1`. The NULs tie a pattern to both ends of the name.
function compile(pattern: string): (name: string) => boolean {
  const parts = `\0${pattern}\0`.split("*");
  return (name) => {
    let at = 0;
    return !some(parts, (part) => {
      const found = indexOf(`\0${name}\0`, part, at);
      at = found + part.length;
      return found < 0;
    });
  };
}

/** One spelling for a path module: `./src/jar/index.ts` and `.\src\jar` are both `./src/jar`. */
export function normalizeModule(module: string): string {
  if (module[0] !== ".") return module;
  return module.replace(/\\/g, "/").replace(/(\/index)?((\.d)?\.[cm]?[jt]sx?|\/)?$/, "");
}
