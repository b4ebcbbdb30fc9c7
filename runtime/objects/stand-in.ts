// The functions that `attach` puts in the place of methods, getters and setters.
import { apply, construct, OwnWeakMap } from "../dispatch/built-ins.js";
import { registry, setAdvice } from "../dispatch/registry.js";
import { runnerFinder } from "../dispatch/runners.js";
import type { SiteFacts } from "../dispatch/site.js";

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** One attached member of one object. */
export interface Attachment {
  readonly object: object;
  readonly key: string | symbol;
  /** The own property that it took the place of, if there was one. */
  readonly previous: PropertyDescriptor | undefined;
  /** How many handles keep it in place. At 0, stand-ins that someone still holds only pass calls on. */
  handles: number;
}

// On the stand-in under a shared symbol, so that every copy of the runtime finds it.
const ATTACHMENT = /* @__PURE__ */ Symbol.for("ts-around.attachment");

export function createStandIn(member: Callable, facts: SiteFacts, attachment: Attachment): Callable {
  const originals = registry.originals ?? shareOriginals();
  // The member may be a stand-in on a prototype, and one call must not be advised twice.
  const original = (originals.get(member) ?? member) as Callable;
  const detached = (...args: unknown[]): unknown => apply(original, undefined, args);
  const findRunner = runnerFinder(facts);

  function standIn(this: unknown, ...args: unknown[]): unknown {
    const newTarget: unknown = new.target;
    if (newTarget) return construct(original, args, newTarget === standIn ? original : newTarget);
    const run = attachment.handles > 0 && !isAdvisedAlready(facts, this) ? findRunner() : apply;
    // `items.map(dataset.load)` has no `this`, but advice on the data set expects the call.
    return this === undefined && run !== apply ? run(detached, attachment.object, args) : run(original, this, args);
  }

  for (const key of ["name", "length", "prototype"] as const) {
    Reflect.defineProperty(standIn, key, { value: original[key] });
  }
  // It inherits whatever else the original carries, such as `promisify.custom`.
  Reflect.setPrototypeOf(standIn, original);
  Reflect.defineProperty(standIn, ATTACHMENT, { value: attachment });
  originals.set(standIn, original);
  return standIn;
}

/** Only the first time: the getter may read the same member again. */
function isAdvisedAlready({ site, member }: SiteFacts, target: unknown): boolean {
  const access = registry.advisedAccess;
  if (!access || site.kind === "call" || access.target !== target) return false;
  if ((typeof access.key === "number" ? String(access.key) : access.key) !== member.name) return false;
  registry.advisedAccess = undefined;
  return true;
}

function shareOriginals(): WeakMap<object, unknown> {
  const originals = (registry.originals = new OwnWeakMap());
  // The runners made so far do not pass over stand-ins.
  setAdvice([...registry.advice]);
  return originals;
}

/** The attachment whose stand-in is the object's own property now, if any. */
export function findAttachment(object: object, key: string | symbol): Attachment | undefined {
  const own: Partial<Record<"value" | "get" | "set", unknown>> = Reflect.getOwnPropertyDescriptor(object, key) ?? {};
  const standIn = own.value ?? own.get ?? own.set;
  if (typeof standIn !== "function") return undefined;
  const attachment = Reflect.getOwnPropertyDescriptor(standIn, ATTACHMENT)?.value as Attachment | undefined;
  return attachment?.object === object && attachment.key === key ? attachment : undefined;
}
