import type { Layer } from "./layer.js";
import { registry } from "./registry.js";
import { type CalleeRow, NEW, TAG } from "./site-table.js";
import type { MemberName, Site } from "./types.js";

/** The advice that applies to a site, outermost first. It never changes, so a call in flight keeps its own. */
export interface Chain {
  readonly layer: Layer;
  readonly next: Chain | null;
}

/** A site together with what the runtime knows about it. */
export interface Route {
  /** The registry's version when `chain` was built. */
  version: number;
  chain: Chain | null;
  readonly flags: number;
  readonly name: MemberName;
  readonly site: Site;
  readonly callee: CalleeRow;
  /** For a site that calls several members, finds the route of one. */
  byKey?: (key: unknown) => Route | undefined;
}

export type Place = Pick<Site, "callee" | "file" | "line" | "column"> & Partial<Pick<Site, "kind">>;

export function createRoute(name: MemberName, callee: CalleeRow, place: Place, flags: number): Route {
  const [member, [module = ""], [className] = []] = callee;
  const site: Site = {
    module,
    class: className || undefined,
    member,
    kind: flags & NEW ? "new" : flags & TAG ? "tag" : "call",
    label: [module, className, member].filter(Boolean).join("."),
    ...place,
  };
  return { version: 0, chain: null, flags, name, site, callee, byKey: undefined };
}

/** The route's advice. It is matched once for each change of advice, not on each call. */
export function chainOf(route: Route): Chain | null {
  if (route.version !== registry.version) match(route);
  return route.chain;
}

function match(route: Route): void {
  route.version = registry.version;
  route.chain = [...registry.layers].reduceRight<Chain | null>(
    (next, layer) => (layer.matches(route) ? { layer, next } : next),
    null,
  );
}
