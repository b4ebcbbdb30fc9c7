// Names a request by its route. A path is text from outside, so no part of it that could be an id, a secret or a
// control character gets into a name.
import { Routers, segmentsOf } from "./routers.js";

export { ROUTING_MEMBER } from "./routers.js";

const MOST_SEGMENTS = 8;
/** `orders`, `v2`, `oauth2` and `favicon.ico` are words. */
const WORD = /^(?=.{1,24}$)[A-Za-z._-]+\d?(\.\w{1,5})?$/;

export class Routes {
  readonly routers = new Routers();

  /** For a request of which the framework has told the route, or the end of it. */
  complete(url: string, pattern: string): string {
    const path = segmentsOf(pathOf(url));
    const declared = this.routers.routes.find((it) => it.pattern === pattern && fits(it.segments, path, 0));
    return declared?.name ?? nameOf(segmentsOf(pattern), path);
  }

  /**
   * Of the declared routes that fit, the one that explains the most words. One may fit only the end of the path, as not
   * every mount is seen. But an answer of 404 is put down to a route only if there is no doubt.
   */
  guess(method: string, url: string, isNotFound: boolean): string | undefined {
    const path = segmentsOf(pathOf(url));
    let best: readonly string[] | undefined;
    let highest = -1;
    for (const { method: declared, segments } of this.routers.routes) {
      if (declared !== method && declared !== "ALL" && !(declared === "GET" && method === "HEAD")) continue;
      const start = hasWildcard(segments) ? 0 : path.length - segments.length;
      if (start < 0 || !fits(segments, path, start)) continue;
      const words = segments.filter((part) => !isParameter(part)).length;
      const isLikely = isNotFound ? start === 0 && words > 0 : start === 0 || words > 0;
      const score = 4 * words + 2 * Number(start === 0) + Number(!hasWildcard(segments));
      if (isLikely && score > highest) [best, highest] = [segments, score];
    }
    return best && nameOf(best, path);
  }
}

/** `/orders/17?token=…` → `/orders/:id` */
export function foldPath(url: string): string {
  return `/${foldIds(segmentsOf(pathOf(url))).join("/")}`;
}

function nameOf(route: readonly string[], path: readonly string[]): string {
  // A wildcard can stand for any number of segments, and then what was mounted before it is not known.
  const unknown = hasWildcard(route) ? [] : path.slice(0, Math.max(0, path.length - route.length));
  return `/${[...foldIds(unknown), ...route].join("/")}`;
}

/** Whether the route is all of the path from `start` on. */
function fits(route: readonly string[], path: readonly string[], start: number): boolean {
  for (let index = 0; index < route.length; index++) {
    const [part = "", segment] = [route[index], path[start + index]];
    if (part.includes("*")) return true;
    if (segment === undefined || (part !== segment && !isParameter(part))) return false;
  }
  return start + route.length === path.length;
}

function foldIds(segments: readonly string[]): string[] {
  const folded = segments.slice(0, MOST_SEGMENTS).map((segment) => (WORD.test(segment) ? segment : ":id"));
  return segments.length > MOST_SEGMENTS ? [...folded, "…"] : folded;
}

function isParameter(part: string): boolean {
  return part[0] === ":" || part[0] === "{" || part[0] === "*";
}

function hasWildcard(route: readonly string[]): boolean {
  return route.some((part) => part.includes("*"));
}

/** A proxy is sent whole URLs. */
function pathOf(url: string): string {
  return url.replace(/^\w+:\/\/[^/]*|[?#].*/gs, "");
}
