// Saves parsing a file again: declarations from one project to the next, and under --watch, sources too.
import type ts from "typescript";
import type { ClassicCompiler } from "../../../compiler/compilers.js";

export function createHostFactory(
  compiler: ClassicCompiler,
  keepsSources: boolean,
): (options: ts.CompilerOptions) => ts.CompilerHost {
  const parsed = new Map<string, { readonly file: ts.SourceFile; readonly under: string }>();

  return (options) => {
    const host = compiler.createIncrementalCompilerHost(options);
    const parse = host.getSourceFile.bind(host);
    const settings = JSON.stringify(options);
    host.getSourceFile = (fileName, how, ...rest) => {
      const format = typeof how === "object" ? how.impliedNodeFormat : undefined;
      const conditionsOf = ({ isDeclarationFile }: ts.SourceFile): string =>
        `${String(format)} ${isDeclarationFile ? "" : settings}`;
      const old = parsed.get(fileName);
      if (old && old.under === conditionsOf(old.file) && old.file.text === host.readFile(fileName)) return old.file;

      const file = parse(fileName, how, ...rest);
      if (file && (keepsSources || file.isDeclarationFile)) parsed.set(fileName, { file, under: conditionsOf(file) });
      return file;
    };
    return host;
  };
}
