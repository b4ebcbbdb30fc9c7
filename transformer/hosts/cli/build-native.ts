// `ts-around build` on TypeScript 7, which takes no transformer.
import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "typescript-7/sync";
import type { NativeCompiler } from "../../compiler/compilers.js";
import { configuredProject, createNativeProject } from "../../compiler/native.js";
import { emitNative } from "../../weave/emit-native.js";
import { type BuildFlags, exitCode, firstFindings, refuseSettings, startWeaver, wantsColour } from "./build-setup.js";

export function buildNative(compiler: NativeCompiler, flags: BuildFlags): number {
  const { api, sync } = compiler;
  const { configFile } = flags;
  const snapshot = api.createSnapshot({ openProjects: [configFile] });
  const native = configuredProject(snapshot, configFile);
  const { program } = native;
  const options = { ...program.getCompilerOptions(), ...flags };
  // The API writes no build info.
  refuseSettings(configFile, options, options.noEmit ? [] : ["composite", "incremental"]);

  const checksDeclarations = options.declaration && (options.noEmit || options.noEmitOnError);
  const findings = [
    ...program.getConfigFileParsingDiagnostics(),
    ...firstFindings<Diagnostic>(
      () => program.getSyntacticDiagnostics(),
      () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
      () => [...program.getSemanticDiagnostics(), ...program.getGlobalDiagnostics()],
      () => (checksDeclarations ? program.getDeclarationDiagnostics() : []),
    ),
  ];

  const project = createNativeProject(compiler, native, configFile);
  const weaver = startWeaver(project, (file) => api.readConfigFile(file).config);
  const isHeldBack = options.noEmitOnError === true && findings.length > 0;
  const emitted = options.noEmit || isHeldBack ? [] : emitNative(compiler, snapshot, configFile, weaver);
  for (const [fileName, { text }] of emitted.flatMap(({ outputFiles }) => [...outputFiles])) {
    fs.mkdirSync(path.dirname(fileName), { recursive: true });
    fs.writeFileSync(fileName, text);
  }

  const diagnostics = sync.sortAndDeduplicateDiagnostics([...findings, ...emitted.flatMap((part) => part.diagnostics)]);
  const format = wantsColour(options) ? sync.formatDiagnosticsWithColorAndContext : sync.formatDiagnostics;
  process.stdout.write(format(diagnostics, program));
  return exitCode(diagnostics.length > 0, isHeldBack || emitted.some(({ emitSkipped }) => emitSkipped));
}
