import path from "node:path";
import test from "ava";
import ts from "typescript";

test("aspects fit every form of advise, and attach and extend are typed from the object", (t) => {
  const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, types: ["node"] };
  const program = ts.createProgram([path.join(import.meta.dirname, "fixtures/types.ts")], options);
  t.is(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost(options)), "");
});
