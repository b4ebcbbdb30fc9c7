// Runs a table of small programs, each with the labels that advice must see, in one build for each printer.
import test from "ava";
import { BUILDERS, expectSuccess, Project } from "./project.js";

const RECORDER = `
import { advise } from "ts-around";
advise("*", { before: ({ site }) => void (globalThis as any).seen.push(site.label) });
`;

const RUNNER = `
const seen = {};
for (const file of process.argv.slice(2)) {
  globalThis.seen = [];
  await import(file).catch((error) => globalThis.seen.push(String(error)));
  seen[file] = globalThis.seen;
}
console.log(JSON.stringify(seen));
`;

/** `cases` maps a title to `[code, labels]`. `prelude` is put before each code. */
export function testSelection(group, { prelude = "", files, plugin, setUp, ...settings }, cases) {
  const entries = Object.entries(cases);
  const output = (index) => `./dist/case${index}.js`;

  async function record(builder) {
    const sources = entries.map(([, [code]], index) => [`src/case${index}.ts`, `${prelude}\n${code}\nexport {};`]);
    const project = new Project({
      ...settings,
      builder,
      plugin: { aspects: ["./src/recorder.ts"], ...plugin },
      files: { ...files, ...Object.fromEntries(sources), "src/recorder.ts": RECORDER, "runner.mjs": RUNNER },
    });
    setUp?.(project);
    await project.buildWithOthers();
    const run = expectSuccess(await project.node(["runner.mjs", ...entries.map((_, index) => output(index))]));
    return JSON.parse(run.stdout);
  }

  for (const builder of BUILDERS) {
    let recorded;
    for (const [index, [title, [, labels]]] of entries.entries()) {
      test(`${group}: ${title} (${builder})`, async (t) => {
        const seen = await (recorded ??= record(builder));
        t.is(seen[output(index)].join(" "), labels);
      });
    }
  }
}
