import ts from "typescript";

/** What the compiler says to a file that uses the package's built declarations. */
export function typeErrors(file, overrides) {
  const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, types: ["node"], ...overrides };
  const program = ts.createProgram([file], options);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost(options));
}
