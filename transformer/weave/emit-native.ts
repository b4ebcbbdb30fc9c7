// JavaScript comes from an edited copy of the program, and declarations from the program as it is written.
import type MagicString from "magic-string";
import type { EmitOutput, Program, Snapshot } from "typescript-7/sync";
import type { NativeCompiler } from "../compiler/compilers.js";
import { configuredProject } from "../compiler/native.js";
import type { Project } from "../compiler/project.js";
import { emittedFormat } from "../print/format.js";
import { mapToOriginal } from "./source-maps.js";
import { weaveText } from "./weave-text.js";
import type { Weaver } from "./weaver.js";

/** Returns the output in parts, and writes nothing. */
export function emitNative(
  compiler: NativeCompiler,
  snapshot: Snapshot,
  configFile: string,
  weaver: Weaver | undefined,
): EmitOutput[] {
  const { program } = configuredProject(snapshot, configFile);
  const { emitDeclarationOnly, noEmitOnError } = program.getCompilerOptions();
  const edits = weaver && !emitDeclarationOnly ? editFiles(weaver) : new Map<string, Edit>();
  if (edits.size === 0) return [program.emitToString()];

  return withEdited(compiler, snapshot, configFile, edits, (edited) => {
    const { OnlyDts, OnlyJs } = compiler.sync.EmitOnly;
    // Woven code has type errors, which only `getJavaScriptEmit` overlooks. But that heeds no other reason not to write,
    // so it merely replaces what the original emits. This way takes longer.
    if (!noEmitOnError) return [program.emitToString(OnlyDts), withOriginalMaps(edited.emitToString(OnlyJs), edits)];
    const original = program.emitToString();
    const woven = withOriginalMaps(edited.getJavaScriptEmit([...edits.keys()]), edits).outputFiles;
    const outputFiles = Array.from(
      original.outputFiles,
      ([name, output]) => [name, woven.get(name) ?? output] as const,
    );
    return [{ ...original, outputFiles: new Map(outputFiles) }];
  });
}

/** The JavaScript of every file and its maps, whatever errors there are. */
export function emitNativeScripts(
  compiler: NativeCompiler,
  snapshot: Snapshot,
  project: Project,
  weaver: Weaver | undefined,
): EmitOutput {
  const edits = weaver ? editFiles(weaver) : new Map<string, Edit>();
  const fileNames = project.ownFiles().map(({ fileName }) => fileName);
  return withEdited(compiler, snapshot, project.configFile, edits, (edited) =>
    withOriginalMaps(edited.getJavaScriptEmit(fileNames), edits),
  );
}

function withEdited<Value>(
  compiler: NativeCompiler,
  snapshot: Snapshot,
  configFile: string,
  edits: ReadonlyMap<string, Edit>,
  use: (edited: Program) => Value,
): Value {
  const files = Array.from(edits, ([fileName, { text }]) => [fileName, text.toString()] as const);
  // Without `ensurePrograms`, the unedited code would be emitted, silently.
  const layered = snapshot.update({
    fileSystem: compiler.fileSystem.createFileSystemLayer(files),
    ensurePrograms: true,
  });
  try {
    return use(configuredProject(layered, configFile).program);
  } finally {
    layered.dispose();
  }
}

interface Edit {
  readonly text: MagicString;
  /** The same edit, with lines counted as the compiler counts them. */
  readonly forMap: () => MagicString;
}

function editFiles(weaver: Weaver): Map<string, Edit> {
  const edits = new Map<string, Edit>();
  for (const file of weaver.project.ownFiles()) {
    const weave = (original?: string): MagicString | undefined =>
      weaveText(weaver, file, () => emittedFormat(weaver.project, file), "output", original);
    const text = weave();
    if (!text) continue;
    // magic-string ends a line at `\n` alone.
    const byNewlines = file.text.replace(/\r(?!\n)|[\u2028\u2029]/g, "\n");
    edits.set(file.fileName, { text, forMap: () => (byNewlines === file.text ? text : (weave(byNewlines) ?? text)) });
  }
  return edits;
}

function withOriginalMaps(emitted: EmitOutput, edits: ReadonlyMap<string, Edit>): EmitOutput {
  const outputFiles = Array.from(emitted.outputFiles, ([fileName, output]) => {
    const edit = edits.get(output.sourceFileName ?? "");
    const text = edit ? mapToOriginal(fileName, output.text, edit.forMap, edit.text.original) : output.text;
    return [fileName, { ...output, text }] as const;
  });
  return { ...emitted, outputFiles: new Map(outputFiles) };
}
