import * as garden from "garden";
import { Bed, Seeds, label, makeBed, same, sum } from "garden";
import { attempt, log, prove, step } from "probe";

prove("values are the library's own", "makeBed constructor set has same", () => {
  const bed = makeBed(3);
  log(bed instanceof Bed, Object.getPrototypeOf(bed) === Bed.prototype, Reflect.ownKeys(bed));
  const seeds = new Seeds();
  log(seeds.set("kale", 1) === seeds, seeds.has("kale"));
  const handler = (_a: 1, _b: 2) => {};
  log(same(handler) === handler, handler.name, handler.length);
});

prove("new has its new.target, with or without parentheses", "constructor constructor constructor constructor", () => {
  log(new Bed(1).builtAs, (new Bed).builtAs, new garden.Bed(...[1]).builtAs, new (Bed as typeof Bed)().builtAs);
});

prove("a subclass keeps new.target, super and inherited statics", "sum count plant count bare sum bare", () => {
  class Raised extends Bed {
    constructor(public height = 0) { super(sum(1, 2)); }
    count() { return super.count() + super["plant"]?.(1).builtAs.length; }
    later = () => super.count();
    static bare() { return super.bare(); }
  }
  class Low extends Bed {}
  const raised = new Raised(4);
  log(raised.builtAs, raised.height, raised.count(), raised.later(), Raised.bare().builtAs, Low.bare().builtAs);
});

prove("super works in async methods", "constructor count", async () => {
  class Raised extends Bed {
    async slow() { return [await 0, super.count()]; }
  }
  log(await new Raised(2).slow());
});

prove("super works in static fields and blocks", "bare bare", () => {
  class Raised extends Bed {
    static first = super.bare().builtAs;
    static { log(super.bare().builtAs, this.first); }
  }
});

prove("super works in an object literal", "ownName", () => {
  const base = { ownName(this: { name: string }) { return this.name; } };
  const child = { __proto__: base, name: "child", tell(): string { return super.ownName(); } };
  log(child.tell());
});

prove("this is not read before super() has run", "", () => {
  class Hasty extends Bed {
    constructor() {
      const early = () => this.plant(step("argument", 1));
      attempt(early);
      super();
    }
  }
  new Hasty();
});

prove("private methods and fields are callees and receivers", "makeBed #ownSecret #ownSecret #ownStatic count count", () => {
  class Shed {
    #bed = makeBed(2);
    #ownSecret(value: number) { return [this instanceof Shed, value]; }
    static #ownStatic() { return this.name; }
    tell(other: Shed) {
      log(this.#ownSecret(step("argument", 1)), other.#ownSecret?.(2), Shed.#ownStatic());
      log(this.#bed.count(), other.#bed?.count());
    }
  }
  const shed = new Shed();
  shed.tell(shed);
});

prove("a call can give the class to new", "same constructor same constructor same", () => {
  class Mine { kind = "mine"; }
  log(new (same(Bed))(1).builtAs, new (same(garden).Bed)().builtAs, new (same({ Mine }).Mine)().kind);
});

prove("new takes neither the parentheses of a tag nor those of an inner new", "label constructor constructor ownTag ownTag", () => {
  class Mine { kind = "mine"; }
  const ownTag = (_: TemplateStringsArray) => Object.assign(Mine, { Mine });
  log(new (label`${Mine}`[1][0] as typeof Mine)().kind);
  Object.defineProperty(Bed.prototype, "Mine", { value: Mine, configurable: true });
  // @ts-expect-error: the member is not declared
  log(new new Bed().Mine().kind);
  Reflect.deleteProperty(Bed.prototype, "Mine");
  log(new ownTag`a`().kind, new ownTag`a`.Mine().kind);
});

prove("a call can give the base class", "same same", () => {
  const library = [garden];
  class First extends same(Bed) {}
  const Second = class extends library[0].same(Bed) {};
  log(Object.getPrototypeOf(First) === Bed, Object.getPrototypeOf(Second) === Bed, Second.name);
});

prove("anonymous functions and classes stay nameless", "same ownName ownName", () => {
  log(same(() => {}).name);
  log(class { static ownName() { return this.name; } }.ownName());
  log((class { static ownName(_: unknown) { return this.name; } } satisfies object).ownName(step("argument", 1)));
  log((function (_: unknown) { return new Error().stack!.includes("$"); })(step("argument", 1)));
  log(new (class { name = this.constructor.name; })().name);
});
