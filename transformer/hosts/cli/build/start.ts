import type { ClassicCompiler } from "../../../compiler/compilers.js";
import { findCompiler } from "../../../compiler/load.js";
import { createClassicToolchain } from "./classic.js";
import { createNativeToolchain } from "./native.js";
import type { Overrides, Toolchain } from "./toolchain.js";

/** With `isWatching`, it keeps what it knows of a project for the next build. */
export function startToolchain(configFile: string, overrides: Overrides = {}, isWatching = false): Toolchain {
  const installed = findCompiler(configFile);
  return installed.major >= 7
    ? createNativeToolchain(installed, configFile, overrides)
    : createClassicToolchain(installed.load("") as ClassicCompiler, overrides, isWatching);
}
