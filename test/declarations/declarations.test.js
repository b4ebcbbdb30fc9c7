// Builds a short program for each of some real packages, and holds its sites against the comments beside its calls.
// README.md says how to read and write those.
import test from "ava";
import { BUILDERS } from "../support/project.js";
import { buildCase, CASES, readCase } from "./support/build.js";
import { readExpectations } from "./support/expectations.js";
import { labelFaults, selectorFaults } from "./support/faults.js";

for (const name of CASES) {
  const expectations = readExpectations(name, readCase(name));

  for (const builder of BUILDERS) {
    test(`${name} (${builder})`, async (t) => {
      const { diagnostics, sites } = await buildCase(name, builder);
      const faults = [...diagnostics, ...labelFaults(expectations, sites), ...selectorFaults(expectations, sites)];
      if (faults.length > 0) t.fail(faults.join("\n"));
      t.not(sites.length, 0, "nothing was woven");
    });
  }
}
