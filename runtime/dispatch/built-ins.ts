// Taken once, as the runtime loads. A program that replaces a built-in must see no calls of ours: its replacement may
// make a woven call, which would come back here without end. So a call's path has no spread of a list, no `for…of`
// and no destructuring of an array either, as those run the array iterator.
/* eslint-disable @typescript-eslint/unbound-method */
export const { apply, construct } = Reflect as {
  apply: (callee: unknown, target: unknown, args: unknown) => unknown;
  construct: (callee: unknown, args: unknown, newTarget?: unknown) => unknown;
};
export const { defineProperty, deleteProperty, getOwnPropertyDescriptor, getPrototypeOf, setPrototypeOf } = Reflect;
export const { create, getOwnPropertyNames, hasOwn, isExtensible } = Object;
export const toObject: (value: unknown) => object = Object;

/** A method as a function, whose first argument is its `this`. */
function detach(method: unknown): unknown {
  return Function.prototype.call.bind(method as () => void);
}

export const call = detach(Function.prototype.call) as (
  callee: unknown,
  target: unknown,
  ...args: unknown[]
) => unknown;
export const isPrototypeOf = detach(Object.prototype.isPrototypeOf) as (prototype: object, object: object) => boolean;

type Visit<Result> = <Item>(list: readonly Item[], visit: (item: Item, index: number) => unknown) => Result;
export const forEach = detach([].forEach) as Visit<void>;
export const some = detach([].some) as Visit<boolean>;
export const map = detach([].map) as <From, To>(list: readonly From[], to: (item: From, index: number) => To) => To[];
export const includes = detach([].includes) as (list: readonly unknown[], item: unknown) => boolean;
export const slice = detach([].slice) as <Item>(list: readonly Item[], start?: number, end?: number) => Item[];

export const indexOf = detach("".indexOf) as (text: string, part: string, from: number) => number;
export const lastIndexOf = detach("".lastIndexOf) as (text: string, part: string) => number;
export const endsWith = detach("".endsWith) as (text: string, end: string) => boolean;
export const textFrom = detach("".slice) as (text: string, start: number, end?: number) => string;

export const PlainPromise = Promise;
export const resolve = Promise.resolve.bind(Promise) as (value: unknown) => Promise<unknown>;
/** `then`, which no module may export. As `await` does, it passes over one that the promise has of its own. */
export const whenSettled = detach(Promise.prototype.then) as (
  promise: Promise<unknown>,
  onValue: ((value: unknown) => unknown) | undefined,
  onError: (error: unknown) => unknown,
) => Promise<unknown>;

/** A subclass that has its own copy of each method. */
function withOwnMethods<Class extends new (...args: never) => object>(Base: Class): Class {
  const Own = class extends (Base as unknown as ObjectConstructor) {
    // eslint-disable-next-line @typescript-eslint/no-useless-constructor -- V8's default one runs the array iterator
    constructor(content?: unknown) {
      super(content);
    }
  };
  Object.defineProperties(Own.prototype, Object.getOwnPropertyDescriptors(Base.prototype));
  return Own as unknown as Class;
}

export const OwnMap = withOwnMethods(Map);
export const OwnSet = withOwnMethods(Set);
export const OwnWeakMap = withOwnMethods(WeakMap);
export const OwnWeakRef = withOwnMethods(WeakRef);

/** What the language means by an object: functions too. */
export function isObject(value: unknown): value is object {
  return typeof value === "function" || (typeof value === "object" && value !== null);
}
