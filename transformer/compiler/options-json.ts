// Compilers number their options differently, so shared code spells them as a tsconfig does.
import type ts from "typescript";
import type * as sync from "typescript-7/sync";
import type { ClassicCompiler, NativeCompiler } from "./compilers.js";

/** An option or a value that the compiler does not know is left out. */
export type OptionsJson = Readonly<Record<string, unknown>>;

export function classicOptions(compiler: ClassicCompiler, json: OptionsJson): ts.CompilerOptions {
  return compiler.convertCompilerOptionsFromJson(json, process.cwd()).options;
}

export function nativeOptions({ api }: NativeCompiler, json: OptionsJson): sync.CompilerOptions {
  const config = { compilerOptions: json, files: [] };
  return api.parseJsonConfigFileContent(config, { configDirectory: process.cwd() }).options;
}
