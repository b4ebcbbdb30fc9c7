import { type Bed, makeBed, same } from "garden";
import { attempt, log, prove, step } from "probe";

const beds = (): (Bed | null | undefined)[] => [undefined, null, makeBed(1)];

prove("a chain skips keys, arguments and all that follows", "makeBed plant count plant", () => {
  for (const bed of beds()) {
    log(bed?.plant(step("argument", 1)).count().toFixed(step("digits", 1)).length);
    log(bed?.[step("key", "plant" as const)](1).builtAs);
  }
});

prove("only null and undefined are skipped", "", () => {
  for (const falsy of [0, "", false, NaN] as never as (Bed | undefined)[]) attempt(() => falsy?.count());
  for (const cover of [0, "", false] as never as Bed["cover"][]) attempt(() => ({ cover } as Bed).cover?.());
});

prove("an optional call keeps this", "makeBed cover cover", () => {
  const bed = makeBed();
  log(bed.cover?.().length);
  bed.cover = function (this: unknown) { return String(this === bed); };
  log(bed.cover?.(), bed?.["cover"]?.().length);
});

prove("a call that is not woven keeps this, before a woven one and after it", "makeBed count same", () => {
  const shed = { bed: makeBed(5), open() { return this.bed; }, shut: undefined as (() => Bed) | undefined };
  log(shed.open?.().count(), shed.shut?.().count());
  const maybe = same as typeof same | undefined;
  log(maybe?.(shed).open?.().builtAs);
});

prove("parentheses end the skipping", "makeBed plant count", () => {
  for (const bed of beds()) attempt(() => (bed?.plant(1))!.count());
});

prove("! does not end the skipping", "makeBed plant count", () => {
  for (const bed of beds()) log(bed?.plant!(1)!.count()!.toFixed());
});

prove("delete removes the member, and gives true for a skipped chain", "same same same same", () => {
  for (const library of [undefined, { same }]) {
    const target: Partial<Record<"a" | "b" | "c", number>> = { a: 1, b: 2, c: 3 };
    log(delete library?.same(target).a, delete (library?.same(target)[step("key", "b" as const)]), target);
    if (library) log(delete library.same(target)?.c, target);
    attempt(() => delete library?.same(Object.freeze({ a: 1 }) as typeof target).a);
  }
});

prove("a chain binds as tightly as before", "makeBed count count count count count", () => {
  for (const bed of beds()) {
    log(bed?.count() ?? "none", !bed?.count(), typeof bed?.count(), bed?.count() ? "yes" : "no", bed?.count()! ** 2);
  }
});

prove("chains nest in keys and arguments", "makeBed makeBed count plant count plant count", () => {
  const others = beds();
  for (const [index, bed] of beds().entries()) log(bed?.plant(others[index]?.count() ?? 0).plant(bed?.count() ?? 0) === bed);
  log(others[2]?.count());
});
