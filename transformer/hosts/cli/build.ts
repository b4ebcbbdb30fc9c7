// `ts-around build`
import type { ClassicCompiler } from "../../compiler/compilers.js";
import { findCompiler } from "../../compiler/load.js";
import { startNativeCompiler } from "../../compiler/native.js";
import { buildClassic } from "./build-classic.js";
import { buildNative } from "./build-native.js";
import type { BuildFlags } from "./build-setup.js";

/** Returns the exit code that `tsc` would. */
export function build(flags: BuildFlags): number {
  const installed = findCompiler(flags.configFile);
  if (installed.major < 7) return buildClassic(installed.load("") as ClassicCompiler, flags);
  const compiler = startNativeCompiler(installed, flags.configFile);
  try {
    return buildNative(compiler, flags);
  } finally {
    compiler.api.close();
  }
}
