import { type Bed, makeBed, row, same, sum } from "garden";
import { log, prove, step } from "probe";

prove("parameter defaults", "makeBed plant count makeBed plant count sum", () => {
  function weigh(this: unknown, a: number, b = makeBed(a).plant(arguments.length).count(), { c = makeBed(b).plant(b).count() } = {}) {
    var a: number;
    return [a, b, c];
  }
  const arrow = (a = sum(step("a", 1), 2), ...rest: number[]) => [a, rest];
  log(weigh(1), weigh.length, weigh.name, arrow(), arrow.length, arrow.name);
});

prove("a parameter default that runs itself again", "makeBed makeBed plant count plant count", () => {
  function grow(depth: number, total: number = depth && makeBed(depth).plant(grow(depth - 1) * 10).count()) { return total; }
  log(grow(2));
});

prove("parameter defaults see this and new.target", "same same", () => {
  class Shed {
    constructor(public by = same(new.target).name) {}
    self(value = same(this)) { return value === this; }
  }
  const shed = new Shed();
  log(shed.by, shed.self());
});

prove("class fields", "sum makeBed plant count makeBed plant same count", () => {
  class Shed {
    static size = makeBed(1).plant(step("static", 2)).count();
    bed = makeBed(Shed.size).plant(step("instance", 1));
    self = same(this);
    // @ts-expect-error: the name has no literal type
    [sum("a", "b")] = 1;
    count = () => this.bed.count();
  }
  const shed = new Shed();
  log(Object.keys(shed), shed.self === shed, shed.count(), shed.count.name);
});

prove("a field that builds its own class again", "makeBed makeBed plant count plant count", () => {
  let depth = 2;
  const inner = (): number => (--depth > 0 ? new Nest().size * 10 : 0);
  class Nest { size = makeBed(depth).plant(inner()).count(); }
  log(new Nest().size);
});

prove("static blocks, accessors and computed names", "sum sum makeBed plant count sum sum", () => {
  class Shed {
    static { log(makeBed(1).plant(step("block", 1)).count(), this.name); }
    get [sum(step("get", "a"), "b")]() { return 1; }
    [sum(step("method", "c"), "d")]() {}
    get size() { return sum(step("getter", 1), 2); }
    set size(value) { log(sum(step("setter", value), 2)); }
  }
  new Shed().size++;
  log(Object.getOwnPropertyNames(Shed.prototype));
});

prove("a class among the arguments", "makeBed makeBed plant count plant count", () => {
  log(makeBed(1).plant(class { static size = makeBed(10).plant(step("inner", 10)).count(); }.size).count());
});

prove("arrow functions keep their name, length and value", "sum sum same same", () => {
  const add = (a: number) => (b: number) => sum(a, b);
  const pair = (a: number) => ({ total: sum(a, a) });
  const listed = (a: number) => (log(a), same(a));
  const broken = (a: number) => // a comment
    same(a);
  log(add(1)(2), add.name, add.length, pair(2), listed(3), broken(4));
});

prove("assignment targets", "same same same same same same same", () => {
  const target = { a: 1, b: 0, list: [0] };
  same(target).a = 2;
  same(target).a++;
  same(target).b ||= 4;
  [same(target).list[0]] = [5];
  ({ a: same(target).list[1] = same(6) } = { a: undefined });
  for (same(target).list[2] of [7]);
  log(target);
});

prove("destructuring defaults and keys", "sum sum sum sum", () => {
  const { [sum(step("key", "a"), "b")]: first = sum(step("first", 1), 2), ...rest } = { c: 1 } as Record<string, number>;
  let second: number;
  ({ second = sum(first, 1) } = {} as { second?: number });
  try { throw {}; } catch ({ third = sum(second, 1) }: any) { log(first, rest, second, third); }
});

prove("the heads of statements", "same same same same same row same same same same", () => {
  const box = { a: 1 };
  for (let index = same("a" in box) ? 0 : 1; same(index) < 1; index = same(index + 1)) log(index);
  for (const key in same(box)) log(key);
  for (const item of row(step("item", 1))) log(item);
  switch (same(box.a)) { case same(box.a): log("matched"); }
  done: do if (same(box)) break done; while (true);
  try { throw same(box); } catch (error) { log(error); }
});

prove("closures in a loop keep their own receivers", "makeBed makeBed plant count plant count", () => {
  const actions: (() => number)[] = [];
  for (let size = 1; size < 3; size++) {
    let bed: Bed = makeBed(size);
    actions.push(() => bed.plant(size).count());
  }
  log(actions.map((action) => action()));
});

prove("a function's directive stays one", "sum", () => {
  function strict(value: number) { "use strict"; return sum(value, value); }
  log(strict(1), /^[^;]*\{\s*"use strict"/.test(String(strict)));
});

prove("direct eval sees the same variables", "sum", () => {
  const local = 2;
  log(sum(eval("local"), (eval)("local")), (0, eval)("typeof local"));
});
