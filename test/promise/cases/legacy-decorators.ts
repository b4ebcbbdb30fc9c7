import { makeBed, same } from "garden";
import { log, prove, step } from "probe";

const mark = (size: number) => (_: unknown, key?: unknown, _index?: number) => void log(key, size);

prove("decorators and their arguments", "same makeBed plant count same makeBed plant count makeBed count", () => {
  @mark(makeBed(1).plant(step("class", 1)).count())
  class Shed {
    @same(mark(2)) size = 1;
    method(@mark(makeBed(3).plant(step("parameter", 1)).count()) @same(mark(5)) _value: number) {}
    static self() { return makeBed(Shed.name.length).count(); }
  }
  log(Shed.self());
});
