// What all copies of the runtime in a program share: the ESM and the CommonJS build, a bundled copy, other releases.
// So a field here, or in a type that it names, may be added but never changed.
import { OwnSet } from "./built-ins.js";
import type { SiteFacts } from "./site.js";
import type { AspectsModule } from "./table.js";

/** Makes one site's call, with whatever advice applies. Without any, it is `Reflect.apply`. */
export type Runner = (callee: unknown, target: unknown, args: readonly unknown[]) => unknown;

/** One call of `advise`. The copy of the runtime that made it also runs its hooks. */
export interface Registration {
  readonly matches: (facts: SiteFacts) => boolean;
  /** Puts the advice around a site's runner. */
  readonly wrap: (next: Runner, facts: SiteFacts) => Runner;
  readonly load?: Load | undefined;
  /** Lower is further out. An earlier release's advice has none, which is 0. */
  readonly order?: number;
  readonly seesProfileOnly?: boolean;
}

/** One run of an aspects module's top-level code. */
export interface Load extends AspectsModule {
  isReplacing: boolean;
  isReplaced: boolean;
}

interface Registry {
  /** Outermost first. Each change makes a new array, which is how a site knows to match again. */
  advice: readonly Registration[];
  /** Told of each change, and of the advice that came or went if it was only one. */
  readonly listeners: Set<(changed?: Registration) => void>;
  /** A woven file has loaded, or `attach` has made weaving unnecessary. */
  hasSites: boolean;
  /** For one who cannot look at `hasSites` later. */
  onSites: (() => void) | undefined;
  /** Some copy has undertaken to warn if that never happens. */
  isWarningArmed: boolean;
  /** For each function that `attach` installed, the one that it stands in for. */
  originals: WeakMap<object, unknown> | undefined;
  /** The woven read or write that is being made under advice. A getter that `attach` installed passes it on. */
  advisedAccess: { readonly target: unknown; readonly key: unknown } | undefined;
  /** The load that is making a call just now. */
  loading: Load | undefined;
  /** The one AsyncLocalStorage of all async hooks. */
  hookStorage: object | undefined;
}

export const registry = ((globalThis as Record<symbol, Registry | undefined>)[Symbol.for("ts-around.2")] ??= {
  advice: [],
  listeners: new OwnSet(),
  hasSites: false,
  onSites: undefined,
  isWarningArmed: false,
  originals: undefined,
  advisedAccess: undefined,
  loading: undefined,
  hookStorage: undefined,
});

export function noteSites(): void {
  registry.hasSites = true;
  registry.onSites?.();
}

/** Without `changed`, every site makes its runner again. */
export function setAdvice(advice: readonly Registration[], changed?: Registration): void {
  registry.advice = advice;
  registry.listeners.forEach((listener) => listener(changed));
}
