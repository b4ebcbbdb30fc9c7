// Builds a table of small programs, once for each printer, and reads their sites as the runtime does.
import vm from "node:vm";
import test from "ava";
import { readTable } from "../../dist/esm/runtime/dispatch/table.js";
import { BUILDERS, expectSuccess, Project } from "./project.js";

export function sitesIn(emitted) {
  return readTable(vm.runInThisContext(`(${emitted.match(/function __sites\(\).*/s)[0]})()`));
}

/** `cases` maps a line of code to what `describe` must make of its sites. Each line is a block of its own. */
export function testSites(group, { prelude, files, ...settings }, describe, cases) {
  const entries = Object.entries(cases);
  const source = [prelude, ...entries.map(([code]) => `{ ${code} }`)].join("\n");
  const firstLine = prelude.split("\n").length + 1;

  async function build(builder) {
    const project = new Project({ ...settings, builder, files: { ...files, "src/main.ts": source } });
    expectSuccess(await project.build());
    return sitesIn(project.read("dist/main.js"));
  }

  for (const builder of BUILDERS) {
    test(`${group} (${builder})`, async (t) => {
      const sites = await build(builder);
      const onLine = (line) => sites.filter(({ site }) => site.line === line);
      t.deepEqual(
        Object.fromEntries(entries.map(([code], index) => [code, describe(onLine(firstLine + index))])),
        cases,
      );
    });
  }
}

export const allAre = (value, codes) => Object.fromEntries(codes.map((code) => [code, value]));
