// A project with the shape, the compiler options and the two Jest configurations of a new Nest application.
import fs from "node:fs";
import path from "node:path";
import { readSections } from "../../support/pages.js";
import { expectSuccess, Project } from "../../support/project.js";

const tools = path.join(import.meta.dirname, "node_modules");
const sections = readSections("docs/hosts/jest.md");

/** The configuration under a heading of the manual, or above the first. */
export function configUnder(heading) {
  const module = {};
  new Function("module", sections.find(({ title }) => title === heading).files["jest.config.cjs"])(module);
  return module.exports;
}

export const tsconfig = (entry = {}, rest = {}) => ({
  "tsconfig.json": {
    compilerOptions: {
      module: "nodenext",
      target: "es2023",
      types: ["node", "jest"],
      strict: true,
      skipLibCheck: true,
      isolatedModules: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      declaration: true,
      removeComments: true,
      incremental: true,
      outDir: "dist",
      rootDir: ".",
      plugins: entry
        ? [{ transform: "ts-around/transformer", wrap: ["garden"], aspects: ["./src/aspects.ts"], ...entry }]
        : [],
    },
    ...rest,
  },
});

export const barrel = (from) => ({ "src/sums.ts": `export { sum } from "${from}";\n` });

/** Advice and tests write to one file, which no reporter and no worker can reorder within a test file. */
const SOURCES = {
  "src/note.ts": `import { appendFileSync } from "node:fs";

export const note = (line: unknown): void => appendFileSync("notes.txt", line + "\\n");
`,
  "src/aspects.ts": `import { advise } from "ts-around";
import { note } from "./note";

advise("*", { before: ({ site }) => note(site.label + " " + site.file + ":" + site.line) });
`,
  "src/own.ts": "export const sum = (a: number, b: number): number => a + b;\n",
  ...barrel("./own"),
  "src/count.ts": `import { makeBed } from "garden";
import { sum } from "./sums";

export const count = (): number => sum(makeBed(2).count(), 1);
`,
};

export const COUNT_SPEC = {
  "src/count.spec.ts": `import { count } from "./count";
import { note } from "./note";

test("counts", () => note("result " + count()));
`,
};
export const COUNTED = ["garden.makeBed src/count.ts:4", "garden.Bed.count src/count.ts:4"];
export const COUNTED_WITH_SUM = [...COUNTED, "garden.sum src/count.ts:4"];

export class Suite extends Project {
  constructor({ typescript = 6, jest = 30, config, files, type } = {}) {
    const shared = {
      moduleFileExtensions: ["js", "json", "ts"],
      cacheDirectory: "<rootDir>/../.jest",
      ...configUnder(),
      ...config,
    };
    super({
      builder: typescript === 7 ? "native" : "tspc",
      files: {
        ...SOURCES,
        ...tsconfig(),
        "package.json": { name: "app", type, jest: { rootDir: "src", testRegex: "\\.spec\\.ts$", ...shared } },
        "test/jest-e2e.json": { rootDir: ".", testRegex: "\\.e2e-spec\\.ts$", ...shared },
        ...files,
      },
    });
    fs.rmSync(this.path("src/console.d.ts"));
    for (const name of ["@nestjs", "@jest", "@types/jest", "reflect-metadata", "rxjs", "ts-jest"]) {
      this.link(`node_modules/${name}`, path.join(tools, name));
    }
    this.bin = path.join(tools, jest === 29 ? "jest-29" : "jest", "bin/jest.js");
  }

  /** Resolves with the result of the command, and the lines that were noted. */
  async jest(args = [], env) {
    return { ...(await this.node([this.bin, "--no-watchman", ...args], env)), notes: this.takeNotes() };
  }

  /** The notes of a run that must pass without a warning. */
  async notes(args, env) {
    const { output, notes } = expectSuccess(await this.jest(args, env));
    if (output.includes("ts-around:")) throw new Error(output);
    return notes;
  }

  takeNotes() {
    const lines = this.has("notes.txt") ? this.read("notes.txt").split("\n").slice(0, -1) : [];
    fs.rmSync(this.path("notes.txt"), { force: true });
    return lines;
  }
}
