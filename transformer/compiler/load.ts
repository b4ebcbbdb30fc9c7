// Finds the compiler that the user's project has installed. ts-around brings none of its own.
import { createRequire } from "node:module";
import { Mistake } from "../mistake.js";
import { displayPath, resolvePath, resolveWithNode } from "../paths.js";
import type { ClassicCompiler } from "./classic.js";

export function loadClassicCompiler(configFile: string): ClassicCompiler {
  const installed = findCompiler(configFile, ["typescript"]);
  if (installed.major < 7) return installed.load("") as ClassicCompiler;
  const fix = 'Pass the host\'s compiler as the option "ts", or build with `ts-around build`.';
  throw new Mistake(displayPath(configFile), `TypeScript ${installed.major} takes no transformers. ${fix}`);
}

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
    if (name === undefined) continue;
    const require = createRequire(from);
    const { version } = require(`${name}/package.json`) as { version: string };
    return { major: parseInt(version), version, load: (entry) => require(name + entry) as unknown };
  }
  throw new Mistake(displayPath(configFile), "TypeScript is not installed here. Run `npm install -D typescript`.");
}
