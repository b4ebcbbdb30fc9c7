// What follows from the first of the user's files that a thread loads.
import path from "node:path";
import { findCompiler } from "../compiler/load.js";
import { installCommand } from "../compiler/package-manager.js";
import { findConfigFile } from "../options/tsconfig.js";
import { packageFolderOf } from "../shared/manifest.js";
import { Mistake } from "../shared/mistake.js";
import { displayPath, resolvePath } from "../shared/paths.js";
import type { RunFlags } from "./script.js";

export interface Start {
  readonly script: string;
  readonly flags: RunFlags | undefined;
  /** The tsconfig that was named, or the nearest, or where one would be. Paths in the profile start there. */
  readonly configFile: string;
  /** A file that TypeScript can be resolved from. */
  readonly compilerFrom: string;
  readonly compilerVersion: string;
}

export function startAt(script: string, flags: RunFlags | undefined): Start {
  const folder = path.posix.dirname(script);
  const configFile =
    flags?.tsconfig ?? findConfigFile(folder) ?? resolvePath(packageFolderOf(script) ?? folder, "tsconfig.json");
  return { script, flags, configFile, ...locateCompiler(script, flags) };
}

/** With npx or a global install, it may lie beside ts-around. */
function locateCompiler(script: string, flags: RunFlags | undefined): Pick<Start, "compilerFrom" | "compilerVersion"> {
  for (const compilerFrom of [script, flags?.script ?? script, resolvePath(__filename)]) {
    try {
      return { compilerFrom, compilerVersion: findCompiler(compilerFrom).version };
    } catch (error) {
      if (!(error instanceof Mistake && error.message.includes("not installed"))) throw error;
    }
  }
  const fix = `Run \`${installCommand(script, "typescript @types/node")}\`.`;
  throw new Mistake(displayPath(script), `TypeScript is not installed, and its checker finds the calls. ${fix}`);
}
