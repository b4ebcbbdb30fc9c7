import type { Layer } from "./layer.js";
import { registry } from "./registry.js";
import { type Runner, wrap } from "./runner.js";
import { type CalleeRow, NEW, TAG } from "./site-table.js";
import type { MemberName, Site } from "./types.js";
import { apply, construct } from "./values.js";

/** A site together with what the runtime knows about it. */
export interface Route {
  readonly name: MemberName;
  readonly site: Site;
  readonly flags: number;
  readonly callee: CalleeRow;
  /** The registry's advice at the time that `run` was composed. */
  layers: readonly Layer[];
  run: Runner;
  /** For a site that calls several members, finds the runner of one. */
  byKey?: (key: unknown) => Runner;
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
  return { name, site, flags, callee, layers: [], run: apply };
}

/** Advice is matched once for each change of advice, not on each call. A call in flight keeps its own. */
export function runnerOf(route: Route): Runner {
  return route.layers === registry.layers ? route.run : compose(route);
}

function compose(route: Route): Runner {
  const bare: Runner = route.flags & NEW ? (_, target, args) => construct(target, args) : apply;
  route.layers = registry.layers;
  const run = route.layers.reduceRight((next, layer) => (layer.matches(route) ? wrap(next, layer, route) : next), bare);
  return (route.run = run === bare ? run : (registry.bypass?.(run) ?? run));
}
