import { makeBed, ripen, row, sum } from "garden";
import { log, prove, step } from "probe";

prove("two runs that await among the arguments keep their receivers", "makeBed makeBed plant count plant count", async () => {
  const grow = async (size: number) => makeBed(size).plant(await size).count();
  log(await Promise.all([grow(1), grow(10)]));
});

prove("await in a receiver, a key and a skipped chain", "makeBed ripen plant count", async () => {
  log((await ripen(makeBed(1)))[await ("plant" as const)](await 2)?.count());
  const none = undefined as typeof sum | undefined;
  log(none?.(await step("skipped", 1), 2));
});

prove("two generators that yield among the arguments keep their receivers", "makeBed makeBed plant count plant count", () => {
  function* grow(size: number): Generator<void, number, number> { return makeBed(size).plant(yield).count(); }
  const [small, large] = [grow(1), grow(10)];
  log(small.next(), large.next(), small.next(2), large.next(20));
});

prove("yield* and async generators", "row row sum", async () => {
  async function* stream(): AsyncGenerator<number, number, number> {
    yield* row(await 1, 2);
    return sum(yield* (async function* () { yield* row(3); return 4; })(), await 5);
  }
  const items = stream();
  for (let count = 0; count < 4; count++) log(await items.next());
});

prove("a generator that is closed among the arguments makes no call", "makeBed", () => {
  function* grow(): Generator<void, void, number> {
    try { makeBed().plant(yield); } finally { log("closed"); }
  }
  const growing = grow();
  log(growing.next(), growing.return());
});

prove("a returned iterator is lazy, and closed by break", "ownCount", () => {
  function* ownCount() {
    try { yield step("first", 1); yield step("second", 2); } finally { log("closed"); }
  }
  const numbers = ownCount();
  log("made");
  for (const number of numbers) { log(number); break; }
});
