// The first release kept its state in a registry of another shape. A copy of it may load before this one or after, so
// that registry is made a view of ours. Its words, layer and route, mean a registration and a site's facts.
import { type Hooks, wrapInHooks } from "../advice/hooks.js";
import { noteSites, type Registration, registry, type Runner, setAdvice } from "../dispatch/registry.js";
import { passOverStandIns } from "../dispatch/runners.js";
import type { MemberName, Site, SiteFacts } from "../dispatch/site.js";
import { type MemberRow, NEW, readMember, readUse } from "../dispatch/table.js";

interface OldRegistry {
  layers: readonly Layer[];
  /** Table functions whose calls skip all advice for as long as they have a prototype. */
  readonly files: Set<WeakRef<object>>;
  /** False while the warning is armed. */
  woven?: boolean;
  originals?: WeakMap<object, unknown>;
  bypass?: (runner: Runner) => Runner;
  isView?: true;
}

interface Layer extends Hooks {
  readonly matches: (route: Route) => boolean;
  readonly accepts?: (route: Route, target: unknown, callee: unknown) => boolean;
}

interface Route {
  readonly name: MemberName;
  readonly site: Site;
  readonly flags: number;
  readonly callee: MemberRow;
}

const KEY = Symbol.for("ts-around.1");
const layers = new WeakMap<Registration, Layer>();
const registrations = new WeakMap<Layer, Registration>();

export function shareWithFirstRelease(): void {
  const host = globalThis as Record<symbol, OldRegistry | undefined>;
  const old = (host[KEY] ??= { layers: [], files: new Set() });
  if (old.isView) return;

  const { layers, woven, originals, files } = old;
  Object.defineProperties(old, Object.getOwnPropertyDescriptors(createView(files)));
  Object.assign(old, { woven, originals, layers });
}

function createView(files: OldRegistry["files"]): OldRegistry {
  // It compares the arrays, as we do.
  let current: readonly Layer[] | undefined;
  registry.listeners.add(() => {
    current = undefined;
    files.forEach((file) => void Object.setPrototypeOf(file.deref() ?? {}, null));
    files.clear();
  });

  return {
    isView: true,
    files,
    get layers() {
      return (current ??= registry.advice.map((it) => layers.get(it) ?? pair(toLayer(it), it).layer));
    },
    set layers(given) {
      setAdvice(given.map((it) => registrations.get(it) ?? pair(it, fromLayer(it)).registration));
    },
    get woven() {
      return registry.hasSites || (registry.isWarningArmed ? false : undefined);
    },
    set woven(value) {
      if (value) noteSites();
      registry.isWarningArmed ||= value === false;
    },
    get originals() {
      return registry.originals;
    },
    set originals(value) {
      registry.originals = value;
    },
    get bypass() {
      return passOverStandIns;
    },
    set bypass(_sameAsOurs) {},
  };
}

function pair(layer: Layer, registration: Registration): { layer: Layer; registration: Registration } {
  layers.set(registration, layer);
  registrations.set(layer, registration);
  return { layer, registration };
}

function fromLayer(layer: Layer): Registration {
  const { matches, accepts } = layer;
  return {
    matches: (facts) => matches(toRoute(facts)),
    wrap(next, facts) {
      const route = toRoute(facts);
      return wrapInHooks(next, facts, layer, accepts && ((_, target, callee) => accepts(route, target, callee)));
    },
  };
}

/** Our advice goes there as one `around`, so that hooks which that release does not know run too. */
function toLayer(registration: Registration): Layer {
  // Only `accepts` is told the route and the callee, and `around` follows it at once.
  const accepted: { route: Route; callee: unknown }[] = [];
  return {
    busy: 0,
    matches: (route) => registration.matches(fromRoute(route)),
    accepts: (route, _target, callee) => accepted.push({ route, callee }) > 0,
    around({ target, args, proceed }) {
      const { route, callee } = accepted.pop() as (typeof accepted)[number];
      const next: Runner = (_callee, _target, given) => proceed(given);
      return registration.wrap(next, fromRoute(route))(callee, target, args);
    },
  };
}

function fromRoute({ name, site, flags, callee }: Route): SiteFacts {
  if (!Object.hasOwn(site, "chain")) Object.assign(site, { chain: `${site.callee}(…)` });
  return { site, member: { ...readMember(callee), name }, use: readUse(flags) };
}

function toRoute({ site, member: { name, modules, classes, isExport, aliases } }: SiteFacts): Route {
  const callee: MemberRow = [site.member, modules, classes, isExport ? 1 : undefined, aliases];
  return { name, site, flags: site.kind === "new" ? NEW : 0, callee };
}
