// Builds on TypeScript 5 and 6, which take a transformer through their API.
import type ts from "typescript";
import { createClassicProject, parseClassicConfig, readClassicConfig } from "../../../compiler/classic.js";
import type { ClassicCompiler } from "../../../compiler/compilers.js";
import { resolvePath } from "../../../shared/paths.js";
import { createStalenessTest } from "../../../weave/stale-output.js";
import { weaveTree } from "../../../weave/weave-tree.js";
import type { Weaver } from "../../../weave/weaver.js";
import { createHostFactory } from "./classic-host.js";
import { firstFindings, isBefore56, isIncremental, settingAgainstScripts, wantsColour } from "./settings.js";
import {
  type Compilation,
  type Compiled,
  isJavaScript,
  type Overrides,
  type EmittedFile,
  type Toolchain,
} from "./toolchain.js";

type Builder = ts.EmitAndSemanticDiagnosticsBuilderProgram;

export function createClassicToolchain(compiler: ClassicCompiler, flags: Overrides, isWatching: boolean): Toolchain {
  const createHost = createHostFactory(compiler, isWatching);
  const builders = new Map<string, Builder>();

  function open(configFile: string, overrides?: Overrides): Compilation {
    const config = parseClassicConfig(compiler, configFile, { ...flags, ...overrides });
    const { fileNames, options, projectReferences, errors } = config;
    // A compiler that ts-patch has patched would run the plugin a second time.
    options.plugins = undefined;
    const host = createHost(options);
    const settings = { rootNames: fileNames, options, projectReferences, host, configFileParsingDiagnostics: errors };
    const program = compiler.createProgram(settings);
    const project = createClassicProject(compiler, program);

    function startBuilder(resumes: boolean): Builder {
      const past = resumes ? (builders.get(configFile) ?? compiler.readBuilderProgram(options, host)) : undefined;
      const builder = compiler.createEmitAndSemanticDiagnosticsBuilderProgram(program, host, past, errors);
      if (isWatching) builders.set(configFile, builder);
      return builder;
    }

    function compile(weaver: Weaver | undefined, resumes: boolean): Compiled {
      const emitter = isWatching || isIncremental(config) ? startBuilder(resumes) : program;
      const findings = [...errors, ...findErrors(compiler, emitter)];

      const files = new Map<string, string>();
      const done = new Set<ts.SourceFile>();
      const collect: ts.WriteFileCallback = (fileName, text, hasBom, _onError, [source] = []) => {
        files.set(resolvePath(fileName), withBom(text, hasBom));
        if (source && isJavaScript(fileName)) done.add(source);
      };
      const transformers = transformersOf(compiler, weaver);
      const emitted = emitter.emit(undefined, collect, undefined, undefined, transformers);
      const diagnostics = compiler.sortAndDeduplicateDiagnostics([...findings, ...emitted.diagnostics]);

      const isHeldBack = options.noEmitOnError === true && diagnostics.length > 0;
      if (emitter !== program && !isHeldBack && !settingAgainstScripts(config)) {
        const isStale = createStalenessTest(compiler, program, weaver);
        const stale = project.ownFiles().filter((file) => !done.has(file) && isStale(file));
        for (const file of stale) program.emit(file, collect, undefined, undefined, transformers);
      }

      const format = wantsColour(config) ? "formatDiagnosticsWithColorAndContext" : "formatDiagnostics";
      const { emitSkipped } = emitted;
      return { files, diagnostics: compiler[format](diagnostics, host), errorCount: diagnostics.length, emitSkipped };
    }

    function scripts(weaver: Weaver | undefined): EmittedFile[] {
      const found: EmittedFile[] = [];
      const collect: ts.WriteFileCallback = (fileName, text, hasBom, _onError, [source] = []) => {
        if (source && isJavaScript(fileName))
          found.push({ source: source.fileName, fileName, text: withBom(text, hasBom) });
      };
      program.emit(undefined, collect, undefined, undefined, transformersOf(compiler, weaver));
      return found;
    }

    return { project, buildInfoFile: compiler.getTsBuildInfoEmitOutputFilePath(options), compile, scripts };
  }

  return {
    version: compiler.version,
    runsTransformers: true,
    readConfig: (file) => readClassicConfig(compiler, file),
    parseConfig: (configFile) => parseClassicConfig(compiler, configFile, { ...flags }),
    open,
    close: () => builders.clear(),
  };
}

function findErrors(compiler: ClassicCompiler, program: ts.Program | Builder): readonly ts.Diagnostic[] {
  const { noEmit, declaration, composite } = program.getCompilerOptions();
  const checksDeclarations = noEmit && (declaration || composite) && !isBefore56(compiler.version);
  return firstFindings<ts.Diagnostic>(
    () => program.getSyntacticDiagnostics(),
    () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    () => program.getSemanticDiagnostics(),
    () => (checksDeclarations ? program.getDeclarationDiagnostics() : []),
  );
}

function transformersOf(compiler: ClassicCompiler, weaver: Weaver | undefined): ts.CustomTransformers {
  if (!weaver) return {};
  return { before: [(context) => (file) => weaveTree(compiler, weaver, context, file, file, () => undefined)] };
}

function withBom(text: string, hasBom: boolean): string {
  return hasBom ? `\uFEFF${text}` : text;
}
