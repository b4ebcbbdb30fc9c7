import { advise, attach } from "ts-around";
import { timing } from "ts-around/aspects";
import { type Example, train } from "./trainer.js";

class Dataset {
  readonly #inputs = Array.from({ length: 100 }, (_, index) => index / 100);

  get size(): number {
    return this.#inputs.length;
  }

  shuffle(): void {
    this.#inputs.reverse();
  }

  *[Symbol.iterator](): Generator<Example> {
    for (const x of this.#inputs) yield [x, 3 * x];
  }
}

const dataset = new Dataset();
const attached = attach(dataset, ["shuffle", "size", Symbol.iterator]);

// The work of a loop is in the steps of its iterator, so attach to each iterator too.
advise(dataset, Symbol.iterator, { after: (_call, outcome) => outcome.ok && attach(outcome.value, "next") });

const timer = timing();
advise(dataset, "*", timer);
advise({ class: "Generator", member: "next" }, timer);

console.log("slope:", train(dataset, 30).toFixed(2));
console.log(timer.report());
attached.dispose();
