// `ts-around build` on TypeScript 7, which takes no transformer. Errors and declarations come from the program as it
// is written, and only the JavaScript of woven files from an edited copy.
import fs from "node:fs";
import path from "node:path";
import type MagicString from "magic-string";
import type { Diagnostic, Snapshot } from "typescript-7/sync";
import { configuredProject, createNativeProject, type NativeCompiler } from "../compiler/native.js";
import { weaveText } from "../hosts/weave-text.js";
import { emittedFormat } from "../print/format.js";
import type { Weaver } from "../weaver.js";
import { type BuildFlags, exitCode, firstFindings, refuseSettings, startWeaver, wantsColour } from "./build-setup.js";
import { mapToOriginal } from "./source-maps.js";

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
  const emitted = options.noEmit || isHeldBack ? undefined : program.emitToString();
  if (emitted) {
    const woven = weaver && !options.emitDeclarationOnly ? emitWoven(compiler, snapshot, weaver) : undefined;
    for (const [fileName, { text }] of emitted.outputFiles) {
      fs.mkdirSync(path.dirname(fileName), { recursive: true });
      fs.writeFileSync(fileName, woven?.get(fileName) ?? text);
    }
  }

  const diagnostics = sync.sortAndDeduplicateDiagnostics([...findings, ...(emitted?.diagnostics ?? [])]);
  const format = wantsColour(options) ? sync.formatDiagnosticsWithColorAndContext : sync.formatDiagnostics;
  process.stdout.write(format(diagnostics, program));
  return exitCode(diagnostics.length > 0, emitted?.emitSkipped ?? isHeldBack);
}

/** The JavaScript and the source maps of the woven files, by the names that they are written to. */
function emitWoven({ fileSystem }: NativeCompiler, snapshot: Snapshot, weaver: Weaver): Map<string, string> {
  const { project } = weaver;
  const edits = new Map<string, { edit: MagicString; forMap: () => MagicString }>();
  for (const file of project.ownFiles()) {
    const weave = (original?: string): MagicString | undefined =>
      weaveText(weaver, file, () => emittedFormat(project, file), "output", original);
    const edit = weave();
    // The compiler counts lines by these too, and magic-string by `\n` alone.
    const byNewlines = (): string => file.text.replace(/\r(?!\n)|[\u2028\u2029]/g, "\n");
    if (edit)
      edits.set(file.fileName, {
        edit,
        forMap: () => (byNewlines() === file.text ? edit : (weave(byNewlines()) ?? edit)),
      });
  }
  if (edits.size === 0) return new Map();

  const layer = fileSystem.createFileSystemLayer(
    [...edits].map(([name, { edit }]) => [name, edit.toString()] as const),
  );
  // Without `ensurePrograms`, the unedited code would be emitted, silently.
  const { program } = configuredProject(
    snapshot.update({ fileSystem: layer, ensurePrograms: true }),
    project.configFile,
  );
  const outputs = new Map<string, string>();
  for (const [fileName, { text, sourceFileName = "" }] of program.getJavaScriptEmit([...edits.keys()]).outputFiles) {
    const source = edits.get(sourceFileName);
    outputs.set(fileName, source ? mapToOriginal(fileName, text, source.forMap, source.edit.original) : text);
  }
  return outputs;
}
