// Generated code is long and deep. Sizes are compared here; times are not.
import fs from "node:fs";
import test from "ava";
import { BUILDERS } from "../support/project.js";
import { testSameBehaviour } from "./compare.js";

const times = (count, text, separator = "") => Array(count).fill(text).join(separator);

// Each takes a size, and gives a body with that many calls of `plant`, each with one ARGUMENT.
const SHAPES = {
  chain: [500, (size) => `log(bed${times(size, ".plant(ARGUMENT)")} === bed);`],
  "optional-chain": [500, (size) => `log(bed${times(size, "?.plant(ARGUMENT)")} === bed);`],
  nesting: [100, (size) => `log(${times(size, "bed.plant(ARGUMENT + +!")}1${times(size, ")")} === bed);`],
  "nesting-of-chains": [
    200,
    (size) => `log(${times(size / 2, "bed.plant(ARGUMENT + +!")}0${times(size / 2, ").plant(ARGUMENT)")} === bed);`,
  ],
  // The compiler's own time grows with the square of a function's length.
  file: [
    20_000,
    (size) => `${times(size / 100, `void (() => {${times(100, "\nbed.plant(ARGUMENT);")} })();`)} log(...bed);`,
  ],
};

const program = (size, body) => `
import { makeBed } from "garden";
import { log, prove } from "probe";
prove("${size} calls", "makeBed" + " plant".repeat(${size}), () => {
  let bed = makeBed();
  ${body.replaceAll("ARGUMENT", "+0x1")}
});`;

const sources = Object.entries(SHAPES).flatMap(([name, [size, shape]]) =>
  [size, size / 10].map((count) => [`${name}-${count}`, program(count, shape(count))]),
);

const built = testSameBehaviour(
  "size",
  { files: Object.fromEntries(sources.map(([name, text]) => [`src/${name}.ts`, text])) },
  Object.fromEntries(
    Object.entries(SHAPES).map(([name, [size]]) => [`${name} of ${size} calls`, `${name}-${size}.js`]),
  ),
);

for (const builder of BUILDERS) {
  for (const [name, [size]] of Object.entries(SHAPES)) {
    test(`the output for a ${name} grows linearly, and has each argument once (${builder})`, async (t) => {
      const { project } = await built(builder);
      const [large, small] = [size, size / 10].map((count) => `dist/${name}-${count}.js`);
      const bytes = (file) => fs.statSync(project.path(file)).size;
      // Larger numbers have more digits.
      t.true(bytes(large) < 12 * bytes(small), `${bytes(large)} bytes against ${bytes(small)}`);
      t.is(project.read(large).match(/0x1/g).length, size);
    });
  }
}
