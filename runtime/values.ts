export type Callee = (this: unknown, ...args: unknown[]) => unknown;

// Taken once, so that a program which patches `Reflect` sees no calls of ours.
export const { apply, construct } = Reflect as {
  apply: (callee: unknown, target: unknown, args: unknown) => unknown;
  construct: (callee: unknown, args: unknown, newTarget?: unknown) => unknown;
};

/** The globals that only some hosts have. */
export const host = globalThis as {
  process?: Partial<NodeJS.Process>;
  SuppressedError?: new (...args: unknown[]) => Error;
  TS_AROUND_QUIET?: unknown;
};

export function isObject(value: unknown): value is object {
  return typeof value === "function" || (typeof value === "object" && value !== null);
}

/** Returns its arguments. As a tag it yields the call site's own template object, followed by the values. */
export function list(...items: unknown[]): unknown[] {
  return items;
}

/** Finds a property on the object or its prototypes without running a getter. */
export function findDescriptor(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  if (object === null) return undefined;
  return (
    Object.getOwnPropertyDescriptor(object, key) ?? findDescriptor(Object.getPrototypeOf(object) as object | null, key)
  );
}
