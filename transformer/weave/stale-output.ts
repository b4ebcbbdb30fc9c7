// A rebuild emits a file again only if the compiler thinks that its JavaScript can have changed. Weaving depends on
// more than that: point a barrel at a library, and a caller two imports away has a new site.
import type ts from "typescript";
import type { ClassicCompiler } from "../compiler/compilers.js";
import { listImporters } from "../compiler/import-graph.js";
import { literal } from "../lower/expression.js";
import { buildTable } from "../lower/table.js";
import { createExpressionPrinter } from "../print/node-expression.js";
import { changesFile } from "../select/plan/plan.js";
import { lazy } from "../shared/memoize.js";
import type { Weaver } from "./weaver.js";

/** Returns a function to call for each file being emitted. It emits those importers whose output has other sites. */
export function createRefresher(
  compiler: ClassicCompiler,
  program: ts.Program,
  weaver: () => Weaver,
): (file: ts.SourceFile) => void {
  const importers = lazy(() => listImporters(weaver().project));
  const commandLine = lazy(() => ({
    options: program.getCompilerOptions(),
    fileNames: weaver()
      .project.ownFiles()
      .map(({ fileName }) => fileName),
    errors: [],
  }));
  const seen = new Set<ts.SourceFile>();

  function isStale(file: ts.SourceFile): boolean {
    const { selection } = weaver();
    if (selection.rulesOf(file).length === 0) return false;
    const [output] = compiler.getOutputFileNames(commandLine(), file.fileName, !compiler.sys.useCaseSensitiveFileNames);
    const written = output === undefined ? undefined : compiler.sys.readFile(output);
    if (written === undefined) return false;

    const plan = selection.planOf(file);
    if (!changesFile(plan)) return written.includes("__around");
    const table = createExpressionPrinter(compiler, compiler.factory, file, (node) => node)(literal(buildTable(plan)));
    return !written.includes(compiler.createPrinter().printNode(compiler.EmitHint.Expression, table, file));
  }

  return (emitted) => {
    if (seen.has(emitted)) return;
    const affected = [emitted];
    seen.add(emitted);
    for (const file of affected) {
      const unseen = [...(importers().get(file) ?? [])].filter((importer) => !seen.has(importer));
      for (const importer of unseen) seen.add(importer);
      affected.push(...unseen);
    }
    for (const file of affected.slice(1).filter(isStale)) program.emit(file);
  };
}
