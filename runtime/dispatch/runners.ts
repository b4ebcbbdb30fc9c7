// Makes each site's runner from the advice that matches it: once for each change of advice, and not on each call.
import { apply, construct, defineProperty, includes, isObject, OwnMap } from "./built-ins.js";
import { type Registration, registry, type Runner } from "./registry.js";
import { ANY_KEY, describeSite, type MemberName, type SiteFacts } from "./site.js";
import type { TableSite } from "./table.js";

/** Gives a site's runner under the advice of the moment. `key` is for a computed member. */
export type FindRunner = (key?: unknown) => Runner;

/** Keys can come from input, so a site remembers only so many before it starts afresh. */
const MOST_KEYS = 1000;

const runNew: Runner = (_callee, target, args) => construct(target, args);

export function runnerFinder(facts: SiteFacts): FindRunner {
  let advice: readonly Registration[] | undefined;
  let runner: Runner;
  return () => {
    if (advice !== registry.advice) runner = makeRunner(facts, (advice = registry.advice));
    return runner;
  };
}

function makeRunner(facts: SiteFacts, advice: readonly Registration[]): Runner {
  const bare = facts.site.kind === "new" ? runNew : apply;
  let runner: Runner = bare;
  for (let index = advice.length - 1; index >= 0; index--) {
    const registration = advice[index] as Registration;
    const isHidden = facts.isProfileOnly && !registration.seesProfileOnly;
    if (!isHidden && registration.matches(facts)) runner = registration.wrap(runner, facts);
  }
  return runner === bare ? runner : passOverStandIns(runner);
}

/** A call that is advised here must not be advised again by the function that `attach` put in the callee's place. */
export function passOverStandIns(runner: Runner): Runner {
  const { originals } = registry;
  if (!originals) return runner;
  return (callee, target, args) => runner(originals.get(callee as object) ?? callee, target, args);
}

/** To advice, `jar[key]()` is a site for each key. */
export function keyedRunnerFinder({ keys, excludedKeys = [], ...facts }: TableSite): FindRunner {
  const finders = new OwnMap<MemberName, FindRunner>();
  const anyKey = describeSite({ ...facts.member, name: "[…]" }, facts.site, facts.use).site;
  return (key) => {
    // An object's `toString` has run once already, when the member was read.
    const name = typeof key === "symbol" ? key : isObject(key) ? "[]" : String(key);
    let finder = finders.get(name);
    if (!finder) {
      const keyed = keys === "any" ? { ...facts.member, name } : keys?.get(name);
      if (!keyed || includes(excludedKeys, name)) return apply;
      if (finders.size > MOST_KEYS) finders.clear();
      const described = describeSite(keyed, facts.site, facts.use);
      if (keys === "any") defineProperty(described.site, ANY_KEY, { value: anyKey });
      finders.set(name, (finder = runnerFinder({ ...facts, ...described })));
    }
    return finder();
  };
}
