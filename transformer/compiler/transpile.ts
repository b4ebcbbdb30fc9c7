// One file to JavaScript, with no look at any other.
import type { ClassicCompiler, NativeCompiler } from "./compilers.js";
import { classicOptions, nativeOptions, type OptionsJson } from "./options-json.js";

export interface Transpiled {
  readonly code: string;
  readonly map: string;
  readonly syntaxError: { readonly position: number; readonly text: string } | undefined;
}

export type Transpile = (text: string, fileName: string, options: OptionsJson) => Transpiled;

export function transpileClassic(compiler: ClassicCompiler): Transpile {
  return (text, fileName, options) => {
    const compilerOptions = classicOptions(compiler, { ...options, sourceMap: true });
    const output = compiler.transpileModule(text, { fileName, compilerOptions, reportDiagnostics: true });
    const error = output.diagnostics?.find(({ file }) => file);
    return finish(
      output,
      error && { position: error.start ?? 0, text: compiler.flattenDiagnosticMessageText(error.messageText, " ") },
    );
  };
}

export function transpileNative(compiler: NativeCompiler): Transpile {
  return (text, fileName, options) => {
    const compilerOptions = nativeOptions(compiler, { ...options, sourceMap: true });
    const output = compiler.api.transpileModule(text, { fileName, compilerOptions, reportDiagnostics: true });
    const error = output.diagnostics?.find(({ fileName }) => fileName);
    return finish(output, error && { position: error.pos, text: error.text });
  };
}

function finish(
  { outputText, sourceMapText = "" }: { outputText: string; sourceMapText?: string | undefined },
  syntaxError: Transpiled["syntaxError"],
): Transpiled {
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), map: sourceMapText, syntaxError };
}
