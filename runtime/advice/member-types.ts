import type { Advice } from "./types.js";

type AnyFunction = (...args: never) => unknown;
type AnyClass = abstract new (...args: never) => unknown;

/** What `advise(owner, member, …)` accepts as a member: methods, properties, a class's `"constructor"`, and `"*"`. */
export type MemberOf<Owner> =
  | "*"
  | Exclude<AdvisableKey<Owner>, "prototype">
  | (Owner extends AnyClass ? "constructor" : never)
  | AdvisableKey<InstanceOf<Owner>>;

/** Advice whose target, arguments and result are those of the member. */
export type AdviceFor<Owner, Member, State> = Advice<
  State,
  ShapeOf<Owner, Member>["target"],
  ShapeOf<Owner, Member>["args"],
  ShapeOf<Owner, Member>["result"]
>;

// Through `prototype`, so that a private constructor is no obstacle. Unless the owner is declared as a class, it is `any`.
type InstanceOf<Owner> = Owner extends { prototype: infer Instance }
  ? unknown extends Instance
    ? MadeBy<Owner>
    : Instance
  : MadeBy<Owner>;

type MadeBy<Owner> = Owner extends abstract new (...args: never) => infer Instance
  ? Instance
  : Owner extends { [Symbol.hasInstance]: (value: unknown) => value is infer Instance }
    ? Instance
    : unknown;

type AdvisableKey<Type> = Exclude<keyof Type, number>;

// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- only a generic signature compares exactly
type Same<A, B> = (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? true : false;

/** A read has no argument, and a write has the value. */
type AccessArgs<Type, Key extends keyof Type> =
  Same<Pick<Type, Key>, Readonly<Pick<Type, Key>>> extends true ? [] : [] | [value: Type[Key]];

interface Shape<Target, Args extends readonly unknown[], Result> {
  target: Target;
  args: Args;
  result: Result;
}

type ShapeOf<Owner, Member> = Member extends "*"
  ? Shape<unknown extends InstanceOf<Owner> ? Owner : Owner | InstanceOf<Owner>, unknown[], unknown>
  : Member extends "constructor"
    ? ShapeOfValue<Owner, Owner, []>
    : Member extends keyof InstanceOf<Owner>
      ? ShapeOfValue<InstanceOf<Owner>, InstanceOf<Owner>[Member], AccessArgs<InstanceOf<Owner>, Member>>
      : ShapeOfValue<Owner, Owner[Member & keyof Owner], AccessArgs<Owner, Member & keyof Owner>>;

type ShapeOfValue<Target, Value, Access extends readonly unknown[]> = [NonNullable<Value>] extends [
  abstract new (...args: infer Args) => infer Instance,
]
  ? Shape<Value, Args, Instance>
  : [NonNullable<Value>] extends [AnyFunction]
    ? Overloads<Target, NonNullable<Value>>
    : Shape<Target, Access, Value>;

// `Parameters` sees the last overload only, though advice meets them all.
type Overloads<Target, Callee> = Callee extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
}
  ? Shape<Target, A1 | A2 | A3 | A4 | A5 | A6, R1 | R2 | R3 | R4 | R5 | R6>
  : never;
