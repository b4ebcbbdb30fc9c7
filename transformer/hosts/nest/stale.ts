import type ts from "typescript";
import type { ClassicCompiler } from "../../compiler/compilers.js";
import { literal } from "../../lower/expression.js";
import { buildTable } from "../../lower/table.js";
import { emittedFormat } from "../../print/format.js";
import { createExpressionPrinter } from "../../print/node-expression.js";
import type { HostedProgram } from "../tsc/hosted-program.js";

export function findStaleFiles(compiler: ClassicCompiler, program: ts.Program, hosted: HostedProgram): ts.SourceFile[] {
  const files = program.getSourceFiles().filter((f) => !f.isDeclarationFile && !program.isSourceFileFromExternalLibrary(f));
  const commandLine = { options: program.getCompilerOptions(), fileNames: files.map((f) => f.fileName), errors: [] };
  return files.filter((file) => {
    const [output] = compiler.getOutputFileNames(commandLine, file.fileName, false);
    const written = output === undefined ? undefined : compiler.sys.readFile(output);
    if (written === undefined) return false;
    const plan = hosted.options().enabled ? hosted.weaver().selection.planOf(file) : undefined;
    if (!plan?.sites.length) return written.includes("__around.woven");
    const table = createExpressionPrinter(compiler, compiler.factory, (node) => node)(literal(buildTable(plan)));
    return !written.includes(compiler.createPrinter().printNode(compiler.EmitHint.Expression, table, file));
  });
}
