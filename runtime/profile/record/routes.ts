// Names a request by its route. A path is text from outside, so no part of it that could be an id, a secret or a
// control character gets into a name.

const VERB = /^(get|post|put|patch|delete|head|options|all)$/;
/** Routers give these a pattern, or the prefix of a mounted router, as their first argument. */
export const ROUTING_MEMBER = /^(get|post|put|patch|delete|head|options|all|use|route|mount|basePath)$/;

const MOST_PATTERNS = 1000;
const MOST_SEGMENTS = 8;
/** `orders`, `v2`, `oauth2` and `favicon.ico` are words. */
const WORD = /^(?=.{1,24}$)[A-Za-z._-]+\d?(\.\w{1,5})?$/;

export class Routes {
  readonly #patterns = new Map<string, readonly string[]>();
  readonly #mounts = new Set<string>();

  /** Takes note of a woven call such as `app.get("/orders/:id", handler)`. */
  declare(member: string, args: readonly unknown[]): void {
    const pattern = args[0];
    if (typeof pattern !== "string" || pattern[0] !== "/" || this.#patterns.size + this.#mounts.size >= MOST_PATTERNS)
      return;
    if (!VERB.test(member)) this.#mounts.add(segmentsOf(pattern).at(-1) ?? "");
    else if (typeof args[args.length - 1] === "function") this.#patterns.set(pattern, segmentsOf(pattern));
  }

  /** `pattern` is the route, or its end, if the framework has told. None for a path that leads to no known route. */
  find(url: string, pattern: string | undefined): string | undefined {
    const segments = segmentsOf(pathOf(url));
    const route = pattern === undefined ? this.#match(segments) : segmentsOf(pattern);
    if (!route) return undefined;
    // A wildcard can stand for any number of segments, and then what was mounted before it is not known.
    const prefix = route.some((it) => it.includes("*"))
      ? []
      : segments.slice(0, Math.max(0, segments.length - route.length));
    return `/${[...foldIds(prefix), ...route].join("/")}`;
  }

  /** Of the patterns that fit the end of the path, the one that explains the most words. */
  #match(segments: readonly string[]): readonly string[] | undefined {
    let best: readonly string[] | undefined;
    let mostWords = -1;
    for (const route of this.#patterns.values()) {
      const start = segments.length - route.length;
      if (start < 0 || !route.every((part, index) => isParameter(part) || part === segments[start + index])) continue;
      const isMounted = this.#mounts.has(segments[start - 1] ?? "/");
      const words = route.filter((part) => !isParameter(part)).length + Number(isMounted);
      if (words > mostWords && (words > 0 || start === 0)) [best, mostWords] = [route, words];
    }
    return best;
  }
}

/** `/orders/17?token=…` → `/orders/:id` */
export function foldPath(url: string): string {
  return `/${foldIds(segmentsOf(pathOf(url))).join("/")}`;
}

function foldIds(segments: readonly string[]): string[] {
  const folded = segments.slice(0, MOST_SEGMENTS).map((segment) => (WORD.test(segment) ? segment : ":id"));
  return segments.length > MOST_SEGMENTS ? [...folded, "…"] : folded;
}

function isParameter(part: string): boolean {
  return part[0] === ":" || part[0] === "{" || part[0] === "*";
}

/** A proxy is sent whole URLs. */
function pathOf(url: string): string {
  return url.replace(/^\w+:\/\/[^/]*|[?#].*/gs, "");
}

function segmentsOf(path: string): string[] {
  return path.split("/").filter(Boolean);
}
