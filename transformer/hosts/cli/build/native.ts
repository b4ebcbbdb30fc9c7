// Builds on TypeScript 7, which takes no transformer.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import type { Diagnostic, Program, Snapshot } from "typescript-7/sync";
import type { InstalledCompiler } from "../../../compiler/load.js";
import { configuredProject, createNativeProject, reopen, startNativeCompiler } from "../../../compiler/native.js";
import { Mistake } from "../../../shared/mistake.js";
import { displayPath } from "../../../shared/paths.js";
import { emitNative, emitNativeScripts } from "../../../weave/emit-native.js";
import type { Weaver } from "../../../weave/weaver.js";
import { firstFindings, isIncremental, wantsColour } from "./settings.js";
import {
  type Compilation,
  type Compiled,
  type ParsedConfig,
  isJavaScript,
  type Overrides,
  type EmittedFile,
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
    refuseTurningOff(program, flags, configFile);
    const options = { ...program.getCompilerOptions(), ...flags, ...overrides };
    const config = { ...native.parsedCommandLine, options };
    const buildInfoFile = isIncremental(config)
      ? api.getTsBuildInfoEmitOutputFilePath({ ...options, configFilePath: configFile })
      : undefined;

    function compile(weaver: Weaver | undefined, resumes: boolean): Compiled {
      // What plain `tsc` left calls its files done, so that its next run would replace only some of ours.
      if (buildInfoFile !== undefined && !resumes && !options.noEmit) fs.rmSync(buildInfoFile, { force: true });
      const areTypesSound = isIncremental(config) && passesIncrementalCheck(installed, configFile);
      const findings = findErrors(program, config, areTypesSound);

      const isHeldBack = options.noEmitOnError === true && findings.length > 0;
      const parts = options.noEmit || isHeldBack ? [] : emitNative(compiler, snapshot, configFile, weaver);
      const diagnostics = sync.sortAndDeduplicateDiagnostics([...findings, ...parts.flatMap((it) => it.diagnostics)]);
      const format = wantsColour(config) ? sync.formatDiagnosticsWithColorAndContext : sync.formatDiagnostics;
      return {
        files: new Map(parts.flatMap(({ outputFiles }) => Array.from(outputFiles, ([name, { text }]) => [name, text]))),
        diagnostics: format(diagnostics, api),
        errorCount: diagnostics.length,
        emitSkipped: isHeldBack || parts.some(({ emitSkipped }) => emitSkipped),
      };
    }

    const project = createNativeProject(compiler, native, configFile);
    function scripts(weaver: Weaver | undefined): EmittedFile[] {
      const { outputFiles } = emitNativeScripts(compiler, snapshot, project, weaver);
      return [...outputFiles].flatMap(([fileName, { sourceFileName: source, text }]) =>
        source !== undefined && isJavaScript(fileName) ? { source, fileName, text } : [],
      );
    }

    return { project, buildInfoFile, compile, scripts };
  }

  return {
    version: installed.version,
    runsTransformers: false,
    readConfig: (file) => api.readConfigFile(file).config,
    parseConfig(configFile) {
      try {
        const parsed = api.parseConfigFile(configFile);
        return { ...parsed, options: { ...parsed.options, ...flags } };
      } catch (error) {
        // A watcher must outlive the moment in which `git checkout` has removed the file.
        throw new Mistake(displayPath(configFile), `TypeScript cannot read the project: ${(error as Error).message}`);
      }
    },
    open,
    close: () => api.close(),
  };
}

/** The API emits by the tsconfig alone. */
function refuseTurningOff(program: Program, flags: Overrides, configFile: string): void {
  const settings = program.getCompilerOptions();
  const name = (["noEmit", "noEmitOnError"] as const).find((it) => flags[it] === false && settings[it]);
  if (name === undefined) return;
  const fix = "Turn it off in a tsconfig that extends this one, and pass that with -p.";
  throw new Mistake(displayPath(configFile), `on TypeScript 7, no flag can turn off "${name}". ${fix}`);
}

/**
 * The API neither reads nor writes build info, so `tsc` does, and checks only what has changed. With `--noEmit`, no
 * file is ever on disk unwoven. If it finds anything, the API is asked what.
 */
function passesIncrementalCheck({ command }: InstalledCompiler, configFile: string): boolean {
  const args = [command, "--project", configFile, "--incremental", "--noEmit"];
  return spawnSync(process.execPath, args, { stdio: "ignore" }).status === 0;
}

/** The options are checked even if the types `areSound`: some conflict only when files are written. */
function findErrors(program: Program, { options }: ParsedConfig, areSound: boolean): Diagnostic[] {
  const emitsDeclarations = program.getCompilerOptions().declaration || options.composite;
  const checksDeclarations = emitsDeclarations && (options.noEmit || options.noEmitOnError);
  const findings = areSound
    ? program.getProgramDiagnostics()
    : firstFindings<Diagnostic>(
        () => program.getSyntacticDiagnostics(),
        () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
        () => [...program.getSemanticDiagnostics(), ...program.getGlobalDiagnostics()],
        () => (checksDeclarations ? program.getDeclarationDiagnostics() : []),
      );
  return [...program.getConfigFileParsingDiagnostics(), ...findings];
}
