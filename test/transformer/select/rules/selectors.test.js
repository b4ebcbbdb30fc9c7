import { testSelection } from "../../../support/selection.js";

const prelude = `import { Bed, dig, makeBed, same, sum } from "garden";`;
const USES = `const bed = makeBed(); bed.plant(1).count(); bed.rake(); new Bed(); sum(1, 2); same(1); [1].at(0);`;
const choosing = (title, selector, labels) =>
  testSelection(title, { prelude, plugin: { wrap: [selector] } }, { calls: [USES, labels] });

choosing(
  "a class",
  { module: "garden", class: "Bed", member: "!plant" },
  "garden.Bed.count garden.Bed.rake garden.Bed.constructor",
);
choosing("members in any module", { member: ["s*", "at", "!same"] }, "garden.sum globalThis.Array.at");
choosing("a base class in any module", { class: "Plot" }, "garden.Bed.rake garden.Bed.constructor");

testSelection(
  "without a module",
  { plugin: { wrap: [{ class: "*", member: "prune" }] } },
  {
    "a member goes by its exported name": [`import { prune, sum } from "garden"; prune(); sum(1, 2);`, "garden.prune"],
  },
);

testSelection(
  "every call",
  {
    prelude,
    plugin: { wrap: ["*"], exclude: ["src/generated", "./src/**/*.skip.ts"] },
    files: {
      "src/generated/deep/a.ts": `// @wrap\nparseInt("1"); export {};`,
      "src/b.skip.ts": `parseInt("1"); export {};`,
    },
  },
  {
    "is named after the import": [`dig(1); sum(1, 2);`, "garden.dig garden.sum"],
    "covers the user's code and any": [
      `function mine() {} mine(); (0 as any).toFixed(); (() => {})();`,
      "./src/case1.mine toFixed ./src/case1.(anonymous)",
    ],
    "a name that is half a character": [String.raw`({ "a\uD83C"() {} })["a\uD83C"]();`, "./src/case2.a\uD83C"],
    "but not this package's own": [
      `import { advise } from "ts-around"; const handle = advise("none", { before() {} }); handle.dispose();`,
      "",
    ],
    "and not excluded files": [`import "./generated/deep/a.js"; import "./b.skip.js";`, ""],
  },
);
