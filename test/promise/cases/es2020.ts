// For targets before ES2020, the compiler's own output for these departs from the language.
import { Bed, label, same, whoAmI } from "garden";
import { attempt, log, prove, step } from "probe";

prove("a chain in parentheses still gives its call a this", "whoAmI whoAmI whoAmI", () => {
  for (const holder of [undefined, { inner: { whoAmI } }]) {
    attempt(() => (holder?.inner.whoAmI as typeof whoAmI)());
    attempt(() => (holder?.inner.whoAmI)?.());
    attempt(() => (holder?.inner?.["whoAmI"])!());
  }
});

prove("a chain in parentheses gives a this to a call that is not woven", "same same", () => {
  const shed = { name: "shed", tell(_?: unknown) { return this.name; } };
  for (const library of [undefined, { same }]) {
    attempt(() => (library?.same(shed).tell)!(step("argument", 1)));
    attempt(() => (library?.same(shed).tell)?.());
  }
});

prove("a chain in parentheses can be a tag", "label", () => {
  for (const holder of [undefined, { label }]) attempt(() => (holder?.label)!`a${step("value", 1)}`);
});

prove("a call that is not woven, in a chain that is, names its callee", "", () => {
  const shed = { open: 1 as never as () => Bed };
  try {
    shed.open?.().count();
  } catch (error) {
    log(error instanceof TypeError, /open is not a function/.test(String(error)));
  }
});

prove("super works in async generators", "constructor count count", async () => {
  class Raised extends Bed {
    async *stream() { yield super.count(); yield super[step("key", "count" as const)](); }
  }
  for await (const count of new Raised(2).stream()) log(count);
});

prove("an optional eval is indirect", "same", () => {
  const local = 2;
  log(same(eval?.("typeof local")), local);
});

prove("an async generator awaits what it returns, and so passes over a promise's own then", "same", async () => {
  const patched = Object.assign(Promise.resolve("value"), { then: () => log("own then") });
  log(await (async function* () { return same(patched); })().next());
});
