// An aspects module can load again: after a hot reload, or in each route of a server. The advice that its top-level
// code registers then takes the place of what its earlier load did.
import { apply, OwnWeakMap } from "./built-ins.js";
import { type Load, type Registration, registry, setAdvice } from "./registry.js";
import type { AspectsModule } from "./table.js";

/** By the module's table function, which each load makes anew. */
const loads = new OwnWeakMap<object, Load>();

export function beginLoad(sites: object, module: AspectsModule): void {
  const load = { ...module, isReplaced: false, isReplacing: false };
  loads.set(sites, load);
  // A load that registers nothing may have a guard of its own, and leaves the earlier advice. Unless calls are gone.
  const kept = registry.advice.filter((it) => !(isReplacedBy(load, it) && it.load.calls > load.calls));
  if (kept.length < registry.advice.length) setAdvice(kept);
}

/** Makes a call of the module's top-level code. */
export function setUp(target: unknown, name: string, args: unknown[], callee: unknown, sites: object): unknown {
  if (typeof callee !== "function") throw new TypeError(`${name} is not a function`);
  const outer = registry.loading;
  registry.loading = loads.get(sites);
  try {
    return apply(callee, target, args);
  } finally {
    registry.loading = outer;
  }
}

/** Advice goes innermost, unless it replaces some: then it goes where that was. */
export function register(registration: Registration): void {
  const { advice } = registry;
  const { load } = registration;
  // Two loads can overlap, if they await.
  if (load?.isReplaced) return;
  const replaced = load ? advice.filter((it) => isReplacedBy(load, it)) : [];
  if (!load || (replaced.length === 0 && !load.isReplacing)) return setAdvice([...advice, registration], registration);

  load.isReplacing = true;
  for (const it of replaced) it.load.isReplaced = true;
  const place = advice.findLastIndex((it) => it.load?.name === load.name) + 1;
  setAdvice([...advice.slice(0, place), registration, ...advice.slice(place)].filter((it) => !it.load?.isReplaced));
}

function isReplacedBy(load: Load, registration: Registration): registration is Registration & { load: Load } {
  return registration.load !== load && registration.load?.name === load.name;
}
