import ts from "typescript";

/** What the compiler says to a file that uses the package's built declarations. */
export function typeErrors(file) {
  const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, types: ["node"] };
  const program = ts.createProgram([file], options);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost(options));
}
