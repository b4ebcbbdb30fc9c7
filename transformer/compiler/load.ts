// Finds the compiler that the user's project has installed. ts-around brings none of its own.
import { createRequire } from "node:module";
import path from "node:path";
import type ts from "typescript";
import { readManifest } from "../shared/manifest.js";
import { Mistake } from "../shared/mistake.js";
import { displayPath, foldersAbove, isFile, resolvePath, resolveWithNode } from "../shared/paths.js";
import { installCommand } from "./package-manager.js";

export interface InstalledCompiler {
  /** What the project has installed it as. */
  readonly name: string;
  readonly major: number;
  readonly version: string;
  /** The script of its `tsc`. */
  readonly command: string;
  /** Loads an entry of the package, such as `""` or `"/sync"`. */
  readonly load: (entry: string) => unknown;
}

/** Some projects keep version 6 as `typescript` for their tools, and build with version 7 under the other name. */
const NAMES = ["@typescript/native", "typescript"];

/** Passes over 7.0 if another version lies beside it. Unless `names` are given, that one may have any name. */
export function findCompiler(configFile: string, names?: readonly string[]): InstalledCompiler {
  let withoutApi: InstalledCompiler | undefined;
  for (const from of [configFile, resolvePath("_.js")]) {
    for (const name of names ?? usualNamesThenAliases(from)) {
      if (resolveWithNode(`${name}/package.json`, from) === undefined) continue;
      const compiler = describe(name, from);
      // Any other name may be a compiler that is kept only to test against.
      if (hasApi(compiler) && (compiler.major >= 5 || (names ?? NAMES).includes(name))) return compiler;
      if (!hasApi(compiler)) withoutApi ??= compiler;
    }
  }
  if (withoutApi) return withoutApi;
  const fix = `Run \`${installCommand(configFile, "typescript")}\`.`;
  throw new Mistake(displayPath(configFile), `TypeScript is not installed here. ${fix}`);
}

export function hasApi({ version }: InstalledCompiler): boolean {
  return !version.startsWith("7.0.");
}

/** No manifest is read while a usual name will do. */
function* usualNamesThenAliases(from: string): Generator<string> {
  yield* NAMES;
  yield "@typescript/typescript6";
  for (const folder of foldersAbove(from)) {
    const { dependencies, devDependencies } = readManifest(folder) ?? {};
    for (const [name, range] of Object.entries({ ...dependencies, ...devDependencies })) {
      if (/^npm:(typescript|@typescript\/typescript6)(@|$)/.test(String(range))) yield name;
    }
  }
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
  const manifest = require.resolve(`${name}/package.json`);
  const { version, bin } = require(manifest) as { version: string; bin?: { tsc?: string } };
  const command = resolvePath(manifest, "..", bin?.tsc ?? "bin/tsc");
  return { name, major: parseInt(version), version, command, load: (entry) => require(name + entry) as unknown };
}
