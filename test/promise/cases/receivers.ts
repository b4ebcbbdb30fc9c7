import * as garden from "garden";
import { Bed, makeBed, same, sum, whoAmI } from "garden";
import { attempt, log, prove } from "probe";

const holder = { name: "holder", whoAmI };

prove("a plain call has no this", "whoAmI whoAmI whoAmI", () => {
  const { whoAmI: renamed } = holder;
  log(whoAmI(), renamed(), whoAmI?.());
});

prove("a method has its object", "whoAmI whoAmI whoAmI", () => {
  log(holder.whoAmI(), holder["whoAmI"](), garden.whoAmI() === garden);
});

prove("parentheses and types keep this", "whoAmI whoAmI whoAmI whoAmI whoAmI whoAmI whoAmI whoAmI", () => {
  log((holder.whoAmI)(), ((holder).whoAmI)(), holder.whoAmI!(), holder!.whoAmI());
  log((holder.whoAmI as typeof whoAmI)(), (holder.whoAmI satisfies unknown)(), (<typeof whoAmI>holder.whoAmI)());
  log((((holder.whoAmI!) as typeof whoAmI)!)());
});

prove("type arguments keep this", "ownSelf ownSelf", () => {
  const generic = { ownSelf<T>(_?: T) { return this === generic; } };
  log(generic.ownSelf<number>(), (generic.ownSelf<number>)());
});

prove("operators drop this", "whoAmI whoAmI whoAmI whoAmI", () => {
  let kept: typeof whoAmI;
  log((log(), holder.whoAmI)(), (holder.whoAmI ?? whoAmI)(), (holder.name ? holder.whoAmI : whoAmI)());
  log((kept = holder.whoAmI)());
});

prove("a function that a call returns has no this", "same whoAmI", () => {
  log(same(holder.whoAmI)());
});

prove("a primitive receiver is not boxed", "ownKind ownKind ownKind", () => {
  function ownKind(this: unknown) { return typeof this; }
  Object.defineProperty(Number.prototype, "ownKind", { value: ownKind, configurable: true });
  log(1..ownKind(), 2 .ownKind(), (-3).ownKind());
  Reflect.deleteProperty(Number.prototype, "ownKind");
});
declare global {
  interface Number { ownKind(): string }
}

prove("call and apply are calls of the function", "whoAmI whoAmI whoAmI sum sum whoAmI", () => {
  log(whoAmI.call(5), whoAmI.apply(null), holder.whoAmI.call(undefined));
  log(sum.apply(undefined, ["a", "b"]), sum.apply(undefined, { length: 2, 0: "c", 1: "d" } as never));
  log(whoAmI.call(...([holder] as const)));
  attempt(() => sum.apply(undefined, 1 as never));
});

prove("a function's own call is respected", "ownOdd", () => {
  const ownOdd = Object.assign(() => "the function", { call: () => "its own call" });
  log((ownOdd as () => string).call(undefined));
});

prove("a borrowed method works on private fields", "makeBed count count", () => {
  const bed = makeBed(2);
  log(Bed.prototype.count.call(bed));
  attempt(() => Bed.prototype.count.call({}));
});

prove("a symbol is a key like any other", "makeBed [Symbol.iterator]", () => {
  log(makeBed(3)[Symbol.iterator]().next());
});

prove("a key from a union picks its member", "makeBed count plant", () => {
  const bed = makeBed(3);
  for (const key of ["count", "plant"] as const) log(bed[key](1));
});
