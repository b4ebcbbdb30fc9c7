// The routes that a program declares, read from its woven calls. Many frameworks never say which route they took.
import { isProxy, peek } from "../../advice/peek.js";
import { isObject } from "../../dispatch/built-ins.js";

const VERB = /^(get|post|put|patch|delete|head|options|all)$/;
/** The members by which routers are given patterns, prefixes and one another. */
export const ROUTING_MEMBER =
  /^(get|post|put|patch|delete|head|options|all|use|route|routes|mount|basePath|prefix|constructor)$/;

const MOST_DECLARATIONS = 5000;
const DEEPEST_MOUNT = 8;

export interface DeclaredRoute {
  /** In capitals, or `ALL`. */
  readonly method: string;
  /** As it was written. */
  readonly pattern: string;
  /** With those of the mounts above it, as far as they are known. */
  readonly segments: readonly string[];
  readonly name: string;
}

class Router {
  prefix: readonly string[] = [];
  readonly mounts: { readonly parent: Router; readonly at: readonly string[] }[] = [];

  /** One router can be mounted in several places. */
  prefixes(above: readonly Router[] = []): (readonly string[])[] {
    const mounts = above.length < DEEPEST_MOUNT ? this.mounts.filter(({ parent }) => !above.includes(parent)) : [];
    if (mounts.length === 0) return [this.prefix];
    return mounts.flatMap(({ parent, at }) =>
      parent.prefixes([...above, this]).map((outer) => [...outer, ...at, ...this.prefix]),
    );
  }
}

export class Routers {
  readonly #byObject = new WeakMap<object, Router>();
  readonly #declared: { readonly router: Router; readonly method: string; readonly pattern: string }[] = [];
  #routes: DeclaredRoute[] | undefined;
  #declarations = 0;

  get routes(): readonly DeclaredRoute[] {
    return (this.#routes ??= this.#declared.flatMap(({ router, method, pattern }) =>
      router.prefixes().map((prefix) => {
        const segments = [...prefix, ...segmentsOf(pattern)];
        return { method, pattern, segments, name: `/${segments.join("/")}` };
      }),
    ));
  }

  /** Takes note of a call that has returned, if it has one of the shapes below. */
  declare(member: string, target: unknown, args: readonly unknown[], result: unknown): void {
    if (this.#declarations >= MOST_DECLARATIONS) return;
    const first = args[0];
    const path = isPath(first) ? first : undefined;
    if (member === "constructor") {
      // new Router({ prefix: "/orders" })
      const prefix = isObject(first) ? peek(first, "prefix") : undefined;
      if (isPath(prefix) && isObject(result)) this.#change(result).prefix = segmentsOf(prefix);
    } else if (!isObject(target)) {
      return;
    } else if (VERB.test(member)) {
      // app.get("/orders/:id", handler)
      if (path && typeof args[args.length - 1] === "function") this.#add(target, member.toUpperCase(), path);
    } else if (member === "basePath" || member === "prefix") {
      // app.basePath("/api")
      const outer = result === target ? [] : (this.#byObject.get(target)?.prefix ?? []);
      if (path && isObject(result)) this.#change(result).prefix = [...outer, ...segmentsOf(path)];
    } else if (member === "routes") {
      // router.routes() stands for the router.
      if (isObject(result)) this.#byObject.set(result, this.#change(target));
    } else if (member === "route" && path && args.length === 1) {
      // app.route("/orders/:id").get(handler)
      this.#add(target, "ALL", path);
    } else if (member === "route" && isObject(first) && args.length === 1) {
      // server.route({ method: "GET", path: "/orders/{id}", handler }), or a list of those
      for (const route of !isProxy(first) && Array.isArray(first) ? first : [first]) this.#addDescribed(target, route);
    } else {
      // app.use("/orders", router)
      for (const arg of args) if (isObject(arg) && arg !== target) this.#mount(arg, target, path ?? "");
    }
  }

  #add(target: object, method: string, pattern: string): void {
    this.#declared.push({ router: this.#change(target), method, pattern });
  }

  #addDescribed(target: object, route: unknown): void {
    if (!isObject(route)) return;
    const [method, pattern] = [peek(route, "method"), peek(route, "path") ?? peek(route, "url")];
    const isOneVerb = typeof method === "string" && VERB.test(method.toLowerCase());
    if (isPath(pattern)) this.#add(target, isOneVerb ? method.toUpperCase() : "ALL", pattern);
  }

  #mount(inner: object, outer: object, path: string): void {
    const [{ mounts }, parent, at] = [this.#change(inner), this.#change(outer), segmentsOf(path)];
    if (!mounts.some((it) => it.parent === parent && it.at.join("/") === at.join("/"))) mounts.push({ parent, at });
  }

  #change(object: object): Router {
    this.#declarations++;
    this.#routes = undefined;
    let router = this.#byObject.get(object);
    if (!router) this.#byObject.set(object, (router = new Router()));
    return router;
  }
}

export function segmentsOf(path: string): string[] {
  return path.split("/").filter(Boolean);
}

function isPath(value: unknown): value is string {
  return typeof value === "string" && (value[0] === "/" || value === "*");
}
