import { register } from "../dispatch/loads.js";
import { registry, setAdvice } from "../dispatch/registry.js";
import { filterByOwner, filterBySelector } from "./filters.js";
import { createHandle, type Handle } from "./handle.js";
import type { AdviceFor, MemberOf } from "./member-types.js";
import { createRegistration } from "./registration.js";
import type { Selector } from "./selector.js";
import type { Advice } from "./types.js";
import { warnIfNothingIsWoven } from "./unwoven-warning.js";

/**
 * Runs advice around every woven call that the selector matches. Unless it has an `order`, the first
 * advice registered is outermost.
 *
 * @example
 * advise("node:fs", {
 *   before: () => performance.now(),
 *   after: (call, outcome, start) => console.log(call.site.label, performance.now() - start),
 * });
 */
export function advise<State = undefined>(selector: Selector, advice: Advice<State>): Handle;
/**
 * Runs advice around woven calls of one member, or with `"*"` of all members, of a class, an instance or a module
 * namespace. The call's target, arguments and result are typed from the member.
 *
 * @example
 * advise(jar, "fill", { around: (call) => call.proceed([call.args[0] * 2]) });
 */
export function advise<Owner extends object, Member extends MemberOf<Owner>, State = undefined>(
  owner: Owner,
  member: Member,
  advice: AdviceFor<Owner, Member, State>,
): Handle;
export function advise(subject: unknown, ...rest: unknown[]): Handle {
  const filter = rest.length > 1 ? filterByOwner(subject, rest[0]) : filterBySelector(subject);
  const registration = createRegistration(filter, rest.pop());
  register(registration);
  warnIfNothingIsWoven();
  return createHandle(() => {
    const others = registry.advice.filter((other) => other !== registration);
    if (others.length < registry.advice.length) setAdvice(others, registration);
  });
}
