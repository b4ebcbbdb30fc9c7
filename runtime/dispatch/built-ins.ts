// Taken once, so that a program which patches them sees no calls of ours.
export const { apply, construct } = Reflect as {
  apply: (callee: unknown, target: unknown, args: unknown) => unknown;
  construct: (callee: unknown, args: unknown, newTarget?: unknown) => unknown;
};

/** `callee.call(target, …)` */
// eslint-disable-next-line @typescript-eslint/unbound-method -- it is bound to itself
export const call = Function.prototype.call.bind(Function.prototype.call) as (
  callee: unknown,
  target: unknown,
  ...args: unknown[]
) => unknown;

/** What the language means by an object: functions too. */
export function isObject(value: unknown): value is object {
  return typeof value === "function" || (typeof value === "object" && value !== null);
}
