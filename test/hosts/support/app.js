// The one program that goes through every host, in a project that has the real tools installed.
import fs from "node:fs";
import path from "node:path";
import { execute, Project, root } from "../../support/project.js";

const tools = path.join(root, "test/hosts/node_modules");

const COMPILERS = {
  4.9: path.join(tools, "typescript-4.9"),
  "5.0": path.join(tools, "typescript-5.0"),
  5.9: path.join(tools, "typescript-5.9"),
  "6.0": path.join(tools, "typescript"),
  7.1: path.join(root, "node_modules/typescript-7"),
};

export const SOURCES = {
  "src/aspects.ts": `import { advise } from "ts-around";

advise("*", { before: ({ site }) => console.log(site.label, site.file + ":" + site.line) });
`,
  // No import here names the library: only the type checker can tell whose calls these are.
  "src/tend.ts": `import type { Bed } from "./types.js";

export function tend(bed: Bed): number {
  return bed.plant(2)?.count();
}
`,
  "src/types.ts": `export type { Bed } from "garden";\n`,
  "src/main.ts": `import { makeBed, sum as add } from "garden";
// @wrap
import { sharpen } from "garden-tools";
import { tend } from "./tend.js";

interface Erased {
  readonly lines: 3;
}

const unit: Erased["lines"] = 3;
console.log(add(tend(makeBed(1)), unit), sharpen());
`,
};

/** What the program prints when every call is advised. */
export const WOVEN = [
  "garden.makeBed src/main.ts:11",
  "garden.Bed.plant src/tend.ts:4",
  "garden.Bed.count src/tend.ts:4",
  "garden.sum src/main.ts:11",
  "garden-tools.sharpen src/main.ts:11",
  "6 sharp",
];

export const PLUGIN = { wrap: ["garden"], aspects: ["./src/aspects.ts"] };

export class App extends Project {
  /** As `Project`, with the version of `typescript`, and fields for package.json in `manifest`. */
  constructor({ typescript = "6.0", type = "module", manifest, files, plugin, ...settings } = {}) {
    super({
      ...settings,
      plugin: { ...PLUGIN, ...plugin },
      files: { ...SOURCES, "package.json": { name: "app", type, ...manifest }, ...files },
    });
    fs.unlinkSync(this.path("node_modules/typescript"));
    this.link("node_modules/typescript", COMPILERS[typescript]);
    this.link("node_modules/ava", path.join(root, "node_modules/ava"));
    for (const name of fs.readdirSync(tools)) {
      if (!this.has(`node_modules/${name}`) && !name.startsWith(".")) {
        this.link(`node_modules/${name}`, path.join(tools, name));
      }
    }
  }

  /** The script behind a command. */
  bin(command) {
    return fs.realpathSync(path.join(command === "ava" ? path.join(root, "node_modules") : tools, ".bin", command));
  }

  /** Runs a command line as `npx` would. */
  npx([command, ...args], env) {
    const script = command === "node" ? [] : [this.bin(command)];
    return execute(process.execPath, [...script, ...args], { cwd: this.directory, env });
  }
}

export function linesOf({ stdout }) {
  return stdout.trimEnd().split("\n");
}
