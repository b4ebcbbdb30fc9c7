import test from "ava";
import { Project } from "../../../support/project.js";

const files = {
  "src/aspects.ts": `
    import * as garden from "garden";
    import { advise } from "ts-around";
    const log = (title: string) => ({ before: () => console.log(title) });
    advise(garden, "sum", log("sum"));
    advise(garden, "Bed", log("new Bed"));
    advise(garden, "prune", log("prune"));
    advise(garden.Bed, "constructor", log("constructor"));`,
  "src/main.ts": `
    // @wrap
    import * as garden from "garden";
    import { Bed, prune, same, sum as add } from "garden";
    console.log(garden.sum(1, 2), add(3, 4), add.call(null, "5", "6"), same(7));
    prune();
    console.log(new Bed() instanceof Bed);`,
};

for (const type of ["module", "commonjs"]) {
  test(`a namespace as the owner gets the calls of its exports, however imported (${type})`, async (t) => {
    const project = new Project({ type, files, plugin: { aspects: ["./src/aspects.ts"] } });
    t.deepEqual(await project.buildAndRun(), [
      "sum",
      "sum",
      "sum",
      "3 7 56 7",
      "prune",
      "new Bed",
      "constructor",
      "true",
    ]);
  });
}
