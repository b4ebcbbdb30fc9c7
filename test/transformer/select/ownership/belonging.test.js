import { testSelection } from "../../../support/selection.js";

const settings = {
  plugin: { wrap: ["garden"] },
  prelude: `import * as garden from "garden";
    import { Bed, chores, dig, makeBed, row, same, Seeds, sum } from "garden";
    import { bed } from "./shared.js";`,
  files: {
    "src/shared.ts": `import { Bed, sum } from "garden";
      export const bed: Bed = Reflect.construct(Bed, [1]);
      export const annotated: (a: number, b: number) => number = sum;
      export { sum as total } from "garden";
      export default sum;`,
    "src/outer.ts": `export * from "./shared.js"; export * as all from "garden";`,
  },
};

testSelection("declared in the module", settings, {
  "named and namespace imports": [`sum(1, 2); garden.same(1);`, "garden.sum garden.same"],
  "a renamed import": [`import { sum as add } from "garden"; add(1, 2);`, "garden.sum"],
  "a name from bundled declarations": [`garden.prune();`, "garden.prune"],
  barrels: [
    `import { total, all } from "./outer.js"; import byDefault from "./shared.js"; total(1, 2); all.row(); byDefault(1, 2);`,
    "garden.sum garden.row garden.sum",
  ],
  "a constant with its own annotation": [`import { annotated } from "./outer.js"; annotated(1, 2);`, "garden.sum"],
  destructuring: [`const { same: id, sum: plus } = garden; id(1); plus(1, 2);`, "garden.same garden.sum"],
  "a variable, a property and an element": [
    `let f = same; f(1); ({ g: sum }).g(1, 2); [row][0]!(); const fs = [row]; let i = 0; fs[i]!();`,
    "garden.same garden.sum garden.row garden.row",
  ],
  "a parameter": [`((f: typeof sum) => f(1, 2))(sum);`, "garden.sum"],
  "a dynamic import": [`(await import("garden")).sum(1, 2);`, "garden.sum"],
  "an object from a factory": [`makeBed().plant(1).count();`, "garden.makeBed garden.Bed.plant garden.Bed.count"],
  "a function from a factory": [
    `const water = garden.sprinkler(); water(1); garden.sprinkler()(2);`,
    "garden.sprinkler garden.sprinkler() garden.sprinkler garden.sprinkler()",
  ],
  "a generic": [`(<T extends Bed>(it: T) => it.count())(bed);`, "garden.Bed.count"],
  "a union": [`((it: { count(): number } | Bed | undefined) => it?.count())(bed);`, "garden.Bed.count"],
  "an intersection": [`(bed as Bed & { mine: 1 }).count();`, "garden.Bed.count"],
  "Pick, Omit and Readonly": [
    `(bed as Pick<Bed, "count">).count(); (bed as Omit<Bed, "plant">).count(); (bed as Readonly<Bed>).count();`,
    "garden.Bed.count garden.Bed.count garden.Bed.count",
  ],
  "constructors and statics": [
    `new Bed(); Bed.bare(); const B = Bed; new B(); new garden.Seeds();`,
    "garden.Bed.constructor garden.Bed.bare garden.Bed.constructor garden.Seeds.constructor",
  ],
  "an inherited constructor": [`class Mine extends Bed {} new Mine();`, "garden.Bed.constructor"],
  "a tag": ["garden.label`a`;", "garden.label"],
  "call and apply": [`sum.call(null, "a", "b"); bed.count.apply(bed);`, "garden.sum garden.Bed.count"],
  "computed members": [
    `bed["count"](); for (const key of ["count", "rake"] as const) bed[key](); bed[Symbol.iterator]();`,
    "garden.Bed.count garden.Bed.count garden.Bed.rake garden.Bed.[Symbol.iterator]",
  ],
  "a generic key": [`(<K extends "count" | "rake">(key: K) => bed[key]())("rake");`, "garden.Bed.rake"],
  "either of two": [`(Math.random() < 2 ? garden.prune : garden.prune)();`, "garden.prune"],
  "a cast callee": [`(bed.count as any).call(bed); (sum as Function)(1, 2);`, "garden.Bed.count garden.sum"],
});

testSelection("exported, inherited or mapped", settings, {
  "another package's function": [`dig(1); const { dig: d } = garden; d(2);`, "garden.dig garden.dig"],
  "the same function from its own package": [
    `import * as tools from "garden-tools"; tools.dig(1); tools.sharpen();`,
    "garden.dig",
  ],
  "an inherited method and static": [`bed.rake(); Bed.survey();`, "garden.Bed.rake garden.Bed.survey"],
  "a built-in base": [`(Reflect.construct(Seeds, []) as Seeds).has("a");`, "garden.Seeds.has"],
  "through the user's subclass": [
    `class Mine extends Bed { constructor() { super(); this.rake(); super.count(); } } new Mine().rake(); Mine.survey();`,
    "garden.Bed.rake garden.Bed.count garden.Bed.rake garden.Bed.survey",
  ],
  "an inherited method behind Pick": [
    `type Part = Pick<Bed, "rake">; (bed as Part).rake(); (bed as Pick<Bed, "rake">).rake();`,
    "garden.Bed.rake garden.Bed.rake",
  ],
  "a mapped type": [`chores("mow").mow();`, "garden.chores garden.Chores.mow"],
  "a mapped type over string": [
    `let name: string = "mow"; const all = chores(name); all.mow!(); all[name]!();`,
    "garden.chores garden.Chores.mow garden.Chores.mow",
  ],
});

testSelection("not the module's", settings, {
  "an array that it returned": [`row(1).map(String); (["a"] as garden.Names).join();`, "garden.row"],
  "its plain promise": [`await garden.ripen(1).then(String);`, "garden.ripen"],
  "the user's own methods": [
    `class Mine extends Bed { constructor() { super(); } mine() {} override count() { return 0; } }
     const mine = new Mine(); mine.mine(); mine.count();`,
    "",
  ],
  "the same spelling": [`{ const sum = () => 1; sum(); ({ count() {} }).count(); }`, ""],
  "the user's function under its type": [`const visit: garden.Visitor = () => 1; visit(bed);`, ""],
  "a base class on its own": [`import { Plot } from "garden-tools"; new Plot().rake(); new Map().has(1);`, ""],
  "a value cast to any": [`(bed as any).count();`, ""],
  "what every object has": [`bed.toString(); sum.bind(null); garden.hasOwnProperty?.("a");`, ""],
});
