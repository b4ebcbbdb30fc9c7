// Namespaces that are also subpaths, with the same names in each, and classes that come from a factory.
import { Data, Effect, Either, Option, pipe } from "effect"; // @wrap
import * as Duration from "effect/Duration"; // @wrap

const some = Option.some(1); //= effect.Option.some
Option.map(some, (n) => n + 1); //= effect.Option.map
//? { module: "effect", class: "Option", member: "map" }
//? { module: "effect/Option", member: "map" }
//! { class: "Effect" }
Either.map(Either.right(1), (n) => n + 1); //= effect.Either.map, effect.Either.right
Duration.seconds(5); //= effect(.|/)Duration.seconds
//? { module: "effect", class: "Duration" }

class Spilt extends Data.TaggedError("Spilt")<{ cups: number }> { //= effect.Data.TaggedError
  describe(): string {
    return `${this.cups} cups`;
  }
}
const spilt = new Spilt({ cups: 2 }); //= effect.(Data.|)(TaggedError|YieldableError).constructor
//? { module: "effect", member: "constructor" }
spilt.describe(); //= none: the user's method

const brew = Effect.gen(function* () { //= effect.Effect.gen
  const cups = yield* Effect.succeed(2); //= effect.Effect.succeed
  return cups > 1 ? cups : yield* Effect.fail(spilt); //= effect.Effect.fail
});
const doubled = pipe(brew, Effect.map((cups) => cups * 2)); //= effect.(Function.|)pipe, effect.Effect.map
//? { module: "effect", member: "pipe" }
//? { module: "effect/Function", member: "pipe" }
//? { module: "effect", class: "Effect", member: "map" }
const safe = doubled.pipe(Effect.catchTag("Spilt", () => Effect.void)); //= effect.(Effect|Pipeable).pipe, effect.Effect.catchTag
await Effect.runPromise(safe); //= effect.Effect.runPromise
