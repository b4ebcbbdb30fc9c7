// Finds the compiler that the user's project has installed. ts-around brings none of its own.
import { createRequire } from "node:module";
import path from "node:path";
import type ts from "typescript";
import { Mistake } from "../shared/mistake.js";
import { displayPath, isFile, resolvePath, resolveWithNode } from "../shared/paths.js";

export interface InstalledCompiler {
  readonly major: number;
  readonly version: string;
  /** Loads an entry of the package, such as `""` or `"/sync"`. */
  readonly load: (entry: string) => unknown;
}

/** Some projects keep version 6 as `typescript` for their tools, and build with version 7 under the other name. */
export function findCompiler(configFile: string, names = ["@typescript/native", "typescript"]): InstalledCompiler {
  for (const from of [configFile, resolvePath("_.js")]) {
    const name = names.find((candidate) => resolveWithNode(`${candidate}/package.json`, from));
    if (name !== undefined) return describe(name, from);
  }
  throw new Mistake(displayPath(configFile), "TypeScript is not installed here. Run `npm install -D typescript`.");
}

/** The compiler that made a program, which need not be the project's. Its standard library lies beside it. */
export function findCompilerOf(program: ts.Program): InstalledCompiler | undefined {
  const script = program
    .getSourceFiles()
    .filter((file) => program.isSourceFileDefaultLibrary(file))
    .map(({ fileName }) => resolvePath(fileName, "../typescript.js"))
    .find(isFile);
  return script === undefined ? undefined : describe(path.resolve(script, "../.."), script);
}

function describe(name: string, from: string): InstalledCompiler {
  const require = createRequire(from);
  const { version } = require(`${name}/package.json`) as { version: string };
  return { major: parseInt(version), version, load: (entry) => require(name + entry) as unknown };
}
