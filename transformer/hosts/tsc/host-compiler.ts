// Versions number their kinds and flags differently, so the wrong compiler would miss calls, or crash.
import type ts from "typescript";
import type { ClassicCompiler } from "../../compiler/compilers.js";
import { findCompiler, findCompilerOf } from "../../compiler/load.js";
import { isRecord } from "../../options/options.js";
import { Mistake } from "../../shared/mistake.js";
import { displayPath } from "../../shared/paths.js";

/** For a host that does not hand over its compiler. `given` is the option `ts`. */
export function chooseCompiler(program: ts.Program, configFile: string, given: unknown): ClassicCompiler {
  const maker = findCompilerOf(program);
  if (given === undefined) {
    const installed = maker ?? findCompiler(configFile, ["typescript"]);
    if (installed.major >= 7) throw foreignCompiler(configFile, installed.version);
    return installed.load("") as ClassicCompiler;
  }
  if (!isRecord(given) || typeof given.version !== "string") {
    throw new Mistake(displayPath(configFile), 'ts: expected the "typescript" module.');
  }
  if (maker && maker.version !== given.version) throw foreignCompiler(configFile, given.version);
  return given as unknown as ClassicCompiler;
}

export function foreignCompiler(configFile: string, version: string): Mistake {
  const problem = `the host's compiler is not TypeScript ${version}.`;
  return new Mistake(displayPath(configFile), `${problem} Pass the host's own as the option "ts".`);
}
