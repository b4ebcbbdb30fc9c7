import * as garden from "garden";
import { makeBed, same } from "garden";
import { log, prove, step } from "probe";

const mark = (size: number) => (_: unknown, { kind }: DecoratorContext) => void log(kind, size);

prove("decorators and their arguments", "makeBed plant count same same makeBed plant count", () => {
  const library = { garden };
  @mark(makeBed(1).plant(step("class", 1)).count())
  class Shed {
    @same(mark(3)) method() {}
    @library.garden.same(mark(4)) accessor size = makeBed(2).plant(step("field", 1)).count();
  }
  log(new Shed().size, Shed.name);
});

prove("a decorated class in a parameter default", "same", () => {
  const make = (Class = class { @same(mark(1)) method() {} }) => Class.name;
  log(make());
});
