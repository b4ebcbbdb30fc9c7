// Builds on TypeScript 7, which takes no transformer.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import type { Diagnostic, Program, RawCompilerOptions, Snapshot } from "typescript-7/sync";
import type { InstalledCompiler } from "../../../compiler/load.js";
import { configuredProject, createNativeProject, reopen, startNativeCompiler } from "../../../compiler/native.js";
import { emitNative, emitNativeScripts } from "../../../weave/emit-native.js";
import type { Weaver } from "../../../weave/weaver.js";
import { firstFindings, isIncremental, wantsColour } from "./settings.js";
import {
  type Compilation,
  type Compiled,
  type Config,
  isScript,
  type Overrides,
  type Script,
  type Toolchain,
} from "./toolchain.js";

export function createNativeToolchain(installed: InstalledCompiler, rootConfig: string, flags: Overrides): Toolchain {
  const compiler = startNativeCompiler(installed, rootConfig);
  const { api, sync } = compiler;
  const snapshots = new Map<string, Snapshot>();

  function open(configFile: string, overrides?: Overrides): Compilation {
    const snapshot = reopen(compiler, snapshots, configFile);
    const native = configuredProject(snapshot, configFile);
    const { program } = native;
    const options = { ...program.getCompilerOptions(), ...flags, ...overrides };
    const config = { ...native.parsedCommandLine, options };
    const buildInfoFile = isIncremental(config)
      ? api.getTsBuildInfoEmitOutputFilePath({ ...options, configFilePath: configFile } as RawCompilerOptions)
      : undefined;

    function compile(weaver: Weaver | undefined, resumes: boolean): Compiled {
      // What plain `tsc` left calls its files done, so that its next run would replace only some of ours.
      if (buildInfoFile !== undefined && !resumes && !options.noEmit) fs.rmSync(buildInfoFile, { force: true });
      const isSound = isIncremental(config) && passesIncrementalCheck(installed, configFile);
      const findings = isSound ? [] : findErrors(program, config);

      const isHeldBack = options.noEmitOnError === true && findings.length > 0;
      const parts = options.noEmit || isHeldBack ? [] : emitNative(compiler, snapshot, configFile, weaver);
      const diagnostics = sync.sortAndDeduplicateDiagnostics([...findings, ...parts.flatMap((it) => it.diagnostics)]);
      const format = wantsColour(config) ? sync.formatDiagnosticsWithColorAndContext : sync.formatDiagnostics;
      return {
        files: new Map(parts.flatMap(({ outputFiles }) => Array.from(outputFiles, ([name, { text }]) => [name, text]))),
        diagnostics: format(diagnostics, program),
        errorCount: diagnostics.length,
        emitSkipped: isHeldBack || parts.some(({ emitSkipped }) => emitSkipped),
      };
    }

    const project = createNativeProject(compiler, native, configFile);
    function scripts(weaver: Weaver | undefined): Script[] {
      const { outputFiles } = emitNativeScripts(compiler, snapshot, project, weaver);
      return [...outputFiles].flatMap(([fileName, { sourceFileName: source, text }]) =>
        source !== undefined && isScript(fileName) ? { source, fileName, text } : [],
      );
    }

    return { project, buildInfoFile, compile, scripts };
  }

  return {
    version: installed.version,
    runsTransformers: false,
    readConfig: (file) => api.readConfigFile(file).config,
    parseConfig(configFile) {
      const parsed = api.parseConfigFile(configFile);
      return { ...parsed, options: { ...parsed.options, ...flags } };
    },
    open,
    close: () => api.close(),
  };
}

/**
 * The API neither reads nor writes build info, so `tsc` does, and checks only what has changed. With `--noEmit`, no
 * file is ever on disk unwoven. If it finds anything, the API is asked what.
 */
function passesIncrementalCheck({ command }: InstalledCompiler, configFile: string): boolean {
  const args = [command, "--project", configFile, "--incremental", "--noEmit"];
  return spawnSync(process.execPath, args, { stdio: "ignore" }).status === 0;
}

function findErrors(program: Program, { options }: Config): Diagnostic[] {
  const emitsDeclarations = program.getCompilerOptions().declaration || options.composite;
  const checksDeclarations = emitsDeclarations && (options.noEmit || options.noEmitOnError);
  return [
    ...program.getConfigFileParsingDiagnostics(),
    ...firstFindings<Diagnostic>(
      () => program.getSyntacticDiagnostics(),
      () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
      () => [...program.getSemanticDiagnostics(), ...program.getGlobalDiagnostics()],
      () => (checksDeclarations ? program.getDeclarationDiagnostics() : []),
    ),
  ];
}
