import { Bed, label, makeBed, row, same, sum } from "garden";
import { attempt, log, prove, step } from "probe";

prove("receiver, key, function, arguments", "makeBed plant", () => {
  const bed = makeBed(1);
  const { plant } = bed;
  Object.defineProperty(bed, "plant", { get: () => step("function", plant) });
  log(step("receiver", bed)[step("key", "plant" as const)](step("argument", 2)) === bed);
});

prove("an argument that replaces the method comes too late", "makeBed plant count", () => {
  const bed = makeBed(1);
  log(bed.plant(((bed.plant = null!), 2)).count());
});

prove("an argument that reassigns the receiver or the function comes too late", "makeBed makeBed plant sum", () => {
  let bed = makeBed(1);
  const first = bed;
  log(bed.plant(((bed = makeBed(10)), 2)) === first);
  let add: typeof sum = sum;
  log(add(((add = null!), 1), 2));
});

prove("a getter that reassigns the receiver comes too late", "makeBed count", () => {
  let bed = makeBed(3);
  const { count } = bed;
  Object.defineProperty(bed, "count", { get: () => ((bed = null!), count) });
  log(bed.count());
});

prove("a key that reassigns the receiver comes too late", "makeBed count", () => {
  let bed = makeBed(3);
  log(bed[((bed = null!), "count" as const)]());
});

prove("each getter on the way is read once", "makeBed count count count", () => {
  const bed = makeBed(2);
  const shed = { get bed() { return step("bed", bed); } };
  const plot = { get shed() { return step("shed", shed); } };
  log(plot.shed.bed.count(), plot.shed?.bed?.count?.(), plot["shed"]["bed"]["count"]());
});

prove("a Proxy sees the same traps", "sum constructor", () => {
  // @nowrap
  const traps = new Proxy({}, { get: (_, trap: "get") => step(trap, Reflect[trap]) });
  // @nowrap
  const holder = new Proxy({ sum: new Proxy(sum, traps), Bed: new Proxy(Bed, traps) }, traps);
  log(holder.sum(1, 2), new holder.Bed().builtAs);
});

prove("an object as a key is turned into text once", "makeBed count", () => {
  const key = { toString: () => step("toString", "count") };
  const bed = makeBed(4);
  log((bed as Bed & Record<string, Bed["count"]>)[key as never as string]());
});

prove("spread arguments are iterated once, in their place", "row", () => {
  function* items() {
    yield step("first", 2);
    yield step("second", 3);
  }
  log(row<unknown>(step("before", 1), ...items(), ...[, 4], step("after", 5),));
});

prove("the number of arguments stays", "ownCount ownCount ownCount", () => {
  function ownCount(..._: unknown[]) { return arguments.length; }
  log(ownCount(), ownCount(undefined), ownCount(...[], ...[, ,]));
});

prove("inner calls come before the outer one", "sum sum sum makeBed makeBed count plant count", () => {
  log(sum(sum(1, 2), sum(3, 4)), makeBed(1).plant(makeBed(2).count()).count());
});

prove("new reads the class before its arguments", "constructor", () => {
  let Class = Bed;
  log(new (step("class", Class))(step("argument", ((Class = null!), 1))).builtAs);
});

prove("a tag is read before its values", "label", () => {
  const holder = { get label() { return step("tag", label); } };
  log(holder.label`${step("first", 1)} and ${step("second", 2)}`);
});

prove("a missing receiver throws before the arguments run", "", () => {
  const bed = undefined as never as Bed;
  attempt(() => bed.plant(step("argument", 1)));
  attempt(() => bed[step("key", "count" as const)]());
});

prove("a missing function throws after the arguments have run", "makeBed", () => {
  const bed = Object.assign(makeBed(), { plant: 1 as unknown }) as Bed;
  attempt(() => bed.plant(step("argument", 1)));
});

prove("a constant that is not yet initialised throws before the arguments run", "", () => {
  attempt(() => early.plant(step("argument", 1)));
  attempt(() => add(step("argument", 1), 2));
  const early: Bed = null!;
  const add: typeof sum = null!;
});

prove("a function that calls itself among the arguments keeps its receiver", "makeBed makeBed makeBed plant count plant count plant count", () => {
  const grow = (depth: number): number => (depth === 0 ? 0 : makeBed(depth).plant(grow(depth - 1) * 10).count());
  log(grow(3));
});

prove("a call that is skipped is not advised", "same", () => {
  log(step("no", false) && same(1), step("yes", true) ? same(2) : same(3));
});

prove("the last match of a regular expression stays the program's", "ownFirst", () => {
  const ownFirst = () => {};
  /(\w+) bed/.test("raised bed");
  ownFirst();
  log(RegExp.$1);
});
