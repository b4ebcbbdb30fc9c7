// A woven file is quiet until advice matches one of its sites. Till then its calls go straight to their callees.
import type { Layer } from "./layer.js";
import { routesOf, type Sites } from "./link.js";
import { registry } from "./registry.js";

// Inherited, because V8 takes a prototype's property for a constant, and so compiles the rest of `__around` away.
const QUIET = { quiet: true };

/** Each woven file calls this as it loads. Before that it is not quiet, so an import cycle misses no advice. */
export function addFile(sites: Sites): void {
  registry.woven = true;
  if (registry.layers.some((layer) => concerns(layer, sites))) return;
  Object.setPrototypeOf(sites, QUIET);
  registry.files.add(new WeakRef(sites));
}

export function wakeFiles(layer: Layer): void {
  for (const file of registry.files) {
    const sites = file.deref();
    if (!sites || concerns(layer, sites)) {
      if (sites) Object.setPrototypeOf(sites, null);
      registry.files.delete(file);
    }
  }
}

// What a computed member will be is not known yet.
function concerns(layer: Layer, sites: Sites): boolean {
  return routesOf(sites).some((route) => route.byKey ?? layer.matches(route));
}
