// A compiler that ts-around starts itself, for hosts that have none: bundlers, the loader and `ts-around list`.
import type ts from "typescript";
import type { Snapshot } from "typescript-7/sync";
import type { ReadConfig } from "../options/tsconfig.js";
import { lazy } from "../shared/memoize.js";
import { Mistake } from "../shared/mistake.js";
import { displayPath, isFile } from "../shared/paths.js";
import { createClassicProject, parseClassicConfig, readClassicConfig } from "./classic.js";
import type { ClassicCompiler } from "./compilers.js";
import type { NativeCompiler } from "./compilers.js";
import { findCompiler } from "./load.js";
import { configuredProject, createNativeProject, reopen, startNativeCompiler } from "./native.js";
import type { Project } from "./project.js";
import { type ParseConfig, referencedFiles } from "./references.js";
import { classicOptions, nativeOptions, type OptionsJson } from "./options-json.js";
import { type Transpile, transpileClassic, transpileNative } from "./transpile.js";

export interface CompilerService {
  readonly readConfig: ReadConfig;
  readonly parseConfig: ParseConfig;
  /** The project as it is on disk now. Files that have not changed since the last time are not parsed again. */
  open(configFile: string): Project;
  /** A program of other files and options than the tsconfig names. The tsconfig need not exist. */
  openFiles(configFile: string, rootFiles: readonly string[], overrides: OptionsJson): Project;
  readonly transpile: Transpile;
  close(): void;
}

export interface CompilerListeners {
  /** Told of each path at which the compiler looks for a file or a folder. */
  readonly onLookup?: ((path: string) => void) | undefined;
  /** Without this, an option or a value that this TypeScript does not know is a mistake. */
  readonly onUnknownOption?: ((configFile: string, text: string) => void) | undefined;
}

export function startCompiler(configFile: string, listeners: CompilerListeners = {}): CompilerService {
  const installed = findCompiler(configFile);
  return installed.major >= 7
    ? serveNative(startNativeCompiler(installed, configFile, listeners.onLookup), listeners)
    : serveClassic(installed.load("") as ClassicCompiler, listeners);
}

function serveClassic(compiler: ClassicCompiler, { onLookup, onUnknownOption }: CompilerListeners): CompilerService {
  const programs = new Map<string, ts.Program>();

  function parseConfig(configFile: string): ts.ParsedCommandLine {
    const parsed = parseClassicConfig(compiler, configFile);
    const errors = parsed.errors.map(({ code, messageText }) => ({
      code,
      text: compiler.flattenDiagnosticMessageText(messageText, " "),
    }));
    refuseBrokenConfig(configFile, errors, onUnknownOption);
    return parsed;
  }

  function openProgram(configFile: string, rootNames: readonly string[], options: ts.CompilerOptions): Project {
    const oldProgram = programs.get(configFile);
    const host = compiler.createCompilerHost(options);
    host.fileExists = (name) => (onLookup?.(name), compiler.sys.fileExists(name));
    host.directoryExists = (name) => (onLookup?.(name), compiler.sys.directoryExists(name));
    // Comments hold no types outside JavaScript, and in declarations they are much of the text. Absent before 5.3.
    host.jsDocParsingMode = (compiler as Partial<ClassicCompiler>).JSDocParsingMode?.ParseForTypeInfo;
    const parse = host.getSourceFile.bind(host);
    const isReusable = JSON.stringify(oldProgram?.getCompilerOptions()) === JSON.stringify(options);
    host.getSourceFile = (fileName, ...rest) => {
      const old = isReusable ? oldProgram?.getSourceFile(fileName) : undefined;
      // For a second copy of a package, the program holds a stand-in that it does not take back.
      const isOriginal = old && old.endOfFileToken.parent === old;
      return isOriginal && old.text === host.readFile(fileName) ? old : parse(fileName, ...rest);
    };
    // Without the references, imports lead to their sources, as a bundler's do. Their output need not exist.
    const program = compiler.createProgram({ rootNames, options, host });
    programs.set(configFile, program);
    return createClassicProject(compiler, program, host);
  }

  return {
    readConfig: (file) => readClassicConfig(compiler, file),
    parseConfig,
    open(configFile) {
      const parsed = parseConfig(configFile);
      const project = openProgram(configFile, parsed.fileNames, parsed.options);
      const referenced = referencedFiles(parsed, parseConfig);
      return {
        ...project,
        ownFiles: lazy(() => project.ownFiles().filter(({ fileName }) => !referenced.has(fileName))),
      };
    },
    openFiles(configFile, rootFiles, overrides) {
      const own = isFile(configFile) ? parseConfig(configFile).options : { configFilePath: configFile };
      return openProgram(configFile, rootFiles, { ...own, ...classicOptions(compiler, overrides) });
    },
    transpile: transpileClassic(compiler),
    close: () => programs.clear(),
  };
}

function serveNative(compiler: NativeCompiler, { onUnknownOption }: CompilerListeners): CompilerService {
  const { api } = compiler;
  const snapshots = new Map<string, Snapshot>();
  return {
    readConfig: (file) => api.readConfigFile(file).config,
    parseConfig(configFile) {
      const parsed = api.parseConfigFile(configFile);
      refuseBrokenConfig(configFile, parsed.errors, onUnknownOption);
      return parsed;
    },
    open(configFile) {
      const project = configuredProject(reopen(compiler, snapshots, configFile), configFile);
      refuseBrokenConfig(configFile, project.program.getConfigFileParsingDiagnostics());
      return createNativeProject(compiler, project, configFile);
    },
    openFiles(configFile, rootFiles, overrides) {
      const own = isFile(configFile) ? api.parseConfigFile(configFile).options : { configFilePath: configFile };
      const compilerOptions = { ...own, ...nativeOptions(compiler, overrides) };
      const { operation } = api.createSnapshot({
        createPrograms: [{ rootFiles, compilerOptions }],
        fileNotifications: { invalidateAll: true },
      });
      return createNativeProject(compiler, operation.createdPrograms[0].getProject(), configFile);
    },
    transpile: transpileNative(compiler),
    close: () => api.close(),
  };
}

const NO_INPUTS = [18002, 18003];
const UNKNOWN_OPTION = [5023, 5025, 6046];

function refuseBrokenConfig(
  configFile: string,
  errors: readonly { code: number; text: string }[],
  onUnknown?: CompilerListeners["onUnknownOption"],
): void {
  const unknown = onUnknown ? errors.filter(({ code }) => UNKNOWN_OPTION.includes(code)) : [];
  for (const { text } of unknown) onUnknown?.(configFile, text);
  const error = errors.find((it) => !NO_INPUTS.includes(it.code) && !unknown.includes(it));
  if (error) throw new Mistake(displayPath(configFile), `TypeScript cannot read the project: ${error.text}`);
}
