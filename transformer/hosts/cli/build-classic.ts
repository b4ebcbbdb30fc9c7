// `ts-around build` on TypeScript 5 and 6, which take a transformer through their API.
import type ts from "typescript";
import { createClassicProject, parseClassicConfig, readClassicConfig } from "../../compiler/classic.js";
import type { ClassicCompiler } from "../../compiler/compilers.js";
import { weaveTree } from "../../weave/weave-tree.js";
import { type BuildFlags, exitCode, firstFindings, refuseSettings, startWeaver, wantsColour } from "./build-setup.js";

export function buildClassic(compiler: ClassicCompiler, { configFile, ...overrides }: BuildFlags): number {
  const { fileNames, options, projectReferences, errors } = parseClassicConfig(compiler, configFile, overrides);
  refuseSettings(configFile, options);

  // A compiler that ts-patch has patched would run the plugin a second time.
  options.plugins = undefined;
  const host = compiler.createIncrementalCompilerHost(options);
  const settings = { rootNames: fileNames, options, projectReferences, host, configFileParsingDiagnostics: errors };
  const program = compiler.createProgram(settings);
  // A builder with no past emits every file, so a changed option takes effect, and still writes the build info.
  const isIncremental = options.incremental === true || options.composite === true;
  const emitter = isIncremental ? compiler.createEmitAndSemanticDiagnosticsBuilderProgram(program, host) : program;

  // Before version 5.6, `tsc` finds errors in declarations only by emitting them.
  const checksDeclarations =
    options.noEmit && (options.declaration || options.composite) && !/^(4|5\.[0-5])\./.test(compiler.version);
  const findings = firstFindings<ts.Diagnostic>(
    () => emitter.getSyntacticDiagnostics(),
    () => [...emitter.getOptionsDiagnostics(), ...emitter.getGlobalDiagnostics()],
    () => emitter.getSemanticDiagnostics(),
    () => (checksDeclarations ? emitter.getDeclarationDiagnostics() : []),
  );

  const weaver = startWeaver(createClassicProject(compiler, program), (file) => readClassicConfig(compiler, file));
  const before: ts.TransformerFactory<ts.SourceFile>[] = weaver
    ? [(context) => (file) => weaveTree(compiler, weaver, context, file, file, () => undefined)]
    : [];
  const emitted = emitter.emit(undefined, undefined, undefined, undefined, { before });

  const diagnostics = compiler.sortAndDeduplicateDiagnostics([...errors, ...findings, ...emitted.diagnostics]);
  const format = wantsColour(options) ? "formatDiagnosticsWithColorAndContext" : "formatDiagnostics";
  process.stdout.write(compiler[format](diagnostics, host));
  return exitCode(diagnostics.length > 0, emitted.emitSkipped);
}
