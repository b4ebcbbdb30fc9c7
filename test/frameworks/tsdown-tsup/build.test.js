// A library in the shape that these tools' templates give it, with the settings of docs/hosts.md.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { PLUGIN, SOURCES, WOVEN } from "../../hosts/support/app.js";
import { filesUnder } from "../../hosts/support/page.js";
import * as barrel from "../../support/barrel.js";
import { findNode } from "../../support/nodes.js";
import { execute, expectSuccess, Project } from "../../support/project.js";
import { startWatcher } from "../../support/watcher.js";

const tools = path.join(import.meta.dirname, "node_modules");

const TOOLS = {
  tsdown: { esm: "dist/main.mjs", cjs: "dist/main.cjs", types: "dist/main.d.mts", watch: ["--watch", "--on-success"] },
  tsup: {
    esm: "dist/main.js",
    cjs: "dist/main.cjs",
    types: "dist/main.d.ts",
    watch: ["--watch", "src", "--onSuccess"],
  },
};

class Library extends Project {
  constructor(tool, { typescript = "7.1", plugin, files } = {}) {
    const dependencies = { "ts-around": "*" };
    super({
      builder: typescript === "7.1" ? "native" : "tspc",
      plugin: { ...PLUGIN, ...plugin },
      compilerOptions: {
        module: "preserve",
        moduleResolution: "bundler",
        declaration: true,
        ignoreDeprecations: "6.0",
      },
      files: {
        ...SOURCES,
        ...filesUnder("tsdown and tsup"),
        "package.json": { name: "library", type: "module", sideEffects: false, dependencies },
        ...files,
      },
    });
    // A link would hide the project's TypeScript from the tool.
    fs.cpSync(tools, this.path("node_modules"), { recursive: true, verbatimSymlinks: true });
    this.command = this.path(`node_modules/.bin/${tool}`);
  }

  build(args = []) {
    return execute(findNode(22), [this.command, ...args], { cwd: this.directory });
  }
}

for (const [tool, { esm, cjs, types, watch }] of Object.entries(TOOLS)) {
  for (const typescript of ["6.0", "7.1"]) {
    test.serial(`${tool} on TypeScript ${typescript}: advises each call once, in both formats`, async (t) => {
      const library = new Library(tool, { typescript });
      const { output } = expectSuccess(await library.build(["--format", "esm", "--format", "cjs", "--minify"]));
      t.notRegex(output, /ts-around: /);
      t.deepEqual(await library.run(esm), WOVEN);
      t.deepEqual(await library.run(cjs), WOVEN);
    });
  }

  test.serial(`${tool}: declarations are those of the plain source`, async (t) => {
    const main = `import { sum } from "garden";\nexport const three = sum(1, 2);`;
    const library = new Library(tool, { typescript: "6.0", files: { "src/main.ts": main } });
    expectSuccess(await library.build(["--dts"]));
    t.deepEqual(await library.run(esm), ["garden.sum src/main.ts:2"]);
    t.regex(library.read(types), /const three: number/);
    t.notRegex(library.read(types), /around|aspects/);
  });

  test.serial(`${tool}: a mistake fails the build, and what matches nothing gets a warning`, async (t) => {
    const { status, output } = await new Library(tool, { plugin: { wrap: ["gardne"] } }).build();
    t.not(status, 0);
    t.regex(output, /ts-around: wrap\[0\]: cannot find module "gardne"/);
    const warned = expectSuccess(await new Library(tool, { plugin: { wrap: ["garden", "weather"] } }).build());
    t.regex(warned.output, /ts-around: warning: wrap\[1\] "weather" matches no call/);
  });

  test.serial(`${tool} --watch follows a barrel`, async (t) => {
    const library = new Library(tool, { files: barrel.FILES });
    const args = [library.command, ...watch, `node ${esm}`];
    const watcher = await startWatcher(t, library, args, findNode(22));
    t.notRegex(await watcher.until(/^by hand$/m), /garden\.prune/);
    const save = () => barrel.save(library, "src/barrel.ts", barrel.TO_LIBRARY);
    save();
    if (tool === "tsup") {
      // It starts to watch some time after its first build, and does not say when.
      const saving = setInterval(save, 1000);
      await watcher.until(/Change detected/).finally(() => clearInterval(saving));
    }
    t.deepEqual((await watcher.until(/^pruned$/m)).match(/^garden.*/gm), ["garden.prune"]);
  });
}
