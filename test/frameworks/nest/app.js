// A project with the shape and the compiler options of a new Nest application.
import fs from "node:fs";
import path from "node:path";
import { readSections } from "../../support/pages.js";
import { Project } from "../../support/project.js";

const tools = path.join(import.meta.dirname, "node_modules");

const CLIS = { 11: "nest-cli-11", 12: "@nestjs/cli" };

const sections = readSections("docs/hosts/nest.md");
export const RSPACK_CONFIG = sections.find(({ title }) => title === "Rspack").files;
const NEST_CLI = JSON.parse(sections[0].files["nest-cli.json"].replace(/.*\n/, "").replace(/,(\s*})/g, "$1"));

export const nestCli = (compilerOptions, rest) => ({
  "nest-cli.json": { ...NEST_CLI, compilerOptions: { ...NEST_CLI.compilerOptions, ...compilerOptions }, ...rest },
});

export const tsconfig = (entry = {}, compilerOptions = {}, rest = {}) => ({
  "tsconfig.json": {
    compilerOptions: {
      module: "nodenext",
      target: "es2023",
      types: ["node"],
      strict: true,
      skipLibCheck: true,
      isolatedModules: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      declaration: true,
      sourceMap: true,
      removeComments: true,
      incremental: true,
      outDir: "dist",
      rootDir: ".",
      paths: { "@app/*": ["./src/*"] },
      plugins: entry
        ? [{ transform: "ts-around/transformer", wrap: ["garden"], aspects: ["./src/aspects.ts"], ...entry }]
        : [],
      ...compilerOptions,
    },
    ...rest,
  },
});

/** The barrel has the same declarations in both forms, as far as the service can tell. */
export const barrel = (from) => `export { sum } from "${from}";\n`;

export const SOURCES = {
  "src/aspects.ts": `import { advise } from "ts-around";

advise("*", { before: ({ site }) => console.log("> " + site.label + " line " + site.line) });
`,
  "src/own.ts": "export const sum = (a: number, b: number): number => a + b;\n",
  "src/sums.ts": barrel("./own.js"),
  "src/maths.ts": `export * from "./sums.js";\n`,
  "src/size.ts": "export const SIZE: number = 2;\n",
  "src/bed.service.ts": `import { Injectable } from "@nestjs/common";
import { makeBed } from "garden";
import { sum } from "./maths.js";
import { SIZE } from "@app/size";

@Injectable()
export class BedService {
  count(): number {
    return sum(makeBed(SIZE).count(), 1);
  }
}
`,
  "src/app.module.ts": `import { Controller, Module } from "@nestjs/common";
import { BedService } from "./bed.service.js";

@Controller()
export class BedController {
  constructor(readonly beds: BedService) {}
}

@Module({ controllers: [BedController], providers: [BedService] })
export class AppModule {}
`,
  "src/main.ts": `import { NestFactory } from "@nestjs/core";
import { AppModule, BedController } from "./app.module.js";

async function start(): Promise<void> {
  const app = await NestFactory.createApplicationContext(AppModule, { logger: ["error"] });
  console.log("> result " + app.get(BedController).beds.count());
}
void start();
`,
};

export const PLAIN = ["result 3"];
export const WOVEN = ["garden.makeBed line 9", "garden.Bed.count line 9", "result 3"];
export const WOVEN_WITH_SUM = [...WOVEN.slice(0, 2), "garden.sum line 9", "result 3"];

/** What the application has printed, between the lines of the CLI. */
export const printedIn = (output) => Array.from(output.matchAll(/(?<=^> ).*/gm), ([line]) => line);

export class NestApp extends Project {
  constructor({ cli = 12, type = "commonjs", sources = SOURCES, files } = {}) {
    const build = { extends: "./tsconfig.json", compilerOptions: { rootDir: "src" }, include: ["src"] };
    super({
      type,
      files: {
        ...sources,
        ...nestCli(),
        ...tsconfig({}, type === "module" ? { paths: { "@app/*": ["./src/*.ts"] } } : {}),
        "tsconfig.build.json": build,
        ...files,
      },
    });
    this.link("node_modules/@nestjs/cli", path.join(tools, CLIS[cli]));
    for (const name of ["@nestjs/common", "@nestjs/core"]) this.link(`node_modules/${name}`, path.join(tools, name));
    this.bin = this.path("node_modules/@nestjs/cli/bin/nest.js");
    fs.rmSync(this.path("src/console.d.ts"));
    for (const name of fs.readdirSync(tools)) {
      if (!this.has(`node_modules/${name}`) && !name.startsWith(".")) {
        this.link(`node_modules/${name}`, path.join(tools, name));
      }
    }
  }

  nest(args, env) {
    return this.node([this.bin, ...args], env);
  }

  /** Runs `nest start`, and returns what the application prints. */
  async start(args = [], env) {
    const { status, output } = await this.nest(["start", ...args], env);
    if (status !== 0 || output.includes("ts-around:")) throw new Error(`exited with ${status}:\n${output}`);
    return printedIn(output);
  }
}
