import test from "ava";
import { expectSuccess, Project, root } from "../../../support/project.js";
import { FILES, LIBRARY, LOCAL, PLUGIN, save, TO_LIBRARY, TO_LOCAL } from "../../../support/barrel.js";
import { startWatcher } from "../../../support/watcher.js";

// The first edit after a clean build emits more than later ones, so each test goes back and forth.
const EDITS = [
  [TO_LIBRARY, LIBRARY],
  [TO_LOCAL, LOCAL],
  [TO_LIBRARY, LIBRARY],
];

const BUILT = /Found \d+ errors?\. Watching/;

test("--watch weaves a caller anew when its barrel changes, and outlives a mistake", async (t) => {
  const project = new Project({ plugin: PLUGIN, files: FILES, compilerOptions: { isolatedModules: true } });
  const watcher = await startWatcher(t, project, [`${root}/node_modules/ts-patch/bin/tspc.js`, "--watch"]);
  /** On a busy machine one save can start two builds, so a build that ends need not be that of the last save. */
  async function untilProgram(isExpected) {
    let result;
    do {
      await watcher.until(BUILT);
    } while (!isExpected((result = await project.node(["dist/main.js"]))));
    return result;
  }
  const untilItPrints = (lines) => untilProgram(({ stdout }) => stdout === `${lines.join("\n")}\n`);
  await untilItPrints(LOCAL);

  for (const [barrel, printed] of EDITS) {
    save(project, "src/barrel.ts", barrel);
    t.is((await untilItPrints(printed)).status, 0);
  }

  save(project, "src/local.ts", `// @wrap\n${FILES["src/local.ts"]}`);
  await watcher.until(/src\/local\.ts:1:4: ts-around: @wrap is on no import[^]*?Watching/);
  save(project, "src/main.ts", `${FILES["src/main.ts"]}\nconsole.log("edited");`);
  const { stderr } = await untilProgram(
    ({ status }) => status !== 0 && project.read("dist/main.js").includes("edited"),
  );
  t.regex(stderr, /Error: .*@wrap is on no import.* -b --force/);
  save(project, "src/local.ts", FILES["src/local.ts"]);
  t.is((await untilItPrints([...LIBRARY, "edited"])).status, 0);
});

test("--incremental weaves a caller anew when its barrel changes", async (t) => {
  const project = new Project({ plugin: PLUGIN, files: FILES, compilerOptions: { incremental: true } });
  t.deepEqual(await project.buildAndRun(), LOCAL);
  for (const [barrel, printed] of EDITS) {
    project.write({ "src/barrel.ts": barrel });
    t.deepEqual(await project.buildAndRun(), printed);
  }
});

test("-b --force applies a changed option", async (t) => {
  const files = { ...FILES, "src/barrel.ts": TO_LIBRARY };
  const project = new Project({ plugin: { ...PLUGIN, enabled: false }, files, compilerOptions: { incremental: true } });
  t.deepEqual(await project.buildAndRun(), ["pruned"]);
  project.write({ "tsconfig.json": project.read("tsconfig.json").replace(`"enabled": false`, `"enabled": true`) });
  expectSuccess(await project.build(["-b", "--force"]));
  t.deepEqual(await project.run("dist/main.js"), LIBRARY);
});
