// A woven file is quiet while no advice matches any of its sites. Its calls then go straight to their callees.
import type { Layer } from "./layer.js";
import { routesOf, type Sites } from "./link.js";
import { registry } from "./registry.js";

// Inherited, because V8 takes a prototype's property for a constant, and so compiles the rest of `__around` away.
const QUIET = { quiet: true };

/** Each woven file calls this as it loads. Until then it is not quiet, so an import cycle misses no advice. */
export function addFile(sites: Sites): void {
  registry.woven = true;
  registry.files.add(new WeakRef(sites));
  review(sites, [...registry.layers]);
}

/** Wakes the files that the new layers concern. With no layers, every file is quiet again. */
export function reviewFiles(layers: readonly Layer[]): void {
  for (const file of registry.files) {
    const sites = file.deref();
    if (!sites) registry.files.delete(file);
    else if (sites.quiet || layers.length === 0) review(sites, layers);
  }
}

function review(sites: Sites, layers: readonly Layer[]): void {
  // What a computed member will be is not known yet.
  const isAdvised = layers.some((layer) => routesOf(sites).some((route) => route.byKey ?? layer.matches(route)));
  Object.setPrototypeOf(sites, isAdvised ? null : QUIET);
}
