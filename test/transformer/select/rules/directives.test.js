import { testSelection } from "../../../support/selection.js";

const IMPORT = `import { same, sum } from "garden";`;
const CALLS = `sum(1, 2); same(1);`;
const BOTH = "garden.sum garden.same";

testSelection(
  "@wrap",
  { compilerOptions: { types: ["node"] }, files: { "src/other.ts": `${IMPORT} ${CALLS}` } },
  {
    "above an import": [`// @wrap\n${IMPORT}\n${CALLS}`, BOTH],
    "without a space": [`//@wrap\n${IMPORT}\n${CALLS}`, BOTH],
    "in a doc comment": [`/** @wrap */\n${IMPORT}\n${CALLS}`, BOTH],
    "in a long doc comment": [`/**\n * Timed.\n * @wrap sum\n */\n${IMPORT}\n${CALLS}`, "garden.sum"],
    "before the import on its line": [`/* @wrap sum */ ${IMPORT}\n${CALLS}`, "garden.sum"],
    "above another comment": [`// @wrap\n// why\n\n${IMPORT}\n${CALLS}`, BOTH],
    "at the end of the line, not for the next": [
      `${IMPORT} // @wrap\nimport { sharpen } from "garden-tools";\n${CALLS} sharpen();`,
      BOTH,
    ],
    "without semicolons": [`import { same, sum } from "garden" // @wrap\n${CALLS}`, BOTH],
    "inside a long import": [`import { // @wrap\n same,\n sum } from "garden";\n${CALLS}`, BOTH],
    "with patterns": [`// @wrap s* !same\n${IMPORT}\n${CALLS}`, "garden.sum"],
    "with commas and a remark": [`// @wrap row, sum -- not same\n${IMPORT}\n${CALLS}`, "garden.sum"],
    "holds for its file only": [`// @wrap\n${IMPORT}\nimport "./other.js"; same(1);`, "garden.same"],
    "on a type import": [
      `// @wrap count\nimport type { Bed } from "garden";\n(({ count: () => 1 }) as Bed).count();`,
      "garden.Bed.count",
    ],
    "on a dynamic import": [`// @wrap\nconst { sum } = await import("garden");\nsum(1, 2);`, "garden.sum"],
    "on import = require": [`// @wrap\nimport garden = require("garden");\ngarden.sum(1, 2);`, "garden.sum"],
    "is no directive in a string or in prose": [
      `${IMPORT}\n"// @wrap"; \`\n// @wrap\n\${1}\n// @wrap\`; /[/*] @wrap/;\n// Use @wrap here.\n// @wrapper\n${CALLS}`,
      "",
    ],
  },
);

const REQUIRE = `import { createRequire } from "node:module"; const require = createRequire(import.meta.url);`;

testSelection(
  "@wrap on any",
  { compilerOptions: { types: ["node"] } },
  {
    "an untyped package": [
      `// @ts-expect-error\nimport wild, { grow as g } from "wild"; // @wrap\nwild.grow(); wild.deep.root(); g(); new wild.Weed();`,
      "wild.grow wild.root wild.grow wild.Weed.constructor",
    ],
    "only straight from the binding": [
      `// @wrap\n// @ts-expect-error\nimport wild from "wild";\nwild.grow().trim();`,
      "wild.grow",
    ],
    "a method named call": [
      `// @wrap\n// @ts-expect-error\nimport wild from "wild";\nwild.call("a"); wild.grow.call(wild);`,
      "wild.call wild.grow",
    ],
    "a require": [
      `${REQUIRE}\n// @wrap\nconst { grow, deep } = require("wild");\nconst os = require("os"); // @wrap\ngrow(); deep.root(); os.type();`,
      "wild.grow wild.root node:os.type",
    ],
    "a require with the user's types": [
      `${REQUIRE}\n// @wrap\nconst wild = require("wild") as { grow(): string };\nwild.grow(); wild.toString();`,
      "wild.grow",
    ],
    "an export of type any": [`// @wrap\nimport { loose } from "garden";\nloose.poke();`, "garden.poke"],
  },
);

testSelection(
  "@nowrap",
  { plugin: { wrap: ["garden"] }, prelude: IMPORT },
  {
    "covers one statement, and all in it": [`// @nowrap\nsame(() => sum(1, 2))();\nsame(1);`, "garden.same"],
    "at the end of a line": [`sum(1, 2); // @nowrap\nsame(1);`, "garden.same"],
    "in a function": [`(() => {\n// @nowrap\nsum(1, 2);\nsame(1);\n})();`, "garden.same"],
    "on an argument": [`same(\n// @nowrap\n() => sum(1, 2),\n)();`, "garden.same"],
    "on a method": [`new (class {\n// @nowrap\nf() { sum(1, 2); }\na = same(1);\n})().f();`, "garden.same"],
  },
);
